using MathNet.Numerics;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>The amplified Taylor series of exp(-iHt), for a time so short that its weights sum to at most 2.</summary>
/// <remarks>
/// The usual circuit takes an index register for each power of H. Here the same polynomial is written in Chebyshev polynomials
/// T_j(H), which are the powers of one walk operator, so a single index register serves every order.
/// </remarks>
internal sealed partial class TaylorSegment
{
    private readonly LinearCombination? combination;
    private readonly double offsetPhase;
    private readonly double quarterTurn;
    private readonly double[] amplitudes;
    private readonly double dampingAngle;
    private readonly int degreeQubits;

    public TaylorSegment(Hamiltonian h, double time, int order)
    {
        var traceless = h - h.Offset;
        var weights = ChebyshevWeights(traceless.OneNorm * Math.Abs(time), order);
        combination = traceless.Terms.Count == 0 ? null : new(traceless);
        offsetPhase = -h.Offset * time;
        quarterTurn = Math.CopySign(Math.PI / 2, time);
        amplitudes = [.. weights.Select(Math.Sqrt)];
        dampingAngle = 2 * Math.Acos(Math.Min(1, weights.Sum() / 2));
        degreeQubits = StatePreparation.QubitsFor(order + 1);
    }

    public int WorkQubits => 1 + degreeQubits + (combination?.IndexQubits ?? 0);

    [Operation]
    public partial void Apply(Register work, Register qs)
    {
        GlobalPhase(offsetPhase);
        if (combination is not null)
        {
            // One round takes an amplitude of 1/2, which is sin(pi/6), to sin(pi/2).
            AmplitudeAmplification.ApplyOblivious(ReflectionPhases.Standard(1), Reflections.AboutZero, Reflections.AboutZero, EncodeHalf, work, qs);
        }
    }

    // The w_j, none negative, for which the series of exp(-i tau x) is the sum of w_j (-i)^j T_j(x). They come from
    // x^k = 2^-k sum over m of C(k, m) T_|k - 2m|(x).
    private static double[] ChebyshevWeights(double tau, int order)
    {
        var weights = new double[order + 1];
        for (var k = 0; k <= order; k++)
        {
            for (var m = 0; m <= k; m++)
            {
                var sign = Math.Min(m, k - m) % 2 == 0 ? 1 : -1;
                weights[Math.Abs(k - (2 * m))] += sign * Math.Pow(tau / 2, k) / (SpecialFunctions.Factorial(m) * SpecialFunctions.Factorial(k - m));
            }
        }

        return weights;
    }

    // Applies half the series where the work qubits start and end in 0.
    [Operation]
    private partial void EncodeHalf(Register work, Register qs)
    {
        var degree = work.Slice(1, degreeQubits);
        var index = work[(1 + degreeQubits)..];
        Ry(dampingAngle, work[0]);
        Within(() => StatePreparation.Prepare(amplitudes, degree), apply: () =>
        {
            for (var bit = 0; bit < degree.Length; bit++)
            {
                for (var k = 0; k < 1 << bit; k++)
                {
                    WalkControlled(degree[bit], index, qs);
                }
            }
        });
    }

    // Forwards in time, j steps apply (-i)^j T_j(H/OneNorm) where the index starts and ends in 0.
    [Operation]
    private partial void Walk(Register index, Register qs)
    {
        combination!.BlockEncode(index, qs);
        Reflections.AboutZero(Math.PI, index);
        GlobalPhase(quarterTurn);
    }
}
