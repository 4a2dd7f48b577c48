using QGen.Targets;

namespace QGen.Qasm;

/// <summary>A primitive gate on numbered qubits.</summary>
internal readonly record struct PlacedGate(Gate Gate, int[] Controls, int[] Targets, Pauli[]? Paulis = null)
{
    public PlacedGate Inverse => this with { Gate = Gate.Inverse };

    public static PlacedGate Of(in GateCall call) => new(call.Gate, [.. call.Controls], [.. call.Targets], [.. call.Paulis]);

    public static PlacedGate On(Gate gate, int target, params int[] controls) => new(gate, controls, [target]);

    public static PlacedGate On(GateKind kind, int target, params int[] controls) => new(new(kind), controls, [target]);

    /// <summary>The factor e^{i angle} where all the qubits are 1.</summary>
    public static PlacedGate Phase(double angle, params int[] qubits) =>
        qubits.Length == 0 ? new(new(GateKind.GlobalPhase, angle), [], []) : new(new(GateKind.R1, angle), qubits[..^1], [qubits[^1]]);
}
