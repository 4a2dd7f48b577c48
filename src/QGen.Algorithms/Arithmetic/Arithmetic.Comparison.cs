using System.Numerics;

namespace QGen.Algorithms;

// Comparison.
public static partial class Arithmetic
{
    /// <summary>Flips the target where a &lt; b. The lengths may differ.</summary>
    /// <remarks>
    /// Cost for the greater length n: two <see cref="Add"/>s on n + 1 qubits, or by ripple carry 2n CCNOTs.
    /// One work qubit, and at most one more for each by which the lengths differ.
    /// </remarks>
    [Operation(SelfAdjoint = true, CountOnce = true)]
    public static partial void LessThan(Register a, Register b, Qubit target, Adder adder = Adder.Fourier)
    {
        Require.Disjoint(a, b);
        Require.Disjoint(a, target);
        Require.Disjoint(b, target);
        Require.Defined(adder);
        if (adder == Adder.Fourier)
        {
            FourierArithmetic.LessThan(a, b, target);
        }
        else
        {
            RippleCarryArithmetic.LessThan(a, b, target);
        }
    }

    /// <summary>Flips the target where x &lt; <paramref name="bound"/>.</summary>
    /// <remarks>
    /// Cost: two <see cref="AddConstant"/>s on n + 1 qubits, with one work qubit; or by ripple carry 2n CCNOTs, with n + 1.
    /// </remarks>
    [Operation(SelfAdjoint = true)]
    public static partial void LessThanConstant(BigInteger bound, Register x, Qubit target, Adder adder = Adder.Fourier)
    {
        Require.Disjoint(x, target);
        Require.Defined(adder);
        if (bound >= BigInteger.One << x.Length)
        {
            Gates.X(target);
        }
        else if (bound > 0 && adder == Adder.Fourier)
        {
            FourierArithmetic.LessThanConstant(bound, x, target);
        }
        else if (bound > 0)
        {
            RippleCarryArithmetic.LessThanConstant(bound, x, target);
        }
    }
}
