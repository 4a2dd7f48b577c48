using System.Numerics;

namespace QGen.Algorithms;

// Robust phase estimation.
public static partial class PhaseEstimation
{
    /// <summary>Estimates the phase from a fixed list of experiments at the powers 1, 2, ..., 2^(bits - 1) (Kimmel, Low and Yoder).</summary>
    /// <remarks>
    /// The root-mean-square error is at most 2 pi/2^bits, and at most 10.7 pi/Q, where Q sums the powers used.
    /// Cost: one work qubit, and about 2.5 (bits - j) + 0.5 shots in each of two quadratures at the power 2^j, so that Q is about
    /// 12.5 2^bits.
    /// </remarks>
    public static double Robust(int bits, DiscreteOracle oracle, Register state)
    {
        Require.Between(bits, 1, MaxBits);
        Check(oracle, state);

        // The last experiments place the phase more finely than the step 2 pi/2^bits.
        const int FractionBits = 32;
        var reading = RobustReading(bits, FractionBits, j => oracle(1L << j, state));
        return Angle.Wrap(Math.Tau * Math.ScaleB((double)reading, -(bits + FractionBits)));
    }

    /// <summary>Reads 2^(bits + fractionBits) phi/(2 pi), for any number of bits.</summary>
    /// <param name="bits">The number of powers.</param>
    /// <param name="fractionBits">How many more bits the reading has.</param>
    /// <param name="applySquared">Given j, applies U^(2^j).</param>
    internal static BigInteger RobustReading(int bits, int fractionBits, Action<int> applySquared)
    {
        // The phase of the latest power, in turns.
        var (whole, fraction) = (BigInteger.Zero, 0.0);
        for (var j = 0; j < bits; j++)
        {
            var shots = 2 * (int)Math.Ceiling(((2.5 * (bits - j)) + 0.5) / 2);
            var cosine = Quadrature(shots, 0, () => applySquared(j));
            var sine = Quadrature(shots, Math.PI / 2, () => applySquared(j));
            var measured = Math.Atan2(sine, cosine) / Math.Tau;

            // The experiments see no whole turns: take the number that agrees best with twice the last estimate.
            whole = (2 * whole) + (int)Math.Round((2 * fraction) - measured);
            fraction = measured;
        }

        var reading = (whole << (fractionBits + 1)) + (long)Math.Round(Math.ScaleB(fraction, fractionBits + 1));
        return NumberTheory.LowBits(reading, bits + fractionBits);
    }

    // Estimates cos(phase - reference).
    private static double Quadrature(int shots, double reference, Action unitary) =>
        Enumerable.Range(0, shots).Average(_ => Interfere(reference, unitary) == Result.Zero ? 1 : -1);
}
