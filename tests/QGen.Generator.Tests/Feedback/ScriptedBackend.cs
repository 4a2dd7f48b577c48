using QGen.Circuits;

namespace QGen.Generator.Tests.Feedback;

/// <summary>Gives outcomes from a seed, with no simulation, and notes what it was asked to do.</summary>
/// <param name="seed">Fixes the outcomes.</param>
/// <param name="parameters">How many qubits are no work qubits. A circuit may number those otherwise.</param>
internal sealed class ScriptedBackend(int seed, int parameters) : IBackend
{
    private readonly Random random = new(seed);

    public List<string> Log { get; } = [];

    public void Allocate(ReadOnlySpan<int> qubits, bool isBorrowed)
    {
    }

    // Adding 0 turns -0 into 0, which is the same angle.
    public void Apply(in GateCall gate) => Log.Add(FormattableString.Invariant(
        $"{gate.Gate.Definition.Name}({gate.Gate.Angle + 0}, {gate.Gate.Phi + 0}) {Names(gate.Controls)} > {Names(gate.Targets)}"));

    public Result Measure(int qubit)
    {
        var outcome = random.Next(2) == 0 ? Result.Zero : Result.One;
        Log.Add($"M {Names([qubit])} = {outcome}");
        return outcome;
    }

    public void Reset(int qubit) => Log.AddRange(qubit < parameters ? [$"Reset {Names([qubit])}"] : []);

    public double Release(int qubit, ReleaseKind kind) => 0;

    private string Names(ReadOnlySpan<int> qubits) =>
        string.Join(',', qubits.ToArray().Select(qubit => (char)(qubit < parameters ? 'a' + qubit : 'w')));
}
