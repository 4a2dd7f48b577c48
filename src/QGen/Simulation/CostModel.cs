namespace QGen.Simulation;

/// <summary>Rough nanoseconds for each kind of work, for choosing an engine. They are constants, so that a seed fixes the choice.</summary>
internal static class CostModel
{
    public const double FlipPerRow = 1.0 / 400;
    public const double PhasePerRow = 0.5;
    public const double SplitPerRow = 5;
    public const double MixPerRow = 15;
    public const double MixCall = 80;

    /// <summary>Moving one amplitude from either form to the other.</summary>
    public const double MovePerRow = 25;

    public static double SparsePerRow(GateShape shape) => shape switch
    {
        GateShape.Permutation => FlipPerRow,
        GateShape.Diagonal => PhasePerRow,
        _ => MixPerRow,
    };

    /// <summary>Gates on a dense state, and passes over it for probabilities and collapses.</summary>
    public static double Dense(int qubits, long gates, long passes) =>
        (gates * (60 + Math.ScaleB(0.1, qubits))) + (passes * (100 + Math.ScaleB(0.5, qubits)));

    /// <summary>Setting up a dense state, or reading one out.</summary>
    public static double Conversion(int qubits, double rows) => 3000 + Math.ScaleB(2, qubits) + (rows * MovePerRow);

    /// <summary>Whether so many rows justify the memory of a dense state. The larger it is, the fuller it has to be.</summary>
    public static bool IsWorthDenseMemory(int qubits, double rows) => Math.ScaleB(rows, Math.Clamp(31 - qubits, 2, 8)) >= Math.ScaleB(1, qubits);
}
