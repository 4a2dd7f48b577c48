using System.Numerics;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Draper's and Beauregard's constructions, on arguments that have been checked.</summary>
/// <remarks>In the phase basis, qubit i of a register that holds x has the relative phase 2 pi x/2^(i + 1).</remarks>
internal static partial class FourierArithmetic
{
    [Operation]
    public static partial void AddConstant(BigInteger b, Register x) => Within(() => ToPhases(x), apply: () => PhaseAddConstant(b, x));

    [Operation]
    public static partial void Add(Register a, Register b) => Within(() => ToPhases(b), apply: () => PhaseAdd(a, b));

    [Operation]
    public static partial void MultiplyAdd(BigInteger a, Register x, Register b) =>
        Within(() => ToPhases(b), apply: () =>
        {
            for (var i = 0; i < x.Length; i++)
            {
                PhaseAddConstantControlled(x[i], a << i, b);
            }
        });

    [Operation(SelfAdjoint = true)]
    public static partial void LessThan(Register a, Register b, Qubit target)
    {
        using var padding = Register.Allocate(Math.Max(b.Length - a.Length, 0) + 1);
        Register difference = [.. a, .. padding];
        Within(() => AddAdjoint(b, difference), apply: () => CNOT(difference[^1], target));
    }

    [Operation(SelfAdjoint = true)]
    public static partial void LessThanConstant(BigInteger bound, Register x, Qubit target)
    {
        using var sign = Qubit.Allocate();
        Register difference = [.. x, sign];
        Within(() => AddConstant(-bound, difference), apply: () => CNOT(sign, target));
    }

    [Operation]
    public static partial void AddConstantModulo(BigInteger a, BigInteger modulus, Register b)
    {
        using var sign = Qubit.Allocate();
        using var undershot = Qubit.Allocate();
        Register signed = [.. b, sign];
        Within(() => ToPhases(signed), apply: () => PhaseAddModulo(a, modulus, signed, undershot));
    }

    [Operation]
    public static partial void MultiplyAddModulo(BigInteger a, BigInteger modulus, Register x, Register b)
    {
        var addends = NumberTheory.Doublings(a, modulus, x.Length);
        using var sign = Qubit.Allocate();
        using var undershot = Qubit.Allocate();
        Register signed = [.. b, sign];
        Within(() => ToPhases(signed), apply: () =>
        {
            for (var i = 0; i < x.Length; i++)
            {
                PhaseAddModuloControlled(x[i], addends[i], modulus, signed, undershot);
            }
        });
    }

    /// <summary>x += b, for x in the phase basis.</summary>
    [Operation]
    public static partial void PhaseAddConstant(BigInteger b, Register x)
    {
        var angles = AnglesOf(b, x.Length);
        for (var i = 0; i < x.Length; i++)
        {
            if (angles[i] != 0)
            {
                R1(angles[i], x[i]);
            }
        }
    }

    /// <summary>b += a, for b in the phase basis.</summary>
    [Operation]
    public static partial void PhaseAdd(Register a, Register b)
    {
        for (var i = 0; i < a.Length; i++)
        {
            for (var j = i; j < b.Length; j++)
            {
                R1FracControlled(a[i], 1, j - i, b[j]);
            }
        }
    }

    /// <summary>b = (b + a) mod modulus, for b in the phase basis with a sign bit on top, and a clean work qubit.</summary>
    [Operation]
    private static partial void PhaseAddModulo(BigInteger a, BigInteger modulus, Register b, Qubit undershot)
    {
        var sign = b[^1];
        PhaseAddConstant(a - modulus, b);
        Within(() => ToPhasesAdjoint(b), apply: () => CNOT(sign, undershot));
        GiveBackControlled(undershot, modulus, b);

        // The modulus was given back exactly where the result is at least a.
        Within(() => { PhaseAddConstant(-a, b); ToPhasesAdjoint(b); X(sign); }, apply: () => CNOT(sign, undershot));
    }

    // The one constant that recurs, so the only one whose count is worth keeping.
    [Operation(CountOnce = true)]
    private static partial void GiveBack(BigInteger modulus, Register b) => PhaseAddConstant(modulus, b);

    [Operation(CountOnce = true)]
    private static partial void ToPhases(Register qs) => Fourier.QftWithoutSwaps(qs.Length, qs);

    // 2 pi (b mod 2^(i + 1))/2^(i + 1) for each i. Each halving also halves the rounding error, so a constant of any width stays precise.
    private static double[] AnglesOf(BigInteger b, int length)
    {
        var bytes = NumberTheory.LowBits(b, length).ToByteArray();
        var angles = new double[length];
        var turns = 0.0;
        for (var i = 0; i < length; i++)
        {
            var bit = i / 8 < bytes.Length ? (bytes[i / 8] >> (i % 8)) & 1 : 0;
            turns = (turns + bit) / 2;
            angles[i] = Math.Tau * turns;
        }

        return angles;
    }
}
