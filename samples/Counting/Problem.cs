using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Samples;

internal static partial class Problem
{
    /// <summary>Plain C#, from which <c>FormulaPhaseOracle</c> and <c>FormulaInputWidth</c> are generated.</summary>
    [Oracle]
    public static bool Formula(bool a, bool b, bool c, bool d) => a && (!b || c) && d;

    /// <summary>The exact probability of each reading of the counting register, with a diffuser of either sign.</summary>
    public static double[] Readings(int countingQubits, bool negateDiffuser)
    {
        using var counting = Register.Allocate(countingQubits);
        using var search = Register.Allocate(FormulaInputWidth);
        ApplyToEach(H, search);
        PhaseEstimation.TextbookUnitary((power, qs) => Rounds(power, negateDiffuser, qs), counting, search);

        var probabilities = Inspect.Probabilities(counting);
        ResetAll([.. counting, .. search]);
        return probabilities;
    }

    [Operation]
    private static partial void Rounds(long count, bool negateDiffuser, Register qs)
    {
        for (var i = 0L; i < count; i++)
        {
            FormulaPhaseOracle(qs);
            Grover.Diffuse(qs);
            if (negateDiffuser) GlobalPhase(Math.PI);
        }
    }
}
