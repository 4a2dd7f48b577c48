using System.Numerics;
using static QGen.Gates;

namespace QGen.Algorithms;

// Arithmetic modulo any number that the register can hold.
public static partial class Arithmetic
{
    /// <summary>b = (b + a) mod modulus, for b &lt; modulus &lt;= 2^n.</summary>
    /// <remarks>
    /// Cost: six transforms and about 4n rotations, with 2 work qubits (Beauregard); or by ripple carry 6n CCNOTs, with n + 2.
    /// </remarks>
    [Operation]
    public static partial void AddConstantModulo(BigInteger a, BigInteger modulus, Register b, Adder adder = Adder.Fourier)
    {
        Require.ModulusFits(modulus, b.Length);
        Require.Distinct(b);
        Require.Defined(adder);
        var addend = NumberTheory.Mod(a, modulus);
        if (adder == Adder.Fourier)
        {
            FourierArithmetic.AddConstantModulo(addend, modulus, b);
        }
        else
        {
            RippleCarryArithmetic.AddConstantModulo(addend, modulus, b);
        }
    }

    /// <summary>b = (b + a x) mod modulus, for any x and b &lt; modulus &lt;= 2^n.</summary>
    /// <remarks>
    /// Cost for m qubits in x: 4m + 2 transforms and about 4 m n rotations, with 2 work qubits; or by ripple carry 6 m n CCNOTs, with n + 2.
    /// </remarks>
    [Operation]
    public static partial void MultiplyAddModulo(BigInteger a, BigInteger modulus, Register x, Register b, Adder adder = Adder.Fourier)
    {
        Require.ModulusFits(modulus, b.Length);
        Require.Disjoint(x, b);
        Require.Defined(adder);
        if (adder == Adder.Fourier)
        {
            FourierArithmetic.MultiplyAddModulo(a, modulus, x, b);
        }
        else
        {
            RippleCarryArithmetic.MultiplyAddModulo(a, modulus, x, b);
        }
    }

    /// <summary>x = a x mod modulus, in place, for x &lt; modulus &lt;= 2^n and an a that is coprime to the modulus.</summary>
    /// <remarks>
    /// Cost: 8n + 4 transforms, about 4n^3 gates, with n + 2 work qubits; or by ripple carry 12n^2 CCNOTs (14n^2 + 5n under a
    /// control), with 2n + 2.
    /// </remarks>
    [Operation]
    public static partial void MultiplyModulo(BigInteger a, BigInteger modulus, Register x, Adder adder = Adder.Fourier)
    {
        Require.ModulusFits(modulus, x.Length);
        Require.Coprime(a, modulus);
        Require.Distinct(x);
        Require.Defined(adder);
        var inverse = NumberTheory.Inverse(a, modulus);

        // (x, 0) -> (x, a x) -> (a x, x) -> (a x, 0)
        using var product = Register.Allocate(x.Length);
        MultiplyAddModulo(a, modulus, x, product, adder);
        Exchange(x, product);
        MultiplyAddModuloAdjoint(inverse, modulus, x, product, adder);
    }

    /// <summary>
    /// x = a^exponent x mod modulus, for x &lt; modulus &lt;= 2^n and an a that is coprime to the modulus. From x = 1 it gives the
    /// power.
    /// </summary>
    /// <remarks>Cost: one controlled <see cref="MultiplyModulo"/> for each qubit of the exponent.</remarks>
    [Operation]
    public static partial void ExponentiateModulo(BigInteger a, BigInteger modulus, Register exponent, Register x, Adder adder = Adder.Fourier)
    {
        Require.ModulusFits(modulus, x.Length);
        Require.Coprime(a, modulus);
        Require.Disjoint(exponent, x);
        Require.Defined(adder);
        var squares = NumberTheory.Squares(a, modulus, exponent.Length);
        for (var i = 0; i < exponent.Length; i++)
        {
            MultiplyModuloControlled(exponent[i], squares[i], modulus, x, adder);
        }
    }

    // Three CNOTs for each pair, of which a control needs only the middle one.
    [Operation(SelfAdjoint = true)]
    private static partial void Exchange(Register a, Register b)
    {
        for (var i = 0; i < a.Length; i++)
        {
            Within(() => CNOT(b[i], a[i]), apply: () => CNOT(a[i], b[i]));
        }
    }
}
