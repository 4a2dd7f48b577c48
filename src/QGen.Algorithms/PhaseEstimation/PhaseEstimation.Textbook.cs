using System.Numerics;
using static QGen.Gates;

namespace QGen.Algorithms;

// Estimation through the inverse Fourier transform, on a counting register or on one recycled qubit.
public static partial class PhaseEstimation
{
    /// <summary>Estimates the phase as a multiple of 2 pi/2^bits, with a register of 1 to 63 counting qubits.</summary>
    /// <remarks>
    /// The nearest multiple has a probability of at least 4/pi^2; see <see cref="CountingQubits"/> for more.
    /// Cost: <paramref name="bits"/> work qubits, 2^bits - 1 controlled uses of U, and an inverse <see cref="Fourier.Qft"/>.
    /// </remarks>
    [Operation]
    public static partial double Textbook(int bits, DiscreteOracle oracle, Register state)
    {
        Require.Between(bits, 1, MaxBits);
        Check(oracle, state);
        using var counting = Register.Allocate(bits);
        TextbookUnitary(oracle, counting, state);
        return PhaseOf(MeasureInteger(counting), bits);
    }

    /// <summary>
    /// The unitary part of <see cref="Textbook"/>: takes n counting qubits from 0 to near the integer 2^n phi/(2 pi), modulo 2^n.
    /// </summary>
    /// <remarks>Cost: 2^n - 1 controlled uses of U in n calls, and an inverse <see cref="Fourier.Qft"/>; no work qubit.</remarks>
    [Operation]
    public static partial void TextbookUnitary(DiscreteOracle oracle, Register counting, Register state)
    {
        ArgumentNullException.ThrowIfNull(oracle);
        Require.Between(counting.Length, 1, MaxBits);
        Require.Disjoint(counting, state);

        foreach (var q in counting)
        {
            H(q);
        }

        for (var j = 0; j < counting.Length; j++)
        {
            Controlled(counting[j], () => oracle(1L << j, state));
        }

        Fourier.QftAdjoint(counting);
    }

    /// <summary>
    /// <see cref="Textbook"/> with one control qubit, which is measured and reused. The estimates have the same distribution.
    /// </summary>
    /// <remarks>Cost: one work qubit, 2^bits - 1 controlled uses of U, and <paramref name="bits"/> measurements.</remarks>
    [Operation]
    public static partial double Iterative(int bits, DiscreteOracle oracle, Register state)
    {
        Require.Between(bits, 1, MaxBits);
        Check(oracle, state);
        return PhaseOf((long)IterativeReading(bits, j => oracle(1L << j, state)), bits);
    }

    /// <summary>The counting qubits that give a phase within 2 pi/2^bits, except with probability <paramref name="failure"/>.</summary>
    /// <returns>bits + log2(2 + 1/(2 failure)), rounded up.</returns>
    public static int CountingQubits(int bits, double failure)
    {
        Require.Between(bits, 1, MaxBits);
        Require.Uncertain(failure);
        return bits + (int)Math.Ceiling(Math.Log2((4 * failure) + 1) - Math.Log2(2 * failure));
    }

    /// <summary>The phase in [-pi, pi) that a reading of <paramref name="bits"/> counting qubits stands for.</summary>
    public static double PhaseOf(long reading, int bits)
    {
        Require.Between(bits, 1, MaxBits);
        Require.Between(reading, 0, long.MaxValue >> (MaxBits - bits));
        return Angle.Wrap(Math.Tau * Math.ScaleB(reading, -bits));
    }

    /// <summary>Reads 2^bits phi/(2 pi) from its lowest bit up, for any number of bits.</summary>
    /// <param name="bits">The width of the reading.</param>
    /// <param name="applySquared">Given j, applies U^(2^j).</param>
    [Operation]
    internal static partial BigInteger IterativeReading(int bits, Action<int> applySquared)
    {
        var digits = new bool[bits];

        // What the digits read so far add to the phase of the next power, in half turns.
        var known = 0.0;
        for (var k = 0; k < bits; k++)
        {
            digits[k] = Interfere(Math.PI * known, () => applySquared(bits - 1 - k)) == Result.One;
            known = (known + (digits[k] ? 1 : 0)) / 2;
        }

        return digits.Reverse().Aggregate(BigInteger.Zero, (high, digit) => (2 * high) + (digit ? 1 : 0));
    }
}
