namespace QGen.Engines.Dense;

/// <summary>What stands for each wire. Its value is that of its slot, or 0 if it has none, and the opposite if it is flipped.</summary>
/// <remarks>So a wire in a basis state takes no part in any pass, and X and SWAP only change this table.</remarks>
internal sealed class WireTable
{
    private Entry[] entries = new Entry[8];

    public int LiveCount { get; private set; }

    /// <summary>The slots that wires have.</summary>
    public ulong Assigned { get; private set; }

    public IEnumerable<int> Live => Enumerable.Range(0, entries.Length).Where(wire => entries[wire].IsLive);

    public ref Entry this[int wire] => ref entries[wire];

    public void Add(int wire)
    {
        if (wire >= entries.Length)
        {
            Array.Resize(ref entries, 2 * wire);
        }

        entries[wire] = new() { IsLive = true };
        LiveCount++;
    }

    public void Remove(int wire)
    {
        entries[wire] = default;
        LiveCount--;
    }

    /// <summary>The wire's slot. If it needs a new one, that is first of all one of the stored slots, which pad a small state.</summary>
    public ulong EnsureSlot(int wire, ulong stored)
    {
        ref var slot = ref entries[wire].Slot;
        if (slot == 0)
        {
            slot = Bits.One(Bits.Lowest((stored & ~Assigned) != 0 ? stored & ~Assigned : ~Assigned));
            Assigned |= slot;
        }

        return slot;
    }

    /// <summary>Notes that a wire is in a basis state.</summary>
    public void Fix(int wire, bool value)
    {
        Assigned &= ~entries[wire].Slot;
        entries[wire] = new() { IsLive = true, IsFlipped = value };
    }

    /// <summary>Takes back the slots that were never stored, since their gates cancelled.</summary>
    public void KeepOnly(ulong stored)
    {
        for (var wire = 0; (Assigned & ~stored) != 0; wire++)
        {
            if ((entries[wire].Slot & ~stored) != 0)
            {
                Fix(wire, entries[wire].IsFlipped);
            }
        }
    }

    /// <summary>The condition on slots under which each wire has its value, or is 1 if there are no values; null if they never do.</summary>
    /// <remarks>A computed wire can only be asked for where its condition holds, and one in the X basis not at all.</remarks>
    public Condition? Where(ReadOnlySpan<int> wires, ReadOnlySpan<bool> values = default)
    {
        var condition = default(Condition);
        for (var i = 0; i < wires.Length; i++)
        {
            ref var entry = ref entries[wires[i]];
            var wanted = entry.IsFlipped != (values.IsEmpty || values[i]);
            var own = entry.IsComputed ? entry.OneWhere : Condition.That(entry.Slot, wanted);
            if (own.Controls == 0 ? wanted : condition.Contradicts(own))
            {
                return null;
            }

            condition = condition.And(own);
        }

        return condition;
    }

    public struct Entry
    {
        /// <summary>A mask of one slot, or of none.</summary>
        public ulong Slot;

        public bool IsFlipped;

        public bool IsLive;

        /// <summary>For a wire without a slot: whether an H has followed its 0 or 1.</summary>
        public bool IsInXBasis;

        /// <summary>For a wire without a slot: the controls of an X that has turned its 0 into 1.</summary>
        public Condition OneWhere;

        public readonly bool IsComputed => OneWhere.Controls != 0;

        /// <summary>Whether its state follows from this entry, though it is no basis state.</summary>
        public readonly bool IsImplied => IsComputed || IsInXBasis;
    }
}
