using System.Numerics;

namespace QGen.Algorithms.Tests;

public enum Routine
{
    AddConstant,
    Add,
    MultiplyAdd,
    AddConstantModulo,
    MultiplyAddModulo,
    MultiplyModulo,
    ExponentiateModulo,
    LessThan,
    LessThanConstant,
}

/// <summary>One routine with its constants, which reads a register x and changes a register y.</summary>
/// <remarks>A comparison keeps its target in y[0], and what it compares with x above that.</remarks>
internal sealed partial record ArithmeticCase(Routine Routine, Adder Adder, int A, int Modulus)
{
    [Operation]
    public partial void Apply(Register x, Register y)
    {
        switch (Routine)
        {
            case Routine.AddConstant: Arithmetic.AddConstant(A, y, Adder); break;
            case Routine.Add: Arithmetic.Add(x, y, Adder); break;
            case Routine.MultiplyAdd: Arithmetic.MultiplyAdd(A, x, y, Adder); break;
            case Routine.AddConstantModulo: Arithmetic.AddConstantModulo(A, Modulus, y, Adder); break;
            case Routine.MultiplyAddModulo: Arithmetic.MultiplyAddModulo(A, Modulus, x, y, Adder); break;
            case Routine.MultiplyModulo: Arithmetic.MultiplyModulo(A, Modulus, y, Adder); break;
            case Routine.ExponentiateModulo: Arithmetic.ExponentiateModulo(A, Modulus, x, y, Adder); break;
            case Routine.LessThan: Arithmetic.LessThan(x, y[1..], y[0], Adder); break;
            default: Arithmetic.LessThanConstant(A, x, y[0], Adder); break;
        }
    }

    /// <summary>The new y by plain integers. A routine with no modulus of its own is given 2^n.</summary>
    public int Expected(int x, int y) => Routine switch
    {
        Routine.AddConstant or Routine.AddConstantModulo => Reduce(y + A),
        Routine.Add => Reduce(y + x),
        Routine.MultiplyAdd or Routine.MultiplyAddModulo => Reduce(y + (A * x)),
        Routine.MultiplyModulo => Reduce(A * y),
        Routine.ExponentiateModulo => Reduce(BigInteger.Pow(A, x) * y),
        Routine.LessThan => y ^ (x < y >> 1 ? 1 : 0),
        _ => y ^ (x < A ? 1 : 0),
    };

    /// <summary>The four variants, and the plain body inside a block; each says whether it inverts and whether it is controlled.</summary>
    public (bool Inverts, bool IsControlled, Action Run)[] Variants(Qubit control, Register x, Register y) =>
    [
        (false, false, () => Apply(x, y)),
        (true, false, () => ApplyAdjoint(x, y)),
        (false, true, () => ApplyControlled(control, x, y)),
        (true, true, () => ApplyControlledAdjoint(control, x, y)),
        (false, true, () => Gates.Controlled(control, () => Apply(x, y))),
    ];

    private int Reduce(BigInteger value) => (int)(((value % Modulus) + Modulus) % Modulus);
}
