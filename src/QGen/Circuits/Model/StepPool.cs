using QGen.Targets;

namespace QGen.Circuits;

/// <summary>Keeps one instance of equal steps, so that a repeated call is stored once and compares in constant time.</summary>
internal sealed class StepPool
{
    private readonly HashSet<Step> steps = [];
    private readonly HashSet<GateStep>.AlternateLookup<GateCall> gates = new HashSet<GateStep>(new GateComparer()).GetAlternateLookup<GateCall>();

    public Node NodeOf(Step step)
    {
        if (!steps.TryGetValue(step, out var shared))
        {
            steps.Add(shared = step);
        }

        return new(shared);
    }

    public Node NodeOf(in GateCall call)
    {
        if (!gates.TryGetValue(call, out var shared))
        {
            gates.Set.Add(shared = StepOf(call));
        }

        return new(shared, call.Gate.Angle, call.Gate.Phi, call.Gate.Lambda);
    }

    private static GateStep StepOf(in GateCall call) => new(call.Gate.Kind, [.. call.Controls, .. call.Targets], call.Controls.Length, [.. call.Paulis]);

    // Finds the step of a call without allocating.
    private sealed class GateComparer : IEqualityComparer<GateStep>, IAlternateEqualityComparer<GateCall, GateStep>
    {
        public GateStep Create(GateCall alternate) => StepOf(alternate);

        public bool Equals(GateStep? x, GateStep? y) => x == y;

        public bool Equals(GateCall alternate, GateStep other) => alternate.Gate.Kind == other.Kind
            && alternate.Controls.SequenceEqual(other.Wires.Span[..other.ControlCount])
            && alternate.Targets.SequenceEqual(other.Wires.Span[other.ControlCount..])
            && alternate.Paulis.SequenceEqual(other.Paulis.Span);

        public int GetHashCode(GateStep obj) => GetHashCode(new Node(obj).Call);

        public int GetHashCode(GateCall alternate)
        {
            var hash = default(Fingerprint);
            hash.AddPlacement(alternate);
            return hash.GetHashCode();
        }
    }
}
