using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>Finds the state that an expression of one body names, through aliases, getters and constructors.</summary>
/// <remarks>A path says which part is meant. What cannot be followed is <see cref="Storage.Unknown"/>.</remarks>
internal sealed class StorageFinder(Body body, Members members, int callDepth = 0)
{
    private const int MaxCallDepth = 3;
    private const int MaxSteps = 7;
    private const int MaxVisits = 200;

    private readonly HashSet<(IOperation, string)> followed = [];
    private int visits;

    public Storage Find(IOperation? value, string path)
    {
        Restart();
        return Storage.AnyOf(Of(value, path));
    }

    /// <summary>The field, property or element itself, as an assignment to it means it.</summary>
    public Storage FindTarget(IOperation target)
    {
        Restart();
        return Storage.AnyOf(target is IPropertyReferenceOperation { Property.ReturnsByRef: false } property
            ? OfMember(property, property.Property.IsIndexer ? "" : property.Property.Name + "/")
            : target is IImplicitIndexerReferenceOperation element
                ? Of(element.Instance, Storage.Into(element.Instance.Type))
            : Of(target, ""));
    }

    /// <summary>What a callee's storage is to the caller.</summary>
    public Storage Translate(Storage storage, Function callee, Arguments arguments)
    {
        Restart();
        return Storage.AnyOf(Translated([.. storage.Alternatives], callee, arguments));
    }

    public static Storage Indirect(Storage storage) => storage with { IsIndirect = true };

    private static Storage Fallback(Storage storage) => storage with { IsIndirect = true, IsFallback = true };

    // C# calls a method of a read-only struct variable on a copy.
    private static bool IsCopiedForCalls(IOperation? receiver) => receiver?.Type?.IsValueType == true && receiver
        is IFieldReferenceOperation { Field.IsReadOnly: true }
        or IParameterReferenceOperation { Parameter.RefKind: RefKind.In or RefKind.RefReadOnlyParameter };

    private void Restart()
    {
        followed.Clear();
        visits = 0;
    }

    /// <summary>The alternatives, as part of a search that has begun.</summary>
    public Storage[] Of(IOperation? value, string path)
    {
        if (value is null || ++visits > MaxVisits || path.Count(letter => letter == '/') > MaxSteps)
        {
            return [Storage.Unknown];
        }

        var isShared = Storage.IsShared(path);
        return value.Accessed() switch
        {
            ILocalReferenceOperation { Local.IsRef: false } local when !isShared =>
                [new(Root.Variable, local.Local, path)],
            ILocalReferenceOperation local => OfVariable(local, path),
            IParameterReferenceOperation reference => OfParameter(reference, path),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } =>
                [new(Root.Receiver, Path: path)],
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.PatternInput } tested =>
                [.. Of(TestedBy(tested), path).Select(Indirect)],
            IInstanceReferenceOperation initialized => Of(InitializedBy(initialized), path),
            IFieldReferenceOperation field =>
                OfMember(field, $"{(field.Field.AssociatedSymbol ?? field.Field).Name}/{path}"),
            IArrayElementReferenceOperation element when !element.Type.Is(element.ArrayReference.Type) =>
                Of(element.ArrayReference, Storage.Reference + path),
            IInlineArrayAccessOperation element when !element.Type.IsView() => Of(element.Instance, path),
            IConditionalOperation choice when isShared || choice.IsRef =>
                [.. Of(choice.WhenTrue, path).Concat(Of(choice.WhenFalse, path)).Select(Indirect)],
            IPropertyReferenceOperation { Property: var property } access when isShared || property.ReturnsByRef =>
                OfProperty(access, path),
            IInvocationOperation call when isShared || call.TargetMethod.ReturnsByRef =>
                OfCall(call.TargetMethod, Arguments.Of(call.Instance, call.Arguments), path),
            IImplicitIndexerReferenceOperation element when element.Instance.Type.IsCollection() =>
                element.Argument.Type?.Name != "Range" ? Of(element.Instance, Storage.Reference + path)
                : element.Type.IsView() ? Of(element.Instance, path)
                : OfCopy(path),
            IConversionOperation conversion when !isShared && conversion.Operand.Type.Is(conversion.Type) =>
                Of(conversion.Operand, path),
            { Kind: OperationKind.None } opaque when !opaque.IsStackAllocation() => [Storage.Unknown],
            IImplicitIndexerReferenceOperation or IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation =>
                [Storage.Unknown],
            var other => isShared ? OfValue(other, path) : [Storage.New],
        };
    }

    /// <summary>What lies behind the reference that an expression gives.</summary>
    private Storage[] OfValue(IOperation value, string path) => value switch
    {
        { ConstantValue: { HasValue: true, Value: null } } or IThrowOperation => [],
        IConversionOperation { OperatorMethod: { } method } conversion =>
            OfCall(method, new(null, conversion.Operand), path),

        // A box is a copy, and a view of an inline array shows the variable itself.
        IConversionOperation conversion when Storage.Into(conversion.Operand.Type) != Storage.Into(conversion.Type)
            && conversion.Operand.Type is not null => [Storage.Unknown],
        IConversionOperation conversion => Of(conversion.Operand, path),
        IBinaryOperation { OperatorMethod: { } method } binary =>
            OfCall(method, new(null, binary.LeftOperand, binary.RightOperand), path),
        ICoalesceOperation choice =>
            [.. Of(choice.Value, path).Select(Indirect), .. Of(choice.WhenNull, path).Select(Fallback)],
        ICoalesceAssignmentOperation { Target: IMemberReferenceOperation cache } =>
            [.. Of(cache, path).Select(Indirect)],
        ICoalesceAssignmentOperation choice =>
            [.. Of(choice.Target, path).Select(Indirect), .. Of(choice.Value, path).Select(Fallback)],
        ISimpleAssignmentOperation { Target: ILocalReferenceOperation } assignment =>
            [.. Of(assignment.Value, path).Select(Indirect)],
        IConditionalAccessOperation access => [.. Of(access.WhenNotNull, path).Select(Indirect)],
        ISwitchExpressionOperation choice => [.. choice.Arms.SelectMany(arm => Of(arm.Value, path)).Select(Indirect)],
        IObjectCreationOperation creation => new CreatedObjects(this, body, members).Find(creation, path),
        IArrayCreationOperation or IArrayElementReferenceOperation or IWithOperation or { Kind: OperationKind.None } =>
            OfCopy(path),
        ICollectionExpressionOperation { Type: var type } when type.IsCollection() || type.IsCollectionInterface() =>
            OfCopy(path),
        _ => [Storage.Unknown],
    };

    /// <summary>A new object is the code's own, but what it refers to may be anyone's.</summary>
    private static Storage[] OfCopy(string path) =>
        [path.LastIndexOf(Storage.Reference, StringComparison.Ordinal) <= 0 ? Storage.New : Storage.Unknown];

    private static IOperation? TestedBy(IInstanceReferenceOperation input) =>
        input.Ancestors().OfType<IRecursivePatternOperation>().FirstOrDefault()?.Parent switch
        {
            IIsPatternOperation test => test.Value,
            IPropertySubpatternOperation outer => outer.Member,
            var other => (other?.Parent as ISwitchExpressionOperation)?.Value,
        };

    private static IOperation? InitializedBy(IInstanceReferenceOperation receiver)
    {
        // In "A = { ... }" the receiver of A itself belongs to the initializer around it.
        var initializer = receiver.Ancestors().OfType<IObjectOrCollectionInitializerOperation>().FirstOrDefault();
        return receiver.ReferenceKind != InstanceReferenceKind.ImplicitReceiver ? null
            : initializer?.Parent is IMemberInitializerOperation nested ? nested.InitializedMember
            : initializer?.Parent;
    }

    private Storage[] OfMember(IMemberReferenceOperation member, string path) => member.Instance is { } instance
        ? Of(instance, Storage.Into(instance.Type) + path)
        : [new(
            Root.Static,
            (member.Member as IFieldSymbol)?.AssociatedSymbol ?? member.Member,
            path.Substring(path.IndexOf('/') + 1))];

    private Storage[] OfProperty(IPropertyReferenceOperation access, string path) => access.Property switch
    {
        var held when Members.IsAutomatic(held) || (held.Name == "Shared" && held.Type.IsRandom()) =>
            OfMember(access, $"{held.Name}/{path}"),
        { IsIndexer: true, ContainingType: var type } when type.IsCollection() || type.IsCollectionInterface() =>
            OfMember(access, path),
        { GetMethod: { } getter } => OfCall(getter, Arguments.Of(access.Instance, access.Arguments), path),
        _ => [Storage.Unknown],
    };

    private Storage[] OfParameter(IParameterReferenceOperation reference, string path)
    {
        var parameter = reference.Parameter;
        if (parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
            && !IsInConstruction(reference))
        {
            // A parameter of a primary constructor is a field in all but name.
            return [new(Root.Receiver, Path: $"{Storage.Into(parameter.ContainingType)}{parameter.Name}/{path}")];
        }

        return parameter.RefKind != RefKind.None ? [new(Root.Argument, parameter, path)]
            : Storage.IsShared(path) ? OfVariable(reference, path)
            : [new(Root.Variable, parameter, path)];
    }

    private bool IsInConstruction(IParameterReferenceOperation reference) =>
        body.Member is not IMethodSymbol || body.Member.Is(reference.Parameter.ContainingSymbol);

    private Storage[] OfVariable(IOperation use, string path)
    {
        var symbol = use.Variable()!;
        var variable = body.VariableOf(symbol);
        var isRef = symbol is ILocalSymbol { IsRef: true };
        var (mayBeInitial, writes) = isRef
            ? new(true, [.. variable.Writes.Where(write =>
                write.Parent is ISimpleAssignmentOperation { IsRef: true } set && set.Target == write)])
            : Definitions.Reaching(use, body);
        if (!isRef && !path.StartsWith(Storage.Reference, StringComparison.Ordinal)
            && variable.Reads.Exists(read => read.Parent is IMemberReferenceOperation member && member.IsWritten()))
        {
            return [Storage.Unknown];
        }

        Storage[] initial = !mayBeInitial ? []
            : symbol is IParameterSymbol ? [new(Root.Argument, symbol, path)]
            : variable.Declarator?.Parent is IForEachLoopOperation loop
                ? OfElement(loop.Collection.WithoutCasts(), path)
            : (variable.InitialValue ?? variable.Tested) is { } value ? Follow(value)
            : variable.Declaration is { } declaration ? OfDeclared(declaration, path)
            : variable.Declarator is null ? [Storage.Unknown]
            : [];
        var all = initial.Concat(writes.SelectMany(write => write.Parent switch
        {
            ISimpleAssignmentOperation assignment when assignment.Target == write => Follow(assignment.Value),
            ICoalesceAssignmentOperation assignment => Follow(assignment.Value).Select(Fallback),
            _ => [Storage.Unknown],
        }));
        var isIndirect = writes.Length > 0 || variable.Tested is not null;
        return [.. all.Select(one => (one.Root == Root.New
            ? one with { Root = Root.Variable, Symbol = symbol, Path = path }
            : one)
            with { IsIndirect = one.IsIndirect || isIndirect })];

        Storage[] Follow(IOperation value)
        {
            if (!followed.Add((value, path)))
            {
                return [];
            }

            var found = Of(value, path);
            followed.Remove((value, path));
            return found;
        }
    }

    /// <summary>A variable that a lookup or a deconstruction declares.</summary>
    private Storage[] OfDeclared(IOperation declaration, string path) =>
        declaration.Ancestors().FirstOrDefault(outer =>
            outer is not (IDeclarationExpressionOperation or ITupleOperation)) switch
        {
            IArgumentOperation { Parent: IInvocationOperation { TargetMethod.Name: "TryGetValue", Instance: { } table } } =>
                [.. OfElement(table, path).Select(Indirect)],
            IDeconstructionAssignmentOperation { Target: IDeclarationExpressionOperation { Expression: ITupleOperation names } } pairs
                when pairs.Value.WithoutCasts() is ITupleOperation values
                    && names.Elements.IndexOf(declaration) is >= 0 and var position =>
                [.. Of(values.Elements.ElementAtOrDefault(position), path).Select(Indirect)],
            _ => [Storage.Unknown],
        };

    private Storage[] OfElement(IOperation collection, string path) =>
        collection.Type.IsCollection() || collection.Type.IsCollectionInterface()
            ? Of(collection, Storage.Reference + path)
            : [Storage.Unknown];

    private Storage[] OfCall(IMethodSymbol method, Arguments arguments, string path)
    {
        if (members.Dispatch(method, arguments.Receiver, body) is { } target
            && members.CodeOf(target, body) is { } callee)
        {
            var found = callee.Symbol is { IsIterator: false, IsAsync: false } && !Library.IsVouchedFor(target)
                ? OfCallee(callee, Members.ReturnedBy(callee), arguments, path)
                : [Storage.Unknown];

            // A constant argument may well pick one of them.
            return found.Length > 1 && arguments.HasConstant ? [.. found, Storage.Unknown] : found;
        }

        return Library.ResultOf(method) switch
        {
            Library.Result.Copy => OfCopy(path),
            Library.Result.View => Of(arguments.All.FirstOrDefault(), path),
            Library.Result.Element
                when arguments.All.FirstOrDefault()?.WithoutCasts() is { } holder
                    && !holder.Type.IsCollectionInterface() =>
                [.. Of(holder, Storage.Reference + path).Select(Indirect)],
            Library.Result.Same => [.. Of(arguments.All.FirstOrDefault(), path).Select(Indirect)],
            _ => [Storage.Unknown],
        };
    }

    /// <summary>The same for expressions of a callee, in the terms of its caller.</summary>
    public Storage[] OfCallee(Function callee, IEnumerable<IOperation> values, Arguments arguments, string path)
    {
        if (callDepth == MaxCallDepth)
        {
            return [Storage.Unknown];
        }

        var inner = new StorageFinder(callee.Body, members, callDepth + 1);
        return [.. Translated([.. values.SelectMany(value => inner.Of(value, path))], callee, arguments)
            .Select(Indirect)];
    }

    private Storage[] Translated(Storage[] alternatives, Function callee, Arguments arguments) =>
    [
        .. alternatives.SelectMany(one => (one switch
        {
            { Root: Root.Variable } when callee.Owns(one.Symbol) => [Storage.New],
            { Root: Root.Argument, Symbol: IParameterSymbol parameter } when callee.Owns(parameter) =>
                callee.Symbol.MethodKind == MethodKind.AnonymousFunction
                    ? [.. Of(arguments.For(parameter), one.Path).Select(Indirect)]
                    : Of(arguments.For(parameter), one.Path),
            { Root: Root.Receiver } when !callee.IsNested =>
                !Storage.IsShared(one.Path) && IsCopiedForCalls(arguments.Receiver)
                    ? [Storage.New]
                    : Of(arguments.Receiver, one.Path),

            // A function from an initializer has captured what this body cannot name.
            { Root: Root.Variable or Root.Argument or Root.Receiver } when callee.Body != body => [Storage.Unknown],
            _ => new[] { one },
        }).Select(found =>
            found with { IsIndirect = found.IsIndirect
                || one.IsIndirect, IsFallback = found.IsFallback || one.IsFallback })),
    ];
}
