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
    [Operation]
    public static partial double Robust(int bits, DiscreteOracle oracle, Register state)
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
    [Operation]
    internal static partial BigInteger RobustReading(int bits, int fractionBits, Action<int> applySquared)
    {
        var (cosines, sines) = (new double[bits], new double[bits]);
        for (var j = 0; j < bits; j++)
        {
            var shots = 2 * (int)Math.Ceiling(((2.5 * (bits - j)) + 0.5) / 2);
            cosines[j] = Quadrature(shots, 0, () => applySquared(j));
            sines[j] = Quadrature(shots, Math.PI / 2, () => applySquared(j));
        }

        return Unwound(cosines, sines, fractionBits);
    }

    // Estimates cos(phase - reference).
    [Operation]
    private static partial double Quadrature(int shots, double reference, Action unitary)
    {
        var sum = 0;
        for (var shot = 0; shot < shots; shot++)
        {
            sum += Interfere(reference, unitary) == Result.Zero ? 1 : -1;
        }

        return (double)sum / shots;
    }

    private static BigInteger Unwound(double[] cosines, double[] sines, int fractionBits)
    {
        // The phase of the latest power, in turns.
        var (whole, fraction) = (BigInteger.Zero, 0.0);
        foreach (var measured in sines.Zip(cosines, (sine, cosine) => Math.Atan2(sine, cosine) / Math.Tau))
        {
            // The experiments see no whole turns: take the number that agrees best with twice the last estimate.
            whole = (2 * whole) + (int)Math.Round((2 * fraction) - measured);
            fraction = measured;
        }

        var reading = (whole << (fractionBits + 1)) + (long)Math.Round(Math.ScaleB(fraction, fractionBits + 1));
        return NumberTheory.LowBits(reading, cosines.Length + fractionBits);
    }
}
