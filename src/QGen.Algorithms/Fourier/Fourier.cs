using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>The quantum Fourier transform.</summary>
public static partial class Fourier
{
    /// <summary>Takes |x⟩ to the sum over y of e^{2 pi i x y/N}|y⟩/sqrt(N), where N = 2^n.</summary>
    /// <remarks>
    /// On <c>qs.Reversed()</c> it is the big-endian transform.
    /// Cost: n Hadamards, n(n - 1)/2 controlled rotations and n/2 swaps; no work qubit.
    /// </remarks>
    [Operation(CountOnce = true)]
    public static partial void Qft(Register qs)
    {
        Require.Distinct(qs);
        QftWithoutSwaps(qs.Length, qs);
        ReverseQubits(qs);
    }

    /// <summary><see cref="Qft"/> without its rotations by 2 pi/2^k for k above <paramref name="a"/>, which is from 0 to n.</summary>
    /// <remarks>
    /// The Hadamards always stay, and a = n is exact. <see cref="ApproximationDegree"/> picks a from an error bound.
    /// Cost: n Hadamards, at most n a controlled rotations, and n/2 swaps; no work qubit.
    /// </remarks>
    [Operation(CountOnce = true)]
    public static partial void ApproximateQft(int a, Register qs)
    {
        Require.Between(a, 0, qs.Length);
        Require.Distinct(qs);
        QftWithoutSwaps(a, qs);
        ReverseQubits(qs);
    }

    /// <summary>
    /// A degree at which <see cref="ApproximateQft"/> is within <paramref name="error"/> of <see cref="Qft"/> in operator norm.
    /// </summary>
    /// <returns>log2(qubits/error) + 3 rounded up, and at most <paramref name="qubits"/>.</returns>
    public static int ApproximationDegree(int qubits, double error)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(qubits);
        Require.Positive(error);
        return (int)Math.Clamp(Math.Ceiling(Math.Log2(qubits / error) + 3), 0, qubits);
    }

    /// <summary>Leaves qubit i with the relative phase 2 pi x/2^(i + 1), which is the transform in reversed order.</summary>
    [Operation(CountOnce = true)]
    internal static partial void QftWithoutSwaps(int a, Register qs)
    {
        for (var i = qs.Length - 1; i >= 0; i--)
        {
            H(qs[i]);
            var reach = Math.Min(i, a - 1);
            for (var distance = 1; distance <= reach; distance++)
            {
                R1FracControlled(qs[i - distance], 1, distance, qs[i]);
            }
        }
    }

    [Operation(SelfAdjoint = true)]
    private static partial void ReverseQubits(Register qs)
    {
        for (var i = 0; i < qs.Length / 2; i++)
        {
            SWAP(qs[i], qs[^(i + 1)]);
        }
    }
}
