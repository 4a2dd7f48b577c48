using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Samples;

internal static partial class Problem
{
    public const int Variables = 4;

    public static bool Formula(bool a, bool b, bool c, bool d) => a && (!b || c) && d;

    /// <summary>Negates the assignments that satisfy the formula.</summary>
    [Operation]
    public static partial void FormulaPhaseOracle(Register qs)
    {
        var (a, b, c, d) = (qs[0], qs[1], qs[2], qs[3]);
        using var clause = Qubit.Allocate();
        Within(() => { X(c); CCNOT(b, c, clause); X(clause); }, apply: () => ZControlled([a, d], clause));
    }

    /// <summary>The exact probability of each reading of the counting register, with a diffuser of either sign.</summary>
    public static double[] Readings(int countingQubits, bool negateDiffuser)
    {
        using var counting = Register.Allocate(countingQubits);
        using var search = Register.Allocate(Variables);
        ApplyToEach(H, search);
        PhaseEstimation.TextbookUnitary((power, qs) => Rounds(power, negateDiffuser, qs), counting, search);

        double[] probabilities = [.. Enumerable.Range(0, 1 << countingQubits).Select(reading => Inspect.Probability(counting, reading))];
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
