using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>Finds the storage that a name, a member access or an index stands for.</summary>
internal sealed class Accesses(Interpreter run)
{
    /// <summary>
    /// Evaluates the receiver and the indices, once. Any other expression gives a copy of its value.
    /// </summary>
    public Storage Locate(IOperation reference) => reference switch
    {
        { ConstantValue.HasValue: true } => Copy(run.Expressions.Evaluate(reference)),
        ILocalReferenceOperation local => local.IsDeclaration
            ? run.Variables.Declare(local.Local)
            : run.Variables[local.Local],
        IVariableDeclaratorOperation declarator => run.Variables.Declare(declarator.Symbol),
        IDeclarationExpressionOperation declaration => Locate(declaration.Expression),
        IParameterReferenceOperation parameter => run.Variables[parameter.Parameter.OriginalDefinition],
        IInstanceReferenceOperation => run.Variables[reference.Type!.OriginalDefinition],
        IDiscardOperation => Discard(),
        IArrayElementReferenceOperation element => Element(element, element.ArrayReference, element.Indices),
        IImplicitIndexerReferenceOperation element => Element(element, element.Instance, [element.Argument]),
        IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } table } element
            when KnownTypes.KindOf(table.Type) != CollectionKind.None =>
            Element(element, table, [.. element.Arguments.Select(argument => argument.Value)]),
        IMemberReferenceOperation { Instance: { Type.IsValueType: true } whole } member
            when KnownTypes.PartIndex(member.Member) is { } part =>
            Part(Alias(whole), part, member),
        IMemberReferenceOperation { Instance: { } whole } member => Later(member, run.Expressions.Evaluate(whole)),
        IMemberReferenceOperation member => Later(member, receiver: null),
        _ => Copy(run.Expressions.Evaluate(reference)),
    };

    /// <summary>What a reference to an expression sees: the variable, or a copy where C# makes one.</summary>
    public Storage Alias(IOperation expression) =>
        expression is IPropertyReferenceOperation { Property.RefKind: RefKind.None }
            or IImplicitIndexerReferenceOperation { IndexerSymbol: IPropertySymbol { RefKind: RefKind.None } }
            ? Copy(run.Expressions.Evaluate(expression))
            : Locate(expression);

    /// <summary>Locates the left side of an assignment, which may deconstruct, and gives what writes it.</summary>
    public Action<Value> Target(IOperation target)
    {
        if (target is IDiscardOperation)
        {
            return _ => { };
        }

        if (((target as IDeclarationExpressionOperation)?.Expression ?? target) is not ITupleOperation tuple)
        {
            var storage = Locate(target);
            var type = (target as IVariableDeclaratorOperation)?.Symbol.Type ?? target.Type;

            // The operations show no conversion for the parts of a deconstruction, or for the variable of a foreach.
            // Only the latter can narrow, and taking it as checked is right wherever that is accepted.
            return value => storage.Write(run.Operators.Convert(value, type, isChecked: true, target), target);
        }

        Action<Value>[] parts = [.. tuple.Elements.Select(Target)];
        return value =>
        {
            var items = (value as Composite)?.Items;
            for (var i = 0; i < parts.Length; i++)
            {
                parts[i](items?.Length == parts.Length
                    ? items[i]
                    : throw OracleRefusal.Unsupported(
                        target, "only tuples and positional records can be deconstructed. Read each part"));
            }
        };
    }

    /// <summary>Reads a field or a property.</summary>
    public Value Member(IMemberReferenceOperation reference, Value? receiver) => (reference.Member, receiver) switch
    {
        (_, Either) => run.Flow.ForEachCase(receiver, reference, one => Member(reference, one)),
        (var member, Composite parts) when KnownTypes.PartIndex(member) is { } part => parts.Items[part],
        (IPropertySymbol { GetMethod: { } getter }, _) when run.Source.BodyOf(getter) is not null =>
            run.Calls.Get((IPropertyReferenceOperation)reference, getter, receiver),
        (var member, null) => run.Statics.Read(member, reference),
        ({ Name: "Length" or "LongLength" or "Count" } member, Table or Query or Growing or Map)
            when KnownTypes.SystemName(member.ContainingType) is not null =>
            run.Sequences.Count(receiver, reference),
        _ => throw OracleRefusal.Unsupported(
            reference, $"'{reference.Member.Name}' has no quantum form. Compute it in a static helper"),
    };

    private static Storage Copy(Value value) => Storage.ReadOnly(() => value);

    private static Storage Part(Storage whole, int part, IOperation place)
    {
        return new(() => Parts().Items[part], (value, at) => whole.Write(Parts().With(part, value), at));

        Composite Parts() =>
            whole.Read() as Composite ?? throw Expressions.UnsupportedType(place, place.ChildOperations.First().Type);
    }

    private Storage Later(IMemberReferenceOperation member, Value? receiver) =>
        Storage.ReadOnly(() => Member(member, receiver));

    private Storage Discard()
    {
        var slot = run.Flow.NewSlot();
        return new(
            () => run.Flow.Current[slot] ?? throw OracleRefusal.BrokenCode(),
            (value, place) => run.Flow.Write(slot, value, place));
    }

    private Storage Element(IOperation element, IOperation collection, IReadOnlyList<IOperation> arguments)
    {
        var source = run.Expressions.Evaluate(collection);
        if (KnownTypes.KindOf(collection.Type) == CollectionKind.Map)
        {
            var key = run.Expressions.Evaluate(arguments[0]);
            return Copy(run.Flow.ForEachCase(source, element, map => run.Tables.Read(map, key, element)));
        }

        if (arguments[0] is IRangeOperation range)
        {
            return Copy(
                Slice(source, range, isView: KnownTypes.SystemName(collection.Type) is "Span" or "ReadOnlySpan"));
        }

        Word[] indices = [.. arguments.Select(argument => Index(argument, source))];
        Each(table =>
        {
            run.Tables.RequireInside(table, indices, element);
            return Composite.Nothing;
        });
        return collection.Type is IArrayTypeSymbol || KnownTypes.SystemName(collection.Type) is "Span" or "List"
            ? new(Read, (value, place) => Each(table => run.Tables.Write(table, indices, value, place)))
            : Storage.ReadOnly(Read);

        Value Read() => Each(table => run.Tables.Read(table, indices));

        Value Each(Func<Table, Value> use) =>
            run.Flow.ForEachCase(source, element, one => use(run.Sequences.Indexed(one, element)));
    }

    private Value Slice(Value source, IRangeOperation range, bool isView)
    {
        var start = range.LeftOperand is null ? Word.Of(0) : Index(range.LeftOperand, source);
        var end = range.RightOperand is null ? null : Index(range.RightOperand, source);
        return run.Flow.ForEachCase(source, range, one =>
        {
            var table = run.Sequences.Indexed(one, range);
            return run.Tables.Slice(table, start, end ?? Word.Of(table.Count), isView, range);
        });
    }

    private Word Index(IOperation index, Value table) => index switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd =>
            run.Arithmetic.Subtract(run.Sequences.Count(table, index), run.Expressions.Number(fromEnd.Operand)).Whole,
        IConversionOperation { Type.Name: "Index" } fromStart => run.Expressions.Number(fromStart.Operand),
        _ => run.Expressions.Number(index),
    };
}
