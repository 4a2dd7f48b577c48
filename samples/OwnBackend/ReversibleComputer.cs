using QGen;
using QGen.Circuits;

/// <summary>A back end with a plain bit for each qubit. It has NOT, CNOT and Toffoli gates, and no others.</summary>
internal sealed class ReversibleComputer : IBackend
{
    private readonly HashSet<int> ones = [];

    public int GatesRun { get; private set; }

    public void Allocate(ReadOnlySpan<int> qubits, bool isBorrowed)
    {
        foreach (var qubit in qubits)
        {
            Reset(qubit);
        }
    }

    public void Apply(in GateCall gate)
    {
        if (gate.Gate.Kind != GateKind.X || gate.Controls.Length > 2)
        {
            throw new NotSupportedException($"This computer cannot run {GateInstruction.Of(gate)}.");
        }

        GatesRun++;
        if (ones.IsSupersetOf(gate.Controls.ToArray()))
        {
            ones.SymmetricExceptWith([gate.Targets[0]]);
        }
    }

    public Result Measure(int qubit) => ones.Contains(qubit) ? Result.One : Result.Zero;

    public void Reset(int qubit) => ones.Remove(qubit);

    // The probability that a qubit which should be 0 is not.
    public double Release(int qubit, ReleaseKind kind) => kind == ReleaseKind.Zero && ones.Contains(qubit) ? 1 : 0;
}
