using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Samples;

/// <summary>Writes numbers into registers, computes on them, and measures the answer.</summary>
internal sealed partial class Calculator(int bits, Adder adder)
{
    [Operation]
    public partial long Add(int a, int b)
    {
        using var addend = Register.Allocate(bits);
        using var sum = Register.Allocate(bits + 1);
        XorConstant(b, sum);
        Within(() => XorConstant(a, addend), apply: () => Arithmetic.Add(addend, sum, adder));
        return MeasureInteger(sum);
    }

    [Operation]
    public partial long AddModulo(int a, int b, int modulus) => Compute(b, x => Arithmetic.AddConstantModulo(a, modulus, x, adder));

    [Operation]
    public partial long MultiplyModulo(int a, int b, int modulus) => Compute(b, x => Arithmetic.MultiplyModulo(a, modulus, x, adder));

    /// <summary>The inverse of a multiplication is a division, and nobody had to write it.</summary>
    [Operation]
    public partial long DivideModulo(int a, int b, int modulus) => Compute(b, x => Arithmetic.MultiplyModuloAdjoint(a, modulus, x, adder));

    [Operation]
    private partial long Compute(int input, Unitary operation)
    {
        using var x = Register.Allocate(bits);
        XorConstant(input, x);
        operation(x);
        return MeasureInteger(x);
    }
}
