using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Stores values, outcomes and whole arrays.</summary>
internal sealed class Assignments(Machine machine, Evaluator evaluator)
{
    public void Run(Reference target, Expression source)
    {
        var place = source.Place;
        if (source is Measurement measurement)
        {
            evaluator.Resolver.Resolve(
                [measurement.Qubits, target], found => Measure((Selection)found[0], found[1], place));
        }
        else if (IsArray(source))
        {
            var (shape, items) = ItemsOf(source, isKept: target.HasEffects || source.HasEffects);
            evaluator.Resolver.Resolve([target], found => StoreArray(found[0], shape, items, place));
        }
        else
        {
            var value = evaluator.Evaluate(source, isKept: target.HasEffects);
            evaluator.Resolver.Resolve([target], found => machine.Storage.Store(found[0], value, place));
        }
    }

    /// <summary>Evaluates an array, or one value as an array of no dimensions.</summary>
    public (int[] Shape, Value[] Items) ItemsOf(Expression source, bool isKept = false)
    {
        var place = source.Place;
        Limits.CheckStack(place);
        if (source is ArrayLiteral literal)
        {
            return ItemsOf(literal, isKept);
        }

        if (!IsArray(source))
        {
            return ([], [evaluator.Evaluate(source, isKept)]);
        }

        var array = (Cells)evaluator.Resolver.ResolveKnown((Reference)source, "The index of a part of an array");
        machine.Budget.Spend(array.ItemCount / 4, place);
        var items = Enumerable.Range(0, array.ItemCount).Select(i => machine.Storage.Load(array.Item(i), place));
        return (array.Shape,
            [.. items.Select(item => isKept ? item.Map(term => machine.Memory.Stash(term, place)) : item)]);
    }

    public void StoreArray(Binding target, int[] shape, Value[] items, Place place)
    {
        if (target is not Cells array || !array.Shape.SequenceEqual(shape))
        {
            throw place.Error(
                $"This is {Wording.Shape(shape)}, where {Wording.Shape((target as Cells)?.Shape ?? [])} is needed.");
        }

        ClassicalExpression[] parts = [.. items.SelectMany(item => machine.Storage.PartsOf(item, array.Type, place))];
        machine.Memory.WriteAll(array.Items, parts, place);
    }

    private static bool IsArray(Expression source) => source is ArrayLiteral
        || (source is Reference { Symbol.Binding: Cells { Shape.Length: > 0 and var rank } } reference
            && reference.Selectors.Count(selector => selector is IndexSelector) < rank);

    private (int[] Shape, Value[] Items) ItemsOf(ArrayLiteral literal, bool isKept)
    {
        List<Value> items = [];
        int[]? rowShape = null;
        var rows = 0;
        foreach (var part in literal.Parts)
        {
            var (shape, values) = ItemsOf(part, isKept);
            shape = !literal.IsJoined ? [1, .. shape]
                : shape is [] ? throw part.Place.Error("Only arrays can be joined here.")
                : shape;
            if (!(rowShape ??= shape[1..]).SequenceEqual(shape.AsSpan(1)))
            {
                throw part.Place.Error("The rows of an array must all have one shape.");
            }

            rows += shape[0];
            items.AddRange(items.Count + values.Length <= Limits.Width
                ? values
                : throw part.Place.Error($"This array has more than the limit of {Limits.Width:N0} items."));
        }

        return ([rows, .. rowShape ?? []], [.. items]);
    }

    private void Measure(Selection qubits, Binding target, Place place)
    {
        if (target is not Cells { Shape: [], Type.CellType: ExpressionType.Boolean, Items: var bits })
        {
            machine.Storage.Store(target, evaluator.Measure(qubits, place), place);
        }
        else if (bits.Count == qubits.Count)
        {
            machine.Memory.Measure(qubits, bits, place);
        }
        else
        {
            throw place.Error(
                $"This measures {Wording.Count(qubits.Count, "qubit")} into {Wording.Count(bits.Count, "bit")}.");
        }
    }
}
