using System.Diagnostics;
using System.Numerics;

namespace QGen.Qasm.Reading;

// Indices, ranges and sets.
internal sealed partial class Evaluator
{
    public Selection Select(Reference reference) => Select(reference, reference.Symbol.Items);

    /// <summary>The values of a loop's range.</summary>
    public (long Start, long Step, long Count) Progression(RangeSelector range)
    {
        var (start, step, stop) = (Integer(range.Start!, "A range's start"), StepOf(range), Integer(range.Stop!, "A range's end"));
        return (start, step, CountOf(start, step, stop));
    }

    private static long CountOf(long start, long step, long stop) => Math.Sign(stop - start) == -Math.Sign(step) ? 0 : ((stop - start) / step) + 1;

    private long StepOf(RangeSelector range)
    {
        var step = range.Step is null ? 1 : Integer(range.Step, "A range's step");
        return step != 0 ? step : throw range.Step!.Place.Error("A range's step cannot be 0.");
    }

    private Selection Select(Reference reference, Selection selection)
    {
        var name = reference.Symbol.Name;
        foreach (var selector in reference.Selectors)
        {
            if (selection.IsSingle)
            {
                throw selector.Place.Error($"'{name}' is no register here, and takes no index.");
            }

            selection = selector switch
            {
                IndexSelector one => new(selection.Items.Slice(Index(one.Index, name, selection.Count), 1), IsSingle: true),
                SetSelector set => Gather(selection, set.Items.Select(IndexIn(name, selection.Count)), set.Place),
                RangeSelector range => Gather(selection, Indices(range, name, selection.Count), range.Place),
                _ => throw new UnreachableException(),
            };
        }

        return selection;
    }

    private Func<Expression, int> IndexIn(string name, int length) => expression => Index(expression, name, length);

    private int Index(Expression expression, string name, int length)
    {
        var given = Integer(expression, "An index");
        var index = given < 0 && version == QasmVersion.V3 ? given + length : given;
        return index >= 0 && index < length
            ? (int)index
            : throw expression.Place.Error($"The index {given} is out of range for '{name}', whose size is {length}.");
    }

    private IEnumerable<int> Indices(RangeSelector range, string name, int length)
    {
        var step = StepOf(range);
        var start = range.Start is not null ? Index(range.Start, name, length) : step > 0 ? 0 : length - 1;

        // An end that the steps never land on may lie outside the register.
        var stop = range.Stop is not null ? Integer(range.Stop, "An index") : step > 0 ? length - 1 : 0;
        var count = CountOf(start, step, stop < 0 ? stop + length : stop);
        var last = start + ((count - 1) * step);
        return count == 0 || (last >= 0 && last < length)
            ? Enumerable.Range(0, (int)count).Select(i => (int)(start + (i * step)))
            : throw range.Stop!.Place.Error($"The index {stop} is out of range for '{name}', whose size is {length}. A range includes its end.");
    }

    private Selection Gather(Selection from, IEnumerable<int> indices, Place place)
    {
        int[] items = [.. indices.Select(index => from[index])];
        budget.SpendSteps(items.Length, place);
        return items.Length > 0 ? new(items, IsSingle: false) : throw place.Error("This selects nothing. To count down, give a step, as in [3:-1:0].");
    }

    /// <summary>Some bits of a constant.</summary>
    private Value Slice(Reference reference)
    {
        var value = reference.Symbol.Value;
        if (value.Type.Width == 0)
        {
            throw reference.Place.Error($"'{reference.Symbol.Name}' is of type {value.Type}, which has no bits to index.");
        }

        budget.SpendSteps(value.Type.Width, reference.Place);
        return Pack(Select(reference, new(Enumerable.Range(0, value.Type.Width).ToArray(), IsSingle: false)), value.Bit);
    }

    private static Value Pack(Selection bits, Func<int, bool> read)
    {
        var bytes = new byte[(bits.Count / 8) + 1];
        for (var i = 0; i < bits.Count; i++)
        {
            bytes[i / 8] |= (byte)(read(bits[i]) ? 1 << (i % 8) : 0);
        }

        return bits.IsSingle ? Value.Bool(bytes[0] != 0) : new(new(TypeKind.Bits, bits.Count), new BigInteger(bytes), 0);
    }
}
