using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>One of the gates that a built-in gate is made of, on its qubits as they are numbered from 0.</summary>
/// <param name="Template">The gate and its qubits. Its own angles are not used.</param>
/// <param name="Theta">Its first angle.</param>
/// <param name="Phi">Its second angle.</param>
/// <param name="Lambda">Its third angle.</param>
internal readonly record struct GateStep(
    GateInstruction Template, Angle Theta = default, Angle Phi = default, Angle Lambda = default)
{
    private static readonly GateInstruction NoPhase = new(new(GateKind.GlobalPhase), [], []);
    private static readonly GateInstruction NoTurn = new(new(GateKind.U3), [], [0]);

    public int AngleCount => Template.Gate.Definition.AngleCount;

    public bool IsComputed => (Theta.Computed ?? Phi.Computed ?? Lambda.Computed) is not null;

    public GateStep Inverse => AngleCount switch
    {
        0 => new(Template.Inverse),
        1 => new(Template, -Theta),
        _ => new(Template, -Theta, -Lambda, -Phi),
    };

    public static GateStep Of(GateInstruction gate) => new(gate, gate.Gate.Angle, gate.Gate.Phi, gate.Gate.Lambda);

    public static GateStep On(GateKind kind, int target, params ReadOnlySpan<int> controls) =>
        new(new(new(kind), controls, [target]));

    public static GateStep Turn(GateKind kind, int target, Angle angle) => On(kind, target) with { Theta = angle };

    /// <summary>A gate on the qubits 0 and 1.</summary>
    public static GateStep OnPair(Gate gate, Angle angle = default, params ReadOnlySpan<Pauli> paulis) =>
        new(new(gate, [], [0, 1], paulis), angle);

    public static GateStep Phase(Angle angle) => new(NoPhase, angle);

    public static GateStep[] Euler(Angle theta, Angle phi, Angle lambda, Angle phase = default) =>
        phase == default ? [new(NoTurn, theta, phi, lambda)] : [new(NoTurn, theta, phi, lambda), Phase(phase)];
}
