using System.Numerics;
using MathNet.Numerics;

namespace QGen.Algorithms;

/// <summary>All ways to put the electrons of one spin into the orbitals. A string has a bit for each orbital.</summary>
internal static class SpinStrings
{
    public static double Count(int orbitals, int electrons) => SpecialFunctions.Binomial(orbitals, electrons);

    /// <summary>The strings in ascending order.</summary>
    public static ulong[] All(int orbitals, int electrons) => electrons == 0 ? [0] :
    [
        .. from highest in Enumerable.Range(electrons - 1, orbitals - electrons + 1)
           from lower in All(highest, electrons - 1)
           select lower | (1UL << highest),
    ];

    /// <summary>The orbitals that a string fills.</summary>
    public static IEnumerable<int> Filled(ulong bits)
    {
        for (; bits != 0; bits &= bits - 1)
        {
            yield return BitOperations.TrailingZeroCount(bits);
        }
    }

    /// <summary>
    /// Each a†_to a_from that does not destroy a string, even with both the same, and what it makes of it.
    /// </summary>
    public static IEnumerable<(int To, int From, ulong Result, int Sign)> Hops(ulong bits, int orbitals) =>
        from source in Filled(bits)
        let rest = bits ^ (1UL << source)
        from target in Filled(~rest & ((1UL << orbitals) - 1))
        let passed = BitOperations.PopCount(rest & (((1UL << source) - 1) ^ ((1UL << target) - 1)))
        select (target, source, rest | (1UL << target), 1 - (2 * (passed % 2)));
}
