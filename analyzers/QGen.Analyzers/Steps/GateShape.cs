namespace QGen.Analyzers.Steps;

/// <summary>What the analyses need to know of a member of <c>Gates</c>.</summary>
/// <param name="Effect">What it does to its targets.</param>
/// <param name="Matrix">Its matrix, if the arguments fix it.</param>
/// <param name="Controls">How many of its qubit parameters are controls.</param>
internal sealed record GateShape(Effect Effect, GateMatrix? Matrix = null, int Controls = 0)
{
    /// <param name="name">The gate's name, without the suffix of a variant.</param>
    /// <param name="angle">Its first classical argument, if that is a constant.</param>
    public static GateShape? Of(string name, double? angle) => (name, angle) switch
    {
        ("X", _) => new(Effect.Flip, GateMatrix.X),
        ("CNOT", _) => new(Effect.Flip, GateMatrix.X, Controls: 1),
        ("CCNOT", _) => new(Effect.Flip, GateMatrix.X, Controls: 2),
        ("Y", _) => new(Effect.Flip, GateMatrix.Y),
        ("Z", _) => new(Effect.Phase, GateMatrix.AboutZ(Math.PI)),
        ("CZ", _) => new(Effect.Phase, GateMatrix.AboutZ(Math.PI), Controls: 1),
        ("S", _) => new(Effect.Phase, GateMatrix.AboutZ(Math.PI / 2)),
        ("T", _) => new(Effect.Phase, GateMatrix.AboutZ(Math.PI / 4)),
        ("Rz" or "R1", { } turn) => new(Effect.Phase, GateMatrix.AboutZ(turn)),
        ("Rz" or "R1" or "R1Frac", _) => new(Effect.Phase),
        ("H", _) => new(Effect.Rotate, GateMatrix.H),
        ("SX", _) => new(Effect.Rotate, GateMatrix.AboutX(Math.PI / 2)),
        ("Rx", { } turn) => new(Effect.Rotate, GateMatrix.AboutX(turn)),
        ("Ry", { } turn) => new(Effect.Rotate, GateMatrix.AboutY(turn)),
        ("SWAP", _) => new(Effect.Swap),
        ("Rx" or "Ry" or "R" or "RFrac" or "Exp" or "U3" or "GlobalPhase", _) => new(Effect.Unitary),
        ("M" or "MeasureEach", _) => new(Effect.Measure),
        ("Reset" or "ResetAll" or "MResetZ" or "MeasureInteger" or "MeasureBigInteger", _) => new(Effect.Reset),
        ("Measure", _) => new(Effect.Escape),
        _ => null,
    };
}
