using QGen.Circuits;
using QGen.Targets;

namespace QGen.Drawing;

/// <summary>The wires and bits that the body of a call uses.</summary>
/// <param name="Wires">The wires that are live before or after it.</param>
/// <param name="WorkWires">The wires that it allocates.</param>
/// <param name="Bits">The bits that it reads or writes.</param>
internal sealed record Footprint(HashSet<int> Wires, HashSet<int> WorkWires, HashSet<int> Bits);

/// <summary>Finds footprints, once for each distinct call.</summary>
internal sealed class Footprints
{
    private readonly Dictionary<CallStep, Footprint> known = new(ReferenceEqualityComparer.Instance);

    public Footprint Of(CallStep call) => known.TryGetValue(call, out var footprint) ? footprint : known[call] = new Finder(this).Find(call.Body);

    private sealed class Finder(Footprints footprints) : CircuitWalker
    {
        private readonly Footprint found = new([], [], []);
        private readonly HashSet<int> own = [];

        public Footprint Find(Block body)
        {
            Walk(body);
            found.Wires.UnionWith(own);
            return found;
        }

        protected override void Apply(in GateCall call)
        {
            Use(call.Controls);
            Use(call.Targets);
        }

        protected override void Measure(int wire, int bit)
        {
            Use([wire]);
            found.Bits.Add(bit);
        }

        protected override void Reset(int wire) => Use([wire]);

        protected override void Allocate(int wire, bool isBorrowed)
        {
            own.Add(wire);
            found.WorkWires.Add(wire);
        }

        protected override void Release(int wire, ReleaseKind kind)
        {
            Use([wire]);
            own.Remove(wire);
        }

        protected override void Call(CallStep call)
        {
            var inner = footprints.Of(call);
            Use([.. inner.Wires]);
            found.WorkWires.UnionWith(inner.WorkWires);
            found.Bits.UnionWith(inner.Bits);
        }

        protected override void Conditional(ConditionalStep conditional)
        {
            found.Bits.UnionWith(conditional.Condition.ReadBits);
            base.Conditional(conditional);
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
