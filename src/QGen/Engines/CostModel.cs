namespace QGen.Engines;

/// <summary>Rough nanoseconds for each kind of work, for choosing a form. They are constants, so that a seed fixes the choice.</summary>
/// <remarks>They were fitted to the `engines` benchmark.</remarks>
internal static class CostModel
{
    /// <summary>Up to so many qubits, a dense state applies a gate in less time than scheduling it takes.</summary>
    public const int MaxUnscheduledQubits = 9;

    public const double FlipPerRow = 1.0 / 400;
    public const double PhasePerRow = 0.3;
    public const double PhaseCall = 25;
    public const double WeightPerRow = 1.5;
    public const double SplitPerRow = 5;
    public const double MixPerRow = 16;
    public const double MixCall = 150;

    /// <summary>Moving one amplitude from either form to the other.</summary>
    public const double MovePerRow = 15;

    public static double SparsePerRow(GateShape shape) => shape switch
    {
        GateShape.Permutation => FlipPerRow,
        GateShape.Diagonal => PhasePerRow,
        _ => MixPerRow,
    };

    /// <summary>Gates on a dense state, and passes over it for probabilities and collapses.</summary>
    public static double Dense(int qubits, long gates, long passes, bool isScheduled = false) =>
        isScheduled || qubits > MaxUnscheduledQubits
        ? (gates * (500 + Math.ScaleB(8, qubits / 2) + Math.ScaleB(0.07, qubits))) + (passes * (1000 + Math.ScaleB(0.5, qubits)))
        : (gates * (15 + Math.ScaleB(0.6, qubits))) + (passes * (30 + Math.ScaleB(1.5, qubits)));

    /// <summary>Setting up a dense state, or reading one out.</summary>
    public static double Conversion(int qubits, double rows, bool isScheduled = false) =>
        (isScheduled || qubits > MaxUnscheduledQubits ? 10_000 : 1000) + Math.ScaleB(3, qubits) + (rows * MovePerRow);

    /// <summary>Whether so many rows justify the memory of a dense state. The larger it is, the fuller it has to be.</summary>
    public static bool IsWorthDenseMemory(int qubits, double rows) => Math.ScaleB(rows, Math.Clamp(31 - qubits, 2, 8)) >= Math.ScaleB(1, qubits);
}
