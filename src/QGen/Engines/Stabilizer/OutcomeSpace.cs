using static QGen.Engines.Stabilizer.BitRows;

namespace QGen.Engines.Stabilizer;

/// <summary>
/// What measuring a list of qubits can give: some are fair coins, and each other is a parity of those.
/// </summary>
/// <remarks>Its masks have a bit for each place in the list.</remarks>
internal sealed class OutcomeSpace
{
    // So many coins are the leading bits of a uniform number, which spreads even numbers evenly.
    private const int CoinsOfUniform = 32;

    private readonly int words;

    // Products of the images of Z, by the first qubit on which they have an X.
    private readonly Dictionary<int, Product> echelon = [];

    /// <param name="tableau">The state.</param>
    /// <param name="qubits">Its qubits, or -1 for one outside it, which is 0.</param>
    /// <param name="heartbeat">Called now and then; it may throw.</param>
    public OutcomeSpace(Tableau tableau, ReadOnlySpan<int> qubits, Action? heartbeat)
    {
        (words, Origin) = (tableau.Words, new ulong[WordsFor(qubits.Length)]);
        for (var place = 0; place < qubits.Length; place++)
        {
            if (qubits[place] < 0)
            {
                Parities.Add((place, []));
                continue;
            }

            heartbeat?.Invoke();
            var image = tableau.ImageOfZ(qubits[place], out var turns).ToArray();
            var product = Reduce(image, turns);
            if (First(image.AsSpan(0, words)) is >= 0 and var pivot)
            {
                Flip(product.Factors, place);
                echelon[pivot] = product;
                Coins.Add(place);
                continue;
            }

            Parities.Add((place, product.Factors));
            if (product.Turns == 2)
            {
                Flip(Origin, place);
            }
        }
    }

    public List<int> Coins { get; } = [];

    /// <summary>Each other place, with the coins that flip it.</summary>
    public List<(int Place, ulong[] Coins)> Parities { get; } = [];

    /// <summary>The outcome where all coins are 0.</summary>
    public ulong[] Origin { get; }

    /// <summary>Multiplies a product of Paulis by images of Z, until it has no X or none of them helps.</summary>
    public Product Reduce(ulong[] paulis, int turns)
    {
        var factors = new ulong[Origin.Length];
        while (echelon.TryGetValue(First(paulis.AsSpan(0, words)), out var known))
        {
            turns += known.Turns + Multiply(paulis, known.Paulis);
            Xor(factors, known.Factors);
        }

        return new(paulis, turns & 3, factors);
    }

    /// <summary>The places that a coin flips, with its own.</summary>
    public ulong[] FlipsOf(int coin)
    {
        var flips = new ulong[Origin.Length];
        Flip(flips, coin);
        foreach (var (place, coins) in Parities)
        {
            flips[place >> 6] |= coins.Length > 0 && Has(coins, coin) ? 1UL << place : 0;
        }

        return flips;
    }

    public double Probability(ReadOnlySpan<bool> bits)
    {
        var outcome = new ulong[Origin.Length];
        for (var place = 0; place < bits.Length; place++)
        {
            outcome[place >> 6] |= bits[place] ? 1UL << place : 0;
        }

        return Parities.TrueForAll(each => ValueOf(each, outcome) == Has(outcome, each.Place))
            ? Math.ScaleB(1, -Coins.Count)
            : 0;
    }

    /// <summary>
    /// Writes the outcome for a uniform number into zeros. Coins beyond its leading bits are hashed from it.
    /// </summary>
    public void Draw(double uniform, Span<ulong> outcome)
    {
        var more = Coins.Count > CoinsOfUniform ? new SplitMix64(BitConverter.DoubleToUInt64Bits(uniform)) : null;
        var coins = (ulong)Math.ScaleB(uniform, CoinsOfUniform) << CoinsOfUniform;
        for (var i = 0; i < Coins.Count; i++, coins <<= 1)
        {
            coins = i % 64 == CoinsOfUniform ? more!.Next() : coins;
            outcome[Coins[i] >> 6] |= (coins >> 63) << Coins[i];
        }

        foreach (var parity in Parities)
        {
            outcome[parity.Place >> 6] |= ValueOf(parity, outcome) ? 1UL << parity.Place : 0;
        }
    }

    private bool ValueOf((int Place, ulong[] Coins) parity, ReadOnlySpan<ulong> outcome) =>
        Has(Origin, parity.Place) != (Overlap(outcome, parity.Coins) == 1);

    /// <summary>A product of Paulis, and the coins whose images of Z have gone into it.</summary>
    internal sealed record Product(ulong[] Paulis, int Turns, ulong[] Factors);
}
