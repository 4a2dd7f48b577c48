using System.Numerics;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>Evaluates the expressions that make a tuple, a record, a collection or a delegate.</summary>
internal sealed class Creations(Interpreter run)
{
    public Value Create(IOperation expression) => expression switch
    {
        ITupleOperation tuple => new Composite([.. tuple.Elements.Select(run.Expressions.Evaluate)]),
        IDefaultValueOperation when !IsOpen(expression.Type) => ValueLogic.Default(expression.Type),
        IArrayCreationOperation { Type: IArrayTypeSymbol type } array when !IsOpen(type.ElementType) =>
            NewArray(
                array,
                type.ElementType,
                array.DimensionSizes,
                array.Initializer is { } items ? [.. Leaves(items)] : null),
        { Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax } =>
            StackArray(expression),
        ICollectionExpressionOperation collection =>
            Collection(collection, [.. collection.Elements.SelectMany(Items)]),
        IUtf8StringOperation text =>
            run.Tables.New([.. Encoding.UTF8.GetBytes(text.Value).Select(unit => Word.Of(unit))]),
        IObjectCreationOperation creation => Object(creation),
        IWithOperation copy => Initialize(run.Expressions.Evaluate(copy.Operand), copy.Initializer, copy),
        IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } =>
            new Closure(lambda.Symbol, run.Variables.Capture(), lambda.Body),
        IDelegateCreationOperation { Target: IMethodReferenceOperation local }
            when local.Method.MethodKind == MethodKind.LocalFunction =>
                new Closure(local.Method, run.Variables.Capture()),
        IDelegateCreationOperation { Target: IMethodReferenceOperation { Instance: null } group } =>
            new Closure(group.Method, scope: null),
        _ => throw OracleRefusal.Unsupported(
            expression, "this expression has no quantum form. Compute it with operators, patterns and helpers"),
    };

    // What is zero of a type parameter is not known.
    private static bool IsOpen(ITypeSymbol? type) =>
        type is ITypeParameterSymbol || (type is INamedTypeSymbol named && named.TypeArguments.Any(IsOpen));

    private static IEnumerable<IOperation> Leaves(IOperation item) =>
        item is IArrayInitializerOperation list ? list.ElementValues.SelectMany(Leaves) : [item];

    private Table NewArray(IOperation place, ITypeSymbol element, IEnumerable<IOperation> sizes, IOperation[]? items)
    {
        int[] lengths = [.. sizes.Select(size => run.Expressions.Number(size).Constant is { Sign: >= 0 } length
            ? (int)BigInteger.Min(length, OracleLimits.Elements + 1)
            : throw OracleRefusal.Unsupported(
                size, "this length depends on the inputs, or is negative. Use the largest length that is needed"))];
        var count = lengths.Aggregate(1L, (product, length) => Math.Min(product * length, OracleLimits.Elements + 1));
        if (count > OracleLimits.Elements)
        {
            throw OracleRefusal.TooLarge(OracleLimits.Elements, "reads and writes of elements", place);
        }

        var values = items?.Select(run.Expressions.Evaluate)
            ?? Enumerable.Repeat(ValueLogic.Default(element), (int)count);
        return run.Tables.New([.. values], lengths);
    }

    // Its children are its length and its elements. With no elements it is zeroed, except under SkipLocalsInit.
    private Table StackArray(IOperation array)
    {
        IOperation[] children = [.. array.ChildOperations];
        var span = (array.Type as INamedTypeSymbol ?? array.Parent?.Type) as INamedTypeSymbol;
        var isZeroed = !SkipsZeroing(array.SemanticModel!.GetEnclosingSymbol(array.Syntax.SpanStart));
        return span is { TypeArguments.Length: 1 } && (children.Length > 1 || isZeroed)
            ? NewArray(
                array, span.TypeArguments[0], children.Take(1), children.Length > 1 ? [.. children.Skip(1)] : null)
            : throw OracleRefusal.Unsupported(
                array, "this memory has no known contents. Use a span with an initializer");

        static bool SkipsZeroing(ISymbol? symbol) => symbol is not null
            && (symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "SkipLocalsInitAttribute")
                || SkipsZeroing((symbol as IMethodSymbol)?.AssociatedSymbol ?? symbol.ContainingSymbol));
    }

    private IEnumerable<Value> Items(IOperation element)
    {
        if (element is not ISpreadOperation spread)
        {
            return [run.Expressions.Evaluate(element)];
        }

        var items = run.Sequences.Fixed(run.Expressions.Evaluate(spread.Operand), spread);
        var type = element.Parent!.Type is IArrayTypeSymbol array
            ? array.ElementType
            : ((INamedTypeSymbol)element.Parent.Type!).TypeArguments.FirstOrDefault();
        return items.Select(item => run.Operators.Convert(item, type, isChecked: false, spread));
    }

    private Value Collection(IOperation creation, Value[] items) => KnownTypes.KindOf(creation.Type) switch
    {
        CollectionKind.List when items.Length == 0 && creation.Type!.Name == "List" =>
            run.Sequences.NewGrowing([], isSet: false, creation),
        CollectionKind.List => run.Tables.New(items),
        CollectionKind.Set => run.Sequences.NewGrowing(items, isSet: true, creation),
        _ => throw Expressions.UnsupportedType(creation, creation.Type),
    };

    private Value Object(IObjectCreationOperation creation)
    {
        if (KnownTypes.RecordConstructor(creation.Type) is { } primary
            && SymbolEqualityComparer.Default.Equals(primary, creation.Constructor))
        {
            var parts = new Value[primary.Parameters.Length];
            foreach (var argument in creation.Arguments)
            {
                parts[argument.Parameter!.Ordinal] = run.Expressions.Evaluate(argument.Value);
            }

            return Initialize(new Composite(parts, creation.Type), creation.Initializer, creation);
        }

        // A list or a set may start as a copy of another collection. No argument may be a comparer.
        var source = creation.Arguments.Length == 1 && creation.Arguments[0] is { Parameter.Name: "collection" } copied
            ? copied.Value
            : null;
        var entries = creation.Initializer?.Initializers ?? [];
        IEnumerable<Value> Start() =>
            source is null ? [] : run.Sequences.Fixed(run.Expressions.Evaluate(source), source);
        return KnownTypes.SystemName(creation.Type) switch
        {
            "List" or "HashSet" when source is not null || creation.Arguments.IsEmpty =>
                Collection(creation, [.. Start(), .. entries.Select(entry => Operands(entry)[0])]),
            "Dictionary" when creation.Arguments.IsEmpty => Dictionary(entries),
            _ => throw Expressions.UnsupportedType(creation, creation.Type),
        };
    }

    private Composite Initialize(Value record, IObjectOrCollectionInitializerOperation? initializer, IOperation place)
    {
        if (record is not Composite parts
            || (place is IWithOperation { CloneMethod: not null } && HasOwnCopy(place.Type)))
        {
            throw Expressions.UnsupportedType(place, place.Type);
        }

        return (initializer?.Initializers ?? []).Aggregate(parts, (current, entry) =>
            entry is ISimpleAssignmentOperation { Target: IMemberReferenceOperation target } assignment
                && KnownTypes.PartIndex(target.Member) is { } part
                ? current.With(part, run.Expressions.Evaluate(assignment.Value))
                : throw OracleRefusal.Unsupported(
                    entry, "only the positional parts of a record can be set. Pass it to the constructor"));

        static bool HasOwnCopy(ITypeSymbol? type) =>
            ((INamedTypeSymbol)type!).InstanceConstructors.Count(constructor => !constructor.IsImplicitlyDeclared) > 1;
    }

    // The arguments of an initializer's Add, or the key and the value of its '[key] = value'.
    private Value[] Operands(IOperation entry) => entry switch
    {
        IInvocationOperation add
            when KnownTypes.SystemName(add.TargetMethod.ContainingType) is "List" or "HashSet" or "Dictionary" =>
            [.. add.Arguments.Select(argument => run.Expressions.Evaluate(argument.Value))],
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Arguments.Length: 1 } target } set
            when KnownTypes.KindOf(target.Property.ContainingType) == CollectionKind.Map =>
            [run.Expressions.Evaluate(target.Arguments[0].Value), run.Expressions.Evaluate(set.Value)],
        _ => throw OracleRefusal.Unsupported(entry, "this initializer has no quantum form. List the elements"),
    };

    private Map Dictionary(IEnumerable<IOperation> initializers)
    {
        SortedDictionary<string, (Value, Value)> entries = new(StringComparer.Ordinal);
        foreach (var entry in initializers)
        {
            var pair = Operands(entry);
            var key = ValueLogic.ConstantKey(pair[0])
                ?? throw OracleRefusal.Unsupported(
                    entry, "this key is not a constant integer, tuple or record. Use a switch");
            entries[key] = entry is IInvocationOperation && entries.ContainsKey(key)
                ? throw run.Hazards.ExcludeAll(entry, "this key is added twice", "Remove one of the entries")
                : (pair[0], pair[1]);
        }

        return new([.. entries.Values]);
    }
}
