namespace QGen.Analyzers.Lifetime;

/// <summary>
/// Follows qubits from where a function gets them, through aliases, slices, collections and closures, to where they end
/// up.
/// </summary>
internal sealed class QubitFlow
{
    private const int MaxHelperDepth = 3;

    private readonly Body body;
    private readonly IOperation? function;
    private readonly bool isRegister;
    private readonly int helperDepth;
    private readonly List<Sink> sinks = [];
    private readonly Queue<(IOperation Value, Carrier Carrier)> pending = [];
    private readonly HashSet<(IOperation, Grip, bool, bool)> seen = [];

    private QubitFlow(Body body, IOperation? function, bool isRegister, int helperDepth) =>
        (this.body, this.function, this.isRegister, this.helperDepth) = (body, function, isRegister, helperDepth);

    public static List<Sink> From(IInvocationOperation allocation, Body body)
    {
        var flow = new QubitFlow(body, allocation.EnclosingFunction(), allocation.Type.IsRegister(), helperDepth: 0);
        flow.Follow(allocation, new(Grip.Owner, allocation));
        return flow.Finish();
    }

    private List<Sink> Finish()
    {
        while (pending.Count > 0)
        {
            var (value, carrier) = pending.Dequeue();
            if (value.Parent is { } parent)
            {
                Step(value, parent, carrier);
            }
        }

        return sinks;
    }

    private void Follow(IOperation value, Carrier carrier)
    {
        if (seen.Add((value, carrier.Grip, carrier.IsCertain, carrier.IsClosure)))
        {
            pending.Enqueue((value, carrier));
        }
    }

    private void FollowVariable(ISymbol variable, Carrier carrier)
    {
        foreach (var read in body.VariableOf(variable).Reads)
        {
            Follow(read, carrier with { Mention = read });
        }
    }

    private void Step(IOperation value, IOperation parent, Carrier carrier)
    {
        switch (parent)
        {
            case IConversionOperation { OperatorMethod: null } or IVariableInitializerOperation
                or IDelegateCreationOperation:
                Follow(parent, carrier);
                break;
            case IConversionOperation when parent.Type.IsRegister():
                Follow(parent, carrier.Wrapped());
                break;
            case IVariableDeclaratorOperation declarator:
                Declare(declarator, carrier);
                break;
            case ISimpleAssignmentOperation assignment when assignment.Value == value:
                Assign(assignment, carrier);
                break;
            case IPropertyReferenceOperation { Property.Name: "Length" } or IExpressionStatementOperation
                or INameOfOperation
                or IInterpolationOperation:
                break;
            case IPropertyReferenceOperation { Property.IsIndexer: true } or IImplicitIndexerReferenceOperation
                or IArrayElementReferenceOperation:
                Follow(parent, PartOf(value, carrier));
                break;
            case ISpreadOperation:
                FollowCopy(
                    parent,
                    ((ISpreadOperation)parent).ElementType,
                    PartOf(value, carrier) with { IsCertain = carrier.IsCertain });
                break;
            case ICollectionExpressionOperation or IArrayInitializerOperation or IArrayCreationOperation
                or ITupleOperation:
                Follow(parent, carrier.Wrapped() with { IsMixed = true });
                break;
            case IConditionalOperation or ICoalesceOperation or ISwitchExpressionArmOperation
                or ISwitchExpressionOperation:
                Follow(parent, carrier.Wrapped() with { IsCertain = false });
                break;
            case IConditionalAccessOperation { WhenNotNull: IInvocationOperation call }
                when call.Instance is IConditionalAccessInstanceOperation:
                CallOn(call, value, carrier);
                break;
            case IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation element }
                when !carrier.IsClosure:
                FollowVariable(element.Symbol, PartOf(value, carrier));
                break;
            case IInvocationOperation call:
                CallOn(call, value, carrier);
                break;
            case IArgumentOperation { Parent: IInvocationOperation call, Parameter: { } parameter }:
                Pass(call, parameter, value, carrier);
                break;
            case IUsingOperation:
                Add(Fate.HeldByUsing, value, carrier);
                break;
            case IReturnOperation { Kind: OperationKind.Return } when parent.EnclosingFunction() == function:
                Add(Fate.Returned, value, carrier);
                break;
            default:
                Add(Fate.HandedOver, value, carrier);
                break;
        }
    }

    private Carrier PartOf(IOperation whole, Carrier carrier) => carrier with
    {
        Grip = carrier.Grip == Grip.View || (isRegister && whole.WithoutConversions().Type.IsRegister())
            ? Grip.View
            : Grip.Contained,
        IsCertain = carrier.IsCertain && !carrier.IsMixed,
    };

    // Running a query and keeping its results keeps the qubits only if the results can hold them.
    private void FollowCopy(IOperation copy, ITypeSymbol? type, Carrier carrier)
    {
        if (CanHoldQubits(type))
        {
            Follow(
                copy,
                carrier with
                {
                    IsClosure = false,
                    IsCertain = carrier.IsCertain && !carrier.IsClosure
                    && NamesQubits(type)
                });
        }
    }

    private static bool NamesQubits(ITypeSymbol? type) =>
        type.IsQuantum() || (type is IArrayTypeSymbol array
            ? NamesQubits(array.ElementType)
            : (type as INamedTypeSymbol)?.TypeArguments.Any(NamesQubits) == true);

    private static bool CanHoldQubits(ITypeSymbol? type) =>
        !type.IsQGen("Result") && type is not { IsUnmanagedType: true };

    private void Declare(IVariableDeclaratorOperation declarator, Carrier carrier)
    {
        if (declarator.Symbol.IsUsing)
        {
            Add(Fate.HeldByUsing, declarator, carrier);
        }

        var isFixed = body.VariableOf(declarator.Symbol).Writes.Count == 0
            && declarator.Symbol.Type is not IArrayTypeSymbol;
        FollowVariable(declarator.Symbol, isFixed ? carrier : carrier.Wrapped() with { IsCertain = false });
    }

    private void Assign(ISimpleAssignmentOperation assignment, Carrier carrier)
    {
        Follow(assignment, carrier);
        switch (assignment.Target)
        {
            case IDiscardOperation:
                break;
            case ILocalReferenceOperation { Local: { IsRef: false } local }
                when function is null || local.IsDeclaredIn(function.Syntax):
                var variable = body.VariableOf(local);
                var isOnlyValue = variable is
                {
                    Writes.Count: 1, InitialValue: null
                    or { ConstantValue: { HasValue: true, Value: null } }
                }
                    && !assignment.Ancestors().Any(ancestor => ancestor is ILoopOperation);
                FollowVariable(local, carrier.Wrapped() with { IsCertain = carrier.IsCertain && isOnlyValue });
                break;
            default:
                Add(Outlives(assignment.Target) ? Fate.Stored : Fate.HandedOver, assignment, carrier);
                break;
        }
    }

    private bool Outlives(IOperation target) => target switch
    {
        ILocalReferenceOperation { Local: var outer } =>
            body.VariableOf(outer).Reads.Any(read => function?.Syntax.Span.Contains(read.Syntax.Span) == false),
        IParameterReferenceOperation reference => reference.Parameter.RefKind != RefKind.None,
        IMemberReferenceOperation member => member.Instance
            is null or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
                or IParameterReferenceOperation { Type.IsReferenceType: true },
        _ => false,
    };

    private void CallOn(IInvocationOperation call, IOperation receiver, Carrier carrier)
    {
        switch (call.TargetMethod.Name)
        {
            case "Dispose":
                Add(Fate.Disposed, call, carrier);
                break;
            case "Slice" or "Reversed" or "Pick" when call.Type.IsRegister():
                Follow(call, PartOf(receiver, carrier));
                break;
            case "Invoke" when carrier.IsClosure:
                Add(Fate.Used, call, carrier);
                break;
            case not "ToString":
                Add(Fate.HandedOver, call, carrier);
                break;
        }
    }

    private void Pass(IInvocationOperation call, IParameterSymbol parameter, IOperation value, Carrier carrier)
    {
        var (method, target) = (call.TargetMethod, body.Index.TargetOf(call.TargetMethod));
        var isOwnCode = target.Kind is CallKind.Helper
            || target is { Kind: CallKind.Operation, Functors: Functors.None };
        if (isOwnCode && helperDepth < MaxHelperDepth && body.FunctionOf(method) is { } helper
            && parameter.Ordinal < helper.Symbol.Parameters.Length)
        {
            var flow = new QubitFlow(helper.Body, helper.Code.EnclosingFunction(), isRegister, helperDepth + 1);
            flow.FollowVariable(helper.Symbol.Parameters[parameter.Ordinal], carrier);
            var inside = flow.Finish();
            AddIf(inside.Exists(sink => sink is { Fate: Fate.Used, Carrier.IsCertain: true }), Fate.Used);
            AddIf(inside.Exists(sink => sink.IsRelease || sink.MayTakeOver), Fate.HandedOver);
        }
        else if (method.ContainingType is { Name: "Enumerable", ContainingNamespace.Name: "Linq" })
        {
            FollowQuery(call, value, carrier);
        }
        else
        {
            var isUse = target.Kind is not (CallKind.Classical or CallKind.Helper or CallKind.Delegate)
                || method.ContainingType.IsOperationValue();
            Add(isUse ? Fate.Used : Fate.HandedOver, call, carrier);
        }

        void AddIf(bool condition, Fate fate)
        {
            if (condition)
            {
                Add(fate, call, carrier);
            }
        }
    }

    private void FollowQuery(IInvocationOperation query, IOperation source, Carrier carrier)
    {
        var part = PartOf(source, carrier);
        if (query.Type is INamedTypeSymbol { Name: "IEnumerable" or "IOrderedEnumerable" })
        {
            var addsOthers = query.TargetMethod.Name is "Concat" or "Append" or "Prepend" or "Union" or "Zip";
            Follow(
                query, part with { IsClosure = carrier.IsClosure || !NamesQubits(query.Type), IsMixed = addsOthers });
        }
        else
        {
            FollowCopy(query, query.Type, part);
        }

        // A callback gets the elements, and may do anything with them.
        if (query.Arguments.Any(argument => argument.Value.Type?.TypeKind == TypeKind.Delegate))
        {
            Add(Fate.HandedOver, query, part);
        }
    }

    private void Add(Fate fate, IOperation at, Carrier carrier)
    {
        sinks.Add(new(fate, at, carrier));
        if (at.EnclosingFunction() is not { } inner || inner == function
            || (function is not null && !function.Syntax.Span.Contains(inner.Syntax.Span)))
        {
            return;
        }

        // The nested function has captured the qubits, and so carries them in its turn.
        var closure = carrier with
        {
            Grip = Grip.View,
            IsClosure = true,
            IsMixed = false,
            IsCertain = carrier.IsCertain
            && fate == Fate.Used
        };
        if (inner is not ILocalFunctionOperation local)
        {
            Follow(inner, closure);
        }
        else if (seen.Add((inner, Grip.View, closure.IsCertain, true)))
        {
            foreach (var use in body.VariableOf(local.Symbol).Reads)
            {
                if (use is IInvocationOperation)
                {
                    Add(Fate.Used, use, closure with { Mention = carrier.Mention });
                }
                else
                {
                    Follow(use, closure);
                }
            }
        }
    }
}
