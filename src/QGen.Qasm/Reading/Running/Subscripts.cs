using System.Diagnostics;

namespace QGen.Qasm.Reading;

/// <summary>Applies indices, ranges and sets whose numbers are known.</summary>
internal sealed class Subscripts(QasmVersion version, Budget budget)
{
    public static long CountOf(long start, long step, long stop) =>
        Math.Sign(stop - start) == -Math.Sign(step) ? 0 : ((stop - start) / step) + 1;

    public static long CheckedStep(long step, RangeSelector range) =>
        step != 0 ? step : throw range.Step!.Place.Error("A range's step cannot be 0.");

    /// <summary>The number of items along a dimension, or null if there is no such dimension.</summary>
    public static int? LengthOf(Binding binding, int dimension) => (binding, dimension) switch
    {
        (Cells array, _) when dimension < array.Shape.Length => array.Shape[dimension],
        (Selection { IsSingle: false } qubits, 0) => qubits.Count,
        (Cells { Type: { HasBits: true } or { Kind: TypeKind.Bits } } cells, 0) => cells.Type.Width,
        (Fixed { Value.Type: { HasBits: true } type }, 0) => type.Width,
        (Digits { Positions.IsSingle: false } digits, 0) => digits.Positions.Count,
        _ => null,
    };

    /// <summary>Selects from what a name stands for.</summary>
    /// <param name="binding">The whole.</param>
    /// <param name="reference">The name with its selectors.</param>
    /// <param name="numbers">The values of the selectors' parts. Those that are used are taken off its start.</param>
    public Binding Apply(Binding binding, Reference reference, ref Span<long> numbers)
    {
        var (name, dimension) = (reference.Symbol.Name, 0);
        foreach (var selector in reference.Selectors)
        {
            dimension = selector.FollowsComma ? dimension : 0;
            var length = LengthOf(binding, dimension) ?? throw NoDimension(name, selector);
            var picks = Pick(selector, numbers[..selector.Parts.Length], name, length);
            numbers = numbers[selector.Parts.Length..];
            binding = Take(binding, dimension, picks, selector.Place);
            dimension += picks.IsSingle ? 0 : 1;
        }

        return binding;
    }

    private static QasmException NoDimension(string name, Selector selector) => selector.FollowsComma
        ? selector.Place.Error($"'{name}' has no further dimension. To pick several items, write [{{0, 2}}].")
        : selector.Place.Error($"'{name}' is no register, array or number with a width here, and takes no index.");

    private static Selection Compose(Selection from, Selection picks) => picks.IsSingle
        ? new(from.Items.Slice(picks[0], 1), IsSingle: true)
        : new(picks.Items.Select(index => from[index]).ToArray(), IsSingle: false);

    private Selection Pick(Selector selector, ReadOnlySpan<long> numbers, string name, int length)
    {
        var picks = selector is RangeSelector range
            ? Progression(range, numbers, name, length)
            : new int[numbers.Length];
        for (var i = 0; selector is not RangeSelector && i < picks.Length; i++)
        {
            picks[i] = Index(numbers[i], name, length, selector.Parts[i].Place);
        }

        budget.SpendSteps(picks.Length, selector.Place);
        return picks.Length > 0
            ? new(picks, IsSingle: selector is IndexSelector)
            : throw selector.Place.Error("This selects nothing. To count down, give a step, as in [3:-1:0].");
    }

    private int Index(long given, string name, int length, Place place)
    {
        var index = given < 0 && version == QasmVersion.V3 ? given + length : given;
        return index >= 0 && index < length
            ? (int)index
            : throw place.Error($"The index {given} is out of range for '{name}', whose size is {length}.");
    }

    private int[] Progression(RangeSelector range, ReadOnlySpan<long> numbers, string name, int length)
    {
        var step = range.Step is null ? 1 : CheckedStep(numbers[range.Start is null ? 0 : 1], range);
        var start = range.Start is not null ? Index(numbers[0], name, length, range.Start.Place)
            : step > 0 ? 0
            : length - 1;

        // An end that the steps never land on may lie outside the register.
        var stop = range.Stop is not null ? numbers[^1] : step > 0 ? length - 1 : 0;
        var count = length == 0 ? 0 : CountOf(start, step, stop < 0 ? stop + length : stop);
        var last = start + ((count - 1) * step);
        return count == 0 || (last >= 0 && last < length)
            ? [.. Enumerable.Range(0, (int)count).Select(i => (int)(start + (i * step)))]
            : throw range.Stop!.Place.Error(
                $"The index {stop} is out of range for '{name}', whose size is {length}. A range includes its end.");
    }

    private Binding Take(Binding binding, int dimension, Selection picks, Place place) => binding switch
    {
        Selection qubits => Compose(qubits, picks),
        Digits(var number, var positions) => new Digits(number, Compose(positions, picks)),
        Cells { Shape: [_, ..] } array => TakeItems(array, dimension, picks, place),
        Cells { Type.Kind: TypeKind.Bits } bits => new Cells(
            picks.IsSingle ? new(TypeKind.Bool) : new(TypeKind.Bits, picks.Count),
            [],
            picks.Items.Select(index => bits.Items[index]).ToArray()),
        Cells or Fixed => new Digits(binding, picks),
        _ => throw new UnreachableException(),
    };

    private Cells TakeItems(Cells array, int dimension, Selection picks, Place place)
    {
        var (type, shape, cells) = array;
        var rows = shape[..dimension].Aggregate(1, (count, length) => count * length);
        var run = cells.Count / rows / shape[dimension];
        if ((long)rows * run * picks.Count is var size and > Limits.Width)
        {
            throw place.Error($"This selects {size:N0} bits or numbers, more than the limit of {Limits.Width:N0}.");
        }

        List<Cell> taken = [];
        for (var row = 0; row < rows; row++)
        {
            foreach (var index in picks.Items)
            {
                taken.AddRange(cells.AsSpan(((row * shape[dimension]) + index) * run, run));
            }
        }

        budget.SpendSteps(taken.Count, place);
        int[] kept = picks.IsSingle ? [] : [picks.Count];
        return new(type, [.. shape[..dimension], .. kept, .. shape[(dimension + 1)..]], taken.ToArray());
    }
}
