using QGen.Targets;

namespace QGen.Resources;

/// <summary>The cost of each gate in Toffoli gates, T gates and rotations, as docs/resources.md sets it out.</summary>
internal static class Decomposition
{
    public static Cost Of(in Gate gate, int controls) => new Cost(Gates: 1) + gate.Kind switch
    {
        GateKind.X or GateKind.Y or GateKind.Z => Flip(controls),
        GateKind.Swap => Flip(controls + 1),
        GateKind.H => controls == 0 ? default : new Cost(LoneT: 2) + Gather(controls),
        GateKind.S or GateKind.SAdjoint or GateKind.SX or GateKind.SXAdjoint => Phase(Math.PI / 2, controls),
        GateKind.T or GateKind.TAdjoint => Phase(Math.PI / 4, controls),
        GateKind.R1 => Phase(gate.Angle, controls),
        GateKind.GlobalPhase => controls == 0 ? default : Phase(gate.Angle, controls - 1),
        GateKind.Exp => Rotation(2 * gate.Angle, controls),
        GateKind.U3 => controls == 0 ? Turn(gate.Angle) + Turn(gate.Phi) + Turn(gate.Lambda)
            : Turn(gate.Angle / 2, 2) + Turn((gate.Lambda + gate.Phi) / 2, 2) + Turn((gate.Lambda - gate.Phi) / 2) + Gather(controls),
        _ => Rotation(gate.Angle, controls),
    };

    // A ladder of Toffoli gates up to the target and back, through work qubits.
    private static Cost Flip(int controls) => new(Toffolis: Math.Max(0, (2 * controls) - 3));

    // Computes the conjunction of the controls into one work qubit, and uncomputes it.
    private static Cost Gather(int controls) => new(Toffolis: 2 * (controls - 1));

    private static Cost Phase(double angle, int controls) => controls == 0 ? Turn(angle) : Eighths(angle) switch
    {
        0 => default,
        4 => Flip(controls),
        _ => Turn(angle / 2, 3) + Gather(controls),
    };

    private static Cost Rotation(double angle, int controls) => controls == 0 ? Turn(angle) : Turn(angle / 2, 2) + Gather(controls);

    private static Cost Turn(double angle, int times = 1) => Eighths(angle) switch
    {
        < 0 => new(Rotations: times),
        var eighths => new(LoneT: (eighths & 1) * times),
    };

    // The angle in eighths of a turn, from 0 to 7, or -1 if it is no whole number of them. A tiny angle is not zero.
    private static int Eighths(double angle)
    {
        var eighths = Math.Abs(angle) * (4 / Math.PI);
        var nearest = Math.Round(eighths);
        return nearest < 1e9 && Math.Abs(eighths - nearest) <= 1e-15 * nearest ? (int)nearest & 7 : -1;
    }
}
