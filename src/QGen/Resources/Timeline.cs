using QGen.Circuits;

namespace QGen.Resources;

/// <summary>The times that the next step of a circuit may have to wait for, each in a numbered slot.</summary>
/// <remarks>
/// A step only takes the latest of some times, and adds its layers. <see cref="Never"/> is before all times and stays
/// so, which lets a walk from a single time show the longest chains that start there.
/// </remarks>
internal sealed class Timeline(CircuitData circuit)
{
    public const long Never = -1;

    /// <summary>The slot of the time when the enclosing conditions are known.</summary>
    public const int Floor = 0;

    /// <summary>The slot of the time when the last step so far ends.</summary>
    public const int End = 1;

    private const int FirstWire = 2;

    // Bits and then variables have two slots each, after the wires.
    private readonly int firstBit = FirstWire + circuit.Width;
    private readonly int bitCount = circuit.BitCount;
    private readonly long[] times =
        new long[FirstWire + circuit.Width + (2 * (circuit.BitCount + circuit.Body.Summary.VariableEnd))];

    public ref long this[int slot] => ref times[slot];

    /// <summary>The slot of the time when a wire is free.</summary>
    public static int Wire(int wire) => FirstWire + wire;

    /// <summary>The slot of the time when a cell's value is known.</summary>
    public int Written(int cell) => firstBit + (2 * (cell >= 0 ? cell : bitCount + ~cell));

    /// <summary>The slot of the time when all that depends on a cell's value has run.</summary>
    public int Read(int cell) => Written(cell) + 1;

    /// <summary>All slots that a block reads or changes.</summary>
    public int[] SlotsOf(Footprint footprint) =>
    [
        Floor, End, .. footprint.AllWires.Select(Wire),
        .. footprint.AllCells.Select(Written), .. footprint.AllCells.Select(Read),
    ];

    /// <summary>When a step on some wires can start, if not before a given time.</summary>
    public long WhenFree(ReadOnlySpan<int> wires, long notBefore = Never)
    {
        var start = Math.Max(notBefore, times[Floor]);
        foreach (var wire in wires)
        {
            start = Math.Max(start, times[Wire(wire)]);
        }

        return start;
    }

    /// <summary>When a step that reads some cells can start.</summary>
    public long WhenKnown(int[] cells) =>
        cells.Aggregate(times[Floor], (start, cell) => Math.Max(start, times[Written(cell)]));

    /// <summary>When a cell may be overwritten.</summary>
    public long WhenWritable(int cell) => Math.Max(times[Written(cell)], times[Read(cell)]);

    /// <summary>Puts a step in the first layer where it fits, and gives the time when it ends.</summary>
    public long Place(ReadOnlySpan<int> controls, ReadOnlySpan<int> targets, long notBefore = Never, int layers = 1)
    {
        var start = WhenFree(targets, WhenFree(controls, notBefore));
        var end = start == Never ? Never : start + layers;
        foreach (var wire in controls)
        {
            times[Wire(wire)] = end;
        }

        foreach (var wire in targets)
        {
            times[Wire(wire)] = end;
        }

        Delay(End, end);
        return end;
    }

    /// <summary>Makes a time no earlier than another.</summary>
    public void Delay(int slot, long until) => times[slot] = Math.Max(times[slot], until);
}
