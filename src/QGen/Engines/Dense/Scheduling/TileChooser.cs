using System.Runtime.CompilerServices;

namespace QGen.Engines.Dense;

/// <summary>Chooses the slots of the next pass's tile, so that many gates run for one trip through memory.</summary>
/// <param name="window">The operators that wait, in order.</param>
/// <param name="state">The state.</param>
/// <param name="anchors">The slots that can be at the lowest positions by then. The tile has enough of them to fill a run.</param>
internal readonly ref struct TileChooser(ReadOnlySpan<Dependency> window, StateVector state, ulong anchors)
{
    // A new slot doubles the cost of all that follows, so it waits for as long as a pass finds this many gates without it.
    private const int WorthwhileGates = 8;

    // Up to here a pass costs less than planning it.
    private const int SmallQubits = 10;

    // A search pays from this many tiles on, as a power of two.
    private const int SearchedTileBits = 4;

    private readonly ReadOnlySpan<Dependency> window = window;
    private readonly ulong stored = state.Layout.Stored;
    private readonly int size = state.Shape.TileQubits;
    private readonly int maxUnanchored = state.Shape.TileQubits - Math.Min(state.Shape.RunQubits, Bits.Count(anchors));

    public ulong Choose()
    {
        var targets = 0UL;
        foreach (ref readonly var gate in window)
        {
            targets |= gate.Targets;
        }

        if (Bits.Count(stored | targets) <= ((targets & ~stored) == 0 ? size : Math.Min(size, SmallQubits)))
        {
            return stored | targets;
        }

        var tile = FirstCome(newSlots: 0);
        for (var added = 1; added <= Math.Min(size, Bits.Count(targets & ~stored)) && GatesIn(tile) < WorthwhileGates; added++)
        {
            tile = FirstCome(added);
        }

        tile = Filled(tile);
        return Bits.Count(stored | tile) >= size + SearchedTileBits ? Improved(tile, targets & stored) : tile;
    }

    /// <summary>Adds the slots that lie lowest, since they make the longest runs, until the tile is full.</summary>
    public ulong Filled(ulong tile)
    {
        foreach (var candidates in (ReadOnlySpan<ulong>)[anchors, stored])
        {
            for (var position = 0; position < state.Layout.Count && Bits.Count(tile) < size; position++)
            {
                tile |= candidates & Bits.One(state.Layout.SlotAt(position));
            }
        }

        return tile;
    }

    private bool Fits(ulong tile) => Bits.Count(tile) <= size && Bits.Count(tile & ~anchors) <= maxUnanchored;

    private ulong FirstCome(int newSlots)
    {
        var (tile, skipped) = (0UL, default(PassedOver));
        foreach (ref readonly var gate in window)
        {
            var wider = tile | gate.Targets;
            if (!skipped.Blocks(gate) && Fits(wider) && Bits.Count(wider & ~stored) <= newSlots)
            {
                tile = wider;
            }
            else
            {
                skipped.Add(gate);
            }
        }

        return tile;
    }

    // Trades one slot for another for as long as that lets more gates run.
    private ulong Improved(ulong tile, ulong candidates)
    {
        var gates = GatesIn(tile);
        for (var start = 0UL; start != tile;)
        {
            start = tile;
            foreach (var entering in Bits.Of(candidates & ~start))
            {
                var wider = tile | Bits.One(entering);
                if (GatesIn(wider) == gates)
                {
                    continue;
                }

                foreach (var leaving in Bits.Of(wider & stored))
                {
                    var traded = wider & ~Bits.One(leaving);
                    if (Fits(traded) && GatesIn(traded) is var count && count > gates)
                    {
                        (tile, gates) = (traded, count);
                    }
                }
            }
        }

        return tile;
    }

    // Phases are not counted: they run in any tile.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int GatesIn(ulong tile)
    {
        var (count, skipped) = (0, default(PassedOver));
        foreach (ref readonly var gate in window)
        {
            if (!skipped.Blocks(gate) && (gate.Targets & ~tile) == 0)
            {
                count += gate.Targets != 0 ? 1 : 0;
                continue;
            }

            skipped.Add(gate);
            if ((tile & ~skipped.Involved) == 0)
            {
                break;
            }
        }

        return count;
    }
}
