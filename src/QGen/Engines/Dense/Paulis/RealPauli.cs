namespace QGen.Engines.Dense;

/// <summary>A product of Paulis as it acts on the real numbers in a state's memory.</summary>
/// <remarks>
/// One bit of a number's index tells the real part of an amplitude from the imaginary one. Multiplying by i is then
/// XZ on that bit, so every product, with any power of i, only moves numbers and changes their signs.
/// </remarks>
/// <param name="Flip">It moves each number to the index that differs in these bits.</param>
/// <param name="Parity">It negates those that come from an index with an odd number of ones in these bits.</param>
/// <param name="Factor">It multiplies all by this.</param>
internal readonly record struct RealPauli(ulong Flip, ulong Parity, double Factor);

/// <summary>The indices that have an odd number of ones in some bits, or those that have an even number.</summary>
internal readonly record struct ParityCondition(ulong Mask, bool IsOdd)
{
    public bool HoldsAt(ulong index) => Bits.IsOdd(index & Mask) == IsOdd;
}
