namespace QGen.Circuits;

/// <summary>Keeps one instance of equal instructions, so that a repeated call is stored once.</summary>
internal sealed class InstructionPool
{
    private readonly HashSet<Instruction> others = [];

    // The first gate of each kind on each list of qubits.
    private readonly HashSet<GateInstruction>.AlternateLookup<GateCall> gates =
        new HashSet<GateInstruction>(new PlacementComparer()).GetAlternateLookup<GateCall>();

    public Instruction Share(Instruction instruction)
    {
        if (!others.TryGetValue(instruction, out var shared))
        {
            others.Add(shared = instruction);
        }

        return shared;
    }

    public BlockSlot Share(in GateCall call)
    {
        if (gates.TryGetValue(call, out var first))
        {
            first.Check(call.Gate);
        }
        else
        {
            gates.Set.Add(first = GateInstruction.Of(call));
        }

        return new(first, call.Gate);
    }

    private sealed class PlacementComparer
        : IEqualityComparer<GateInstruction>, IAlternateEqualityComparer<GateCall, GateInstruction>
    {
        public GateInstruction Create(GateCall alternate) => GateInstruction.Of(alternate);

        public bool Equals(GateInstruction? x, GateInstruction? y) => Equals(x!.Call, y!);

        public bool Equals(GateCall alternate, GateInstruction other) => other.Fits(alternate);

        public int GetHashCode(GateInstruction obj) => GetHashCode(obj.Call);

        public int GetHashCode(GateCall alternate)
        {
            var hash = default(Fingerprint);
            hash.AddPlacement(alternate);
            return hash.GetHashCode();
        }
    }
}
