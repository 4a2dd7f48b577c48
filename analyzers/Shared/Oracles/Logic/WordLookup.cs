using System.Numerics;

namespace QGen.Oracles;

/// <summary>Reads a table of constants, as an exclusive or of products of the index's bits.</summary>
internal static class WordLookup
{
    /// <summary>Where the index is past the last entry, the result means nothing.</summary>
    public static Word Read(LogicGraph graph, Bit[] index, BigInteger[] entries) =>
        Word.Of(ValueRange.Around(entries), width =>
        {
            var terms = Terms(entries);
            bool Has(int term, int column) => !(terms[term] >> column).IsEven;
            int[] products = [.. Enumerable.Range(0, terms.Length).Where(term => (term & (term - 1)) != 0)];

            // A column that multiplies no two bits of the index needs no qubit.
            List<int> stored =
                [.. Enumerable.Range(0, width).Where(column => products.Any(term => Has(term, column)))];
            ulong Packed(int term) =>
                stored.Select((column, i) => Has(term, column) ? 1ul << i : 0).Aggregate(0ul, (a, b) => a | b);
            var outputs = stored.Count == 0
                ? []
                : graph.Add(
                    new LogicNode.Lookup(index, [.. Enumerable.Range(0, terms.Length).Select(Packed)], stored.Count));
            return Enumerable.Range(0, width).Select(column => stored.IndexOf(column) is >= 0 and var output
                ? outputs[output]
                : index.Where((_, i) => 1 << i < terms.Length && Has(1 << i, column))
                    .Aggregate(Has(0, column) ? Bit.True : Bit.False, graph.Xor));
        });

    // The Moebius transform. An entry is the exclusive or of the terms whose bits are among those of its index.
    private static BigInteger[] Terms(BigInteger[] entries)
    {
        BigInteger[] terms = [.. entries];
        for (var bit = 1; bit < terms.Length; bit <<= 1)
        {
            for (var term = bit; term < terms.Length; term = (term + 1) | bit)
            {
                terms[term] ^= terms[term ^ bit];
            }
        }

        return terms;
    }
}
