using System.Numerics;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>The constructions on the adder of Cuccaro, Draper, Kutin and Moulton, on arguments that have been checked.</summary>
/// <remarks>
/// A constant is loaded into a work register. An addition under a <c>condition</c> loads 0 where the condition fails,
/// so that the adder needs no control for it. A <c>work</c> register is clean: the carry into bit 0, then room for the constant.
/// </remarks>
internal static partial class RippleCarryArithmetic
{
    [Operation]
    public static partial void AddConstant(BigInteger b, Register x)
    {
        using var work = Register.Allocate(x.Length + 1);
        AddIf(b, condition: [], x, work);
    }

    [Operation]
    public static partial void Add(Register a, Register b)
    {
        var used = Math.Min(a.Length, b.Length);
        using var carry = Qubit.Allocate();
        using var padding = Register.Allocate(b.Length - used);
        Sum([carry, .. a[..used], .. padding], b);
    }

    [Operation]
    public static partial void MultiplyAdd(BigInteger a, Register x, Register b)
    {
        var used = Math.Min(x.Length, b.Length);
        using var work = Register.Allocate(b.Length + 1);
        for (var i = 0; i < used; i++)
        {
            AddIf(a, condition: x[i], b[i..], work[i..]);
        }
    }

    [Operation(SelfAdjoint = true)]
    public static partial void LessThan(Register a, Register b, Qubit target)
    {
        var width = Math.Max(a.Length, b.Length);
        using var carry = Qubit.Allocate();
        using var padA = Register.Allocate(width - a.Length);
        using var padB = Register.Allocate(width - b.Length);
        Exceeds([carry, .. b, .. padB], [.. a, .. padA], target);
    }

    [Operation(SelfAdjoint = true)]
    public static partial void LessThanConstant(BigInteger bound, Register x, Qubit target)
    {
        using var work = Register.Allocate(x.Length + 1);
        Within(() => XorConstant(bound, work[1..]), apply: () => Exceeds(work, x, target));
    }

    [Operation]
    public static partial void AddConstantModulo(BigInteger a, BigInteger modulus, Register b)
    {
        using var work = Register.Allocate(b.Length + 1);
        using var wraps = Qubit.Allocate();
        AddModuloIf(a, modulus, condition: [], b, work, wraps);
    }

    [Operation]
    public static partial void MultiplyAddModulo(BigInteger a, BigInteger modulus, Register x, Register b)
    {
        var addends = NumberTheory.Doublings(a, modulus, x.Length);
        using var work = Register.Allocate(b.Length + 1);
        using var wraps = Qubit.Allocate();
        for (var i = 0; i < x.Length; i++)
        {
            AddModuloIf(addends[i], modulus, condition: x[i], b, work, wraps);
        }
    }

    [Operation]
    private static partial void AddIf(BigInteger a, Register condition, Register b, Register work)
    {
        var addend = NumberTheory.LowBits(a, b.Length);
        Within(() => XorConstantControlled(condition, addend, work[1..]), apply: () => Sum(work, b));
    }

    [Operation]
    private static partial void AddModuloIf(BigInteger a, BigInteger modulus, Register condition, Register b, Register work, Qubit wraps)
    {
        var constant = work[1..];
        var reduced = NumberTheory.LowBits(a - modulus, b.Length);

        // b + a reaches the modulus exactly where b + (a - modulus + 2^n) overflows.
        Within(() => XorConstantControlled(condition, reduced, constant), apply: () => Overflows(work, b, wraps));
        Within(() => XorConstantControlled(condition, a, constant), apply: () =>
        {
            // Add a, or a - modulus where the sum wraps. Only a sum that wrapped is below a.
            Within(() => XorConstantControlled(wraps, a ^ reduced, constant), apply: () => Sum(work, b));
            Exceeds(work, b, wraps);
        });
    }

    /// <summary>b += a, where <paramref name="chain"/> is a clean qubit followed by a.</summary>
    /// <remarks>
    /// Adding a to the complement of the sum has the same carries as adding it to b. So the complement is written
    /// while the carries stand, and they undo themselves; a control needs none of their gates.
    /// </remarks>
    [Operation(CountOnce = true)]
    private static partial void Sum(Register chain, Register b)
    {
        Within(() => Ripple(chain, b), apply: () =>
        {
            for (var i = 0; i < b.Length; i++)
            {
                CNOT(chain[i], b[i]);
                X(b[i]);
            }
        });
        Complement(b);
    }

    /// <summary>Flips the target where a + b reaches 2^n.</summary>
    [Operation(SelfAdjoint = true, CountOnce = true)]
    private static partial void Overflows(Register chain, Register b, Qubit target) =>
        Within(() => Ripple(chain, b), apply: () => CNOT(chain[^1], target));

    /// <summary>Flips the target where a > b.</summary>
    [Operation(SelfAdjoint = true, CountOnce = true)]
    private static partial void Exceeds(Register chain, Register b, Qubit target) =>
        Within(() => Complement(b), apply: () => Overflows(chain, b, target));

    /// <summary>
    /// The majority gates. They leave carry_i xor a_i in chain[i], a_i xor b_i in b[i], and the last carry on top of the chain.
    /// </summary>
    [Operation]
    private static partial void Ripple(Register chain, Register b)
    {
        for (var i = 0; i < b.Length; i++)
        {
            CNOT(chain[i + 1], b[i]);
            CNOT(chain[i + 1], chain[i]);
            CCNOT(chain[i], b[i], chain[i + 1]);
        }
    }

    [Operation(SelfAdjoint = true)]
    private static partial void Complement(Register qs)
    {
        foreach (var q in qs)
        {
            X(q);
        }
    }
}
