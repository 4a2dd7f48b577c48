namespace QGen.Algorithms;

/// <summary>The numbers that define a molecule's energy in some real orbitals, for each spin.</summary>
/// <remarks>
/// Orbitals count from 0. Spin 0 is up and spin 1 is down. Mode 2i + spin is orbital i with that spin.
/// </remarks>
internal sealed class ElectronIntegrals
{
    /// <summary>The most orbitals, whose modes are the bits of one word.</summary>
    public const int MaxOrbitals = 32;

    private readonly double[][] oneElectron;

    // For two electrons of spin up, one of each with the up one first, and two of spin down.
    private readonly double[][,] twoElectron;

    /// <summary>Creates zeros. Unless they are unrestricted, both spins share them.</summary>
    public ElectronIntegrals(int orbitals, bool isUnrestricted)
    {
        (Orbitals, Pairs) = (orbitals, orbitals * (orbitals + 1) / 2);
        var (one, two) = (new double[Pairs], new double[Pairs, Pairs]);
        oneElectron = [one, isUnrestricted ? new double[Pairs] : one];
        twoElectron = isUnrestricted ? [two, new double[Pairs, Pairs], new double[Pairs, Pairs]] : [two, two, two];
    }

    public int Orbitals { get; }

    /// <summary>How many pairs of orbitals there are, in either order.</summary>
    public int Pairs { get; }

    /// <summary>The repulsion of the nuclei, with the energy of any frozen electrons.</summary>
    public double Core { get; set; }

    public static int Pair(int i, int j) => (Math.Max(i, j) * (Math.Max(i, j) + 1) / 2) + Math.Min(i, j);

    /// <summary>h_ij for a pair.</summary>
    public ref double One(int spin, int pair) => ref oneElectron[spin][pair];

    /// <summary>(ij|kl) in the chemists' order, for a pair and a spin of each electron.</summary>
    public ref double Two(int spin, int pair, int otherSpin, int otherPair) =>
        ref spin <= otherSpin
            ? ref twoElectron[spin + otherSpin][pair, otherPair]
            : ref twoElectron[1][otherPair, pair];

    /// <summary>h_pq between modes.</summary>
    public double OfModes(int p, int q) => p % 2 == q % 2 ? One(p % 2, Pair(p / 2, q / 2)) : 0;

    /// <summary>
    /// The coefficient of a†_p a†_q a_s a_r for modes p &lt; q and r &lt; s: repulsion less exchange.
    /// </summary>
    public double OfModes(int p, int q, int r, int s) => Repulsion(p, r, q, s) - Repulsion(p, s, q, r);

    private double Repulsion(int p, int q, int r, int s) =>
        p % 2 == q % 2 && r % 2 == s % 2 ? Two(p % 2, Pair(p / 2, q / 2), r % 2, Pair(r / 2, s / 2)) : 0;
}
