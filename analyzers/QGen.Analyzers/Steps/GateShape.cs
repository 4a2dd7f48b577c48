namespace QGen.Analyzers.Steps;

/// <summary>What the analyses need to know of a member of <c>Gates</c>.</summary>
/// <param name="Action">What it does to its targets.</param>
/// <param name="Matrix">Its matrix, if the arguments fix it.</param>
/// <param name="Controls">How many of its qubit parameters are controls.</param>
internal sealed record GateShape(GateAction Action, GateMatrix? Matrix = null, int Controls = 0)
{
    /// <param name="name">The gate's name, without the suffix of a variant.</param>
    /// <param name="angle">Its first classical argument, if that is a constant.</param>
    public static GateShape? Of(string name, double? angle) => (name, angle) switch
    {
        ("X", _) => new(GateAction.Flip, GateMatrix.X),
        ("CNOT", _) => new(GateAction.Flip, GateMatrix.X, Controls: 1),
        ("CCNOT", _) => new(GateAction.Flip, GateMatrix.X, Controls: 2),
        ("Y", _) => new(GateAction.Flip, GateMatrix.Y),
        ("CY", _) => new(GateAction.Flip, GateMatrix.Y, Controls: 1),
        ("Z", _) => new(GateAction.Phase, GateMatrix.AboutZ(Math.PI)),
        ("CZ", _) => new(GateAction.Phase, GateMatrix.AboutZ(Math.PI), Controls: 1),
        ("S", _) => new(GateAction.Phase, GateMatrix.AboutZ(Math.PI / 2)),
        ("T", _) => new(GateAction.Phase, GateMatrix.AboutZ(Math.PI / 4)),
        ("Rz" or "R1", { } turn) => new(GateAction.Phase, GateMatrix.AboutZ(turn)),
        ("Rz" or "R1" or "R1Frac" or "Rzz", _) => new(GateAction.Phase),
        ("H", _) => new(GateAction.Rotate, GateMatrix.H),
        ("SX", _) => new(GateAction.Rotate, GateMatrix.AboutX(Math.PI / 2)),
        ("Rx", { } turn) => new(GateAction.Rotate, GateMatrix.AboutX(turn)),
        ("Ry", { } turn) => new(GateAction.Rotate, GateMatrix.AboutY(turn)),
        ("SWAP", _) => new(GateAction.Swap),
        ("Rx" or "Ry" or "R" or "RFrac" or "Exp" or "U3" or "GlobalPhase", _) => new(GateAction.Unitary),
        ("Rxx" or "Ryy" or "ISWAP" or "ApplyPauli" or "ApplyUnitary", _) => new(GateAction.Unitary),
        ("M" or "MeasureEach", _) => new(GateAction.Measure),
        ("Reset" or "ResetAll" or "MResetX" or "MResetY" or "MResetZ", _) => new(GateAction.Reset),
        ("MeasureInteger" or "MeasureBigInteger", _) => new(GateAction.Reset),
        ("Measure", _) => new(GateAction.Escape),
        _ => null,
    };
}
