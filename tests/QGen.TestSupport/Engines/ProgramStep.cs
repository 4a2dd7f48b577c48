using QGen.Circuits;

namespace QGen.TestSupport;

/// <summary>One step of a <see cref="RandomProgram"/>.</summary>
internal abstract record ProgramStep
{
    public sealed record Allocate(int[] Wires) : ProgramStep;

    public sealed record Apply(Gate Gate, int[] Controls, int[] Targets, Pauli[] Paulis) : ProgramStep
    {
        public GateCall Call => new(Gate, Controls, Targets, Paulis);
    }

    /// <summary>Gives One if the draw is below its probability. A reset then turns One into Zero.</summary>
    public sealed record Measure(int Wire, double Draw, bool Resets) : ProgramStep;

    /// <summary>Releases a wire that is exactly 0.</summary>
    public sealed record Release(int Wire) : ProgramStep;

    /// <summary>Asks for the probability of a pattern.</summary>
    public sealed record Probe(int[] Wires, bool[] Bits) : ProgramStep;
}
