using QGen.Circuits;

namespace QGen.Drawing;

/// <summary>The wires and bits that the body of a call uses.</summary>
/// <param name="Wires">The wires that are live before or after it.</param>
/// <param name="WorkWires">The wires that it allocates.</param>
/// <param name="Bits">The bits that it reads or writes.</param>
internal sealed record Footprint(HashSet<int> Wires, HashSet<int> WorkWires, HashSet<int> Bits);

/// <summary>Finds footprints, once for each distinct call.</summary>
internal sealed class Footprints
{
    private readonly Dictionary<CallInstruction, Footprint> known = new(ReferenceEqualityComparer.Instance);

    public Footprint Of(CallInstruction call) =>
        known.TryGetValue(call, out var footprint) ? footprint : known[call] = new Finder(this).Find(call.Body);

    private sealed class Finder(Footprints footprints) : InstructionVisitor
    {
        private readonly Footprint found = new([], [], []);
        private readonly HashSet<int> own = [];

        public Footprint Find(Block body)
        {
            Visit(body);
            found.Wires.UnionWith(own);
            return found;
        }

        protected internal override void VisitGate(in GateCall gate)
        {
            Use(gate.Controls);
            Use(gate.Targets);
        }

        protected internal override void VisitMeasure(MeasureInstruction measure)
        {
            Use([measure.Qubit]);
            found.Bits.UnionWith(measure.Bit is { } bit ? [bit] : []);
        }

        protected internal override void VisitReset(ResetInstruction reset) => Use([reset.Qubit]);

        protected internal override void VisitAllocate(AllocateInstruction allocate)
        {
            own.Add(allocate.Qubit);
            found.WorkWires.Add(allocate.Qubit);
        }

        protected internal override void VisitRelease(ReleaseInstruction release)
        {
            Use([release.Qubit]);
            own.Remove(release.Qubit);
        }

        protected internal override void VisitCall(CallInstruction box)
        {
            var inner = footprints.Of(box);
            Use([.. inner.Wires]);
            found.WorkWires.UnionWith(inner.WorkWires);
            found.Bits.UnionWith(inner.Bits);
        }

        protected internal override void VisitRepeat(RepeatInstruction repeat) => Visit(repeat.Body);

        protected internal override void VisitIf(IfInstruction choice)
        {
            found.Bits.UnionWith(choice.Condition.ReadBits);
            base.VisitIf(choice);
        }

        private void Use(ReadOnlySpan<int> wires)
        {
            foreach (var wire in wires)
            {
                if (!own.Contains(wire))
                {
                    found.Wires.Add(wire);
                }
            }
        }
    }
}
