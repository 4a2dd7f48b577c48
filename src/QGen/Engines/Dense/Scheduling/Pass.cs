using System.Numerics;
using System.Runtime.InteropServices;

namespace QGen.Engines.Dense;

/// <summary>The steps that every tile goes through in one trip over the state. Writing them keeps the state's layout up to date.</summary>
internal sealed class Pass(StateVector state) : IDisposable
{
    private readonly List<KernelStep> steps = [];
    private long tablesLength;

    // Where the kernels find each slot. A copied tile has its own slots at the bottom, and the others above them.
    private Layout seen;

    /// <summary>The slots of the tile.</summary>
    public ulong Slots { get; private set; }

    /// <summary>Their positions in the state.</summary>
    public ulong Positions { get; private set; }

    /// <summary>Whether the steps run on a copy of each tile, which is written back in the order that the layout has by then.</summary>
    public bool IsCopied { get; private set; }

    public ulong LaneSlots => seen.SlotsAt(Bits.Below(state.Shape.LaneBits));

    public ReadOnlySpan<KernelStep> Steps => CollectionsMarshal.AsSpan(steps);

    public AmplitudeBuffer Tables { get; } = new(state.Shape);

    /// <summary>Starts anew, on stored slots that include those of a run.</summary>
    public void Begin(ulong slots, bool isCopied)
    {
        steps.Clear();
        (Slots, Positions, IsCopied, tablesLength) = (slots, state.Layout.PositionsOf(slots), isCopied, 0);
        seen = isCopied ? default : state.Layout;
        foreach (var positions in isCopied ? (ReadOnlySpan<ulong>)[Positions, Bits.Below(state.Layout.Count) & ~Positions] : [])
        {
            foreach (var position in Bits.Of(positions))
            {
                seen.Append(Bits.One(state.Layout.SlotAt(position)));
            }
        }
    }

    /// <summary>The bits that the kernels know some slots by.</summary>
    public ulong BitsOf(ulong slots) => seen.PositionsOf(slots);

    public KernelStep StepFor(StepKind kind, Condition condition, ulong targets) =>
        new() { Kind = kind, Controls = BitsOf(condition.Controls), Values = BitsOf(condition.Values), Targets = BitsOf(targets) };

    public void Add(in KernelStep step) => steps.Add(step);

    public void Add(KernelStep step, ReadOnlySpan<Complex> table)
    {
        if (tablesLength + table.Length > Tables.Capacity)
        {
            Tables.Reserve(2 * (tablesLength + table.Length), tablesLength);
        }

        step.Table = (int)(tablesLength >> state.Shape.LaneBits);
        steps.Add(step);
        foreach (var entry in table)
        {
            Tables[tablesLength++] = entry;
        }
    }

    /// <summary>Lets a slot in the lanes and one above them change places, by a step.</summary>
    public void ExchangeLane(int laneSlot, int otherSlot)
    {
        Add(StepFor(StepKind.LaneExchange, default, Bits.One(laneSlot) | Bits.One(otherSlot)));
        seen.Swap(laneSlot, otherSlot);
        state.Layout.Swap(laneSlot, otherSlot);
    }

    /// <summary>After the last step of a copied pass, lets two slots above the lanes change places.</summary>
    public void Relabel(int first, int second) => state.Layout.Swap(first, second);

    /// <summary>For each value of a range of the tile's bits as it is written back, the byte offset that this stands for in the copy.</summary>
    public int[] SourceOffsets(int lowestBit, int endBit)
    {
        var offsets = new int[1 << (endBit - lowestBit)];
        for (var bit = lowestBit; bit < endBit; bit++)
        {
            var offset = (int)BitsOf(state.Layout.SlotsAt(Bits.Deposit(Bits.One(bit), Positions))) << state.Shape.AmplitudeShift;
            for (int half = 1 << (bit - lowestBit), i = 0; i < half; i++)
            {
                offsets[half + i] = offsets[i] + offset;
            }
        }

        return offsets;
    }

    public void Dispose() => Tables.Dispose();
}
