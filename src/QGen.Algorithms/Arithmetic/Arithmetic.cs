using System.Numerics;

namespace QGen.Algorithms;

/// <summary>Reversible arithmetic on unsigned integers, with index 0 the least significant bit.</summary>
/// <remarks>
/// Constants may have any width and sign. Each adjoint subtracts or divides. In the costs, n is the length of the
/// register that changes, and a transform is a <see cref="Fourier.Qft"/> without its swaps.
/// </remarks>
public static partial class Arithmetic
{
    /// <summary>x += b, modulo 2^n.</summary>
    /// <remarks>Cost: two transforms and n rotations, with no work qubit; or by ripple carry 2n CCNOTs, with n + 1 work qubits.</remarks>
    [Operation]
    public static partial void AddConstant(BigInteger b, Register x, Adder adder = Adder.Fourier)
    {
        Require.Distinct(x);
        Require.Defined(adder);
        if (adder == Adder.Fourier)
        {
            FourierArithmetic.AddConstant(b, x);
        }
        else
        {
            RippleCarryArithmetic.AddConstant(b, x);
        }
    }

    /// <summary>b += a, modulo 2^n. The lengths may differ: one more qubit in b keeps the carry.</summary>
    /// <remarks>
    /// Cost: two transforms and n(n + 1)/2 controlled rotations, with no work qubit; or by ripple carry 2n CCNOTs,
    /// with one work qubit and one more for each that a is shorter.
    /// </remarks>
    [Operation(CountOnce = true)]
    public static partial void Add(Register a, Register b, Adder adder = Adder.Fourier)
    {
        Require.Disjoint(a, b);
        Require.Defined(adder);
        if (adder == Adder.Fourier)
        {
            FourierArithmetic.Add(a, b);
        }
        else
        {
            RippleCarryArithmetic.Add(a, b);
        }
    }

    /// <summary>Takes the <see cref="Fourier.Qft"/> of x to that of x + b, so that several additions can share one transform.</summary>
    /// <remarks>Cost: n rotations; no work qubit.</remarks>
    [Operation]
    public static partial void AddConstantInFourierBasis(BigInteger b, Register x)
    {
        Require.Distinct(x);
        FourierArithmetic.PhaseAddConstant(b, x.Reversed());
    }

    /// <summary>Takes the <see cref="Fourier.Qft"/> of b to that of a + b. The register a stays in the computational basis.</summary>
    /// <remarks>Cost: n(n + 1)/2 controlled rotations; no work qubit.</remarks>
    [Operation(CountOnce = true)]
    public static partial void AddInFourierBasis(Register a, Register b)
    {
        Require.Disjoint(a, b);
        FourierArithmetic.PhaseAdd(a, b.Reversed());
    }

    /// <summary>b += a x, modulo 2^n.</summary>
    /// <remarks>
    /// Cost for m qubits in x: two transforms and at most m n controlled rotations, with no work qubit; or by ripple carry
    /// at most 2 m n CCNOTs, with n + 1 work qubits.
    /// </remarks>
    [Operation]
    public static partial void MultiplyAdd(BigInteger a, Register x, Register b, Adder adder = Adder.Fourier)
    {
        Require.Disjoint(x, b);
        Require.Defined(adder);
        if (adder == Adder.Fourier)
        {
            FourierArithmetic.MultiplyAdd(a, x, b);
        }
        else
        {
            RippleCarryArithmetic.MultiplyAdd(a, x, b);
        }
    }
}
