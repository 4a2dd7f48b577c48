namespace QGen.Engines.Dense;

/// <summary>Makes and runs the passes that only move amplitudes. No gate may be waiting.</summary>
internal readonly struct SlotMover(StateVector state, PassRunner runner)
{
    private readonly Pass pass = runner.Pass;

    /// <summary>Keeps the half of the state where a slot has a value. The top slot takes its position.</summary>
    public void Project(int slot, bool bit)
    {
        var top = state.Layout.SlotAt(state.Layout.Count - 1);
        var (removed, heir) = (Bits.One(slot), Bits.One(top));
        pass.Begin(TileAround(removed | heir), isCopied: false);
        if ((pass.LaneSlots & removed) != 0)
        {
            pass.ExchangeLane(slot, top);
            (top, heir) = (slot, removed);
        }

        if (bit)
        {
            pass.Add(pass.StepFor(StepKind.Move, new(heir & ~removed, 0), removed));
        }

        if (slot != top)
        {
            pass.Add(bit
                ? pass.StepFor(StepKind.Move, new(removed, removed), heir)
                : pass.StepFor(StepKind.Move, new(0, removed), removed | heir));
        }

        runner.Run();
        state.Layout.Swap(slot, top);
        state.DropTop();
    }

    /// <summary>Brings the i-th slot to position i, for all the stored slots.</summary>
    public void Arrange(ReadOnlySpan<int> slots)
    {
        while (MisplacedSlots(slots) is var misplaced and not 0)
        {
            pass.Begin(TileAround(misplaced), isCopied: true);
            foreach (var position in Bits.Of(pass.Positions))
            {
                var (wanted, present) = (slots[position], state.Layout.SlotAt(position));
                if (wanted == present || !Bits.Has(pass.Slots, wanted))
                {
                    continue;
                }

                if (position < state.Shape.LaneBits)
                {
                    LeaveLanes(wanted);
                    pass.ExchangeLane(present, wanted);
                }
                else if (!Bits.Has(pass.LaneSlots, wanted))
                {
                    pass.Relabel(wanted, present);
                }
            }

            runner.Run();
        }
    }

    private void LeaveLanes(int slot)
    {
        if (Bits.Has(pass.LaneSlots, slot))
        {
            pass.ExchangeLane(slot, Bits.Lowest(pass.Slots & ~pass.LaneSlots));
        }
    }

    // As many as fit in a tile, each with the one that is in its way. Those for the lanes come first.
    private ulong MisplacedSlots(ReadOnlySpan<int> slots)
    {
        var misplaced = 0UL;
        for (var position = 0; position < slots.Length; position++)
        {
            var wider = misplaced | Bits.One(slots[position]) | Bits.One(state.Layout.SlotAt(position));
            if (slots[position] != state.Layout.SlotAt(position))
            {
                if (Bits.Count(wider | state.RunSlots) > state.Shape.TileQubits)
                {
                    break;
                }

                misplaced = wider;
            }
        }

        return misplaced;
    }

    private ulong TileAround(ulong slots) => new TileChooser([], state, state.RunSlots).Filled(slots);
}
