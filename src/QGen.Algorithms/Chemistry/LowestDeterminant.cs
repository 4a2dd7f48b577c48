namespace QGen.Algorithms;

/// <summary>Finds which orbitals the Hartree-Fock state fills. A file need not list them first.</summary>
internal sealed class LowestDeterminant(ElectronIntegrals integrals)
{
    private const int MaxStringsToTry = 1 << 16;

    // So that rounding does not choose among equal determinants.
    private const double Tie = 1e-12;

    /// <summary>The modes of the determinant of least energy, ascending, and that energy.</summary>
    /// <remarks>With too many to try, it is one that no move of an electron of each spin makes lower.</remarks>
    public (int[] Modes, double Energy) Find(int up, int down)
    {
        var orbitals = integrals.Orbitals;
        var byEnergy = Enumerable.Range(0, orbitals).OrderBy(i => integrals.OfModes(2 * i, 2 * i)).ToList();
        var best =
            Lowest([(1UL << up) - 1, StringOf(byEnergy.Take(up))], [(1UL << down) - 1, StringOf(byEnergy.Take(down))]);
        var (ups, downs) = (SpinStrings.Count(orbitals, up), SpinStrings.Count(orbitals, down));
        if (Math.Max(ups, downs) <= MaxStringsToTry && ups * downs <= FullCI.MaxDeterminants)
        {
            best = Lowest(SpinStrings.All(orbitals, up), SpinStrings.All(orbitals, down));
        }

        while (Lowest(Near(best.Up), Near(best.Down)) is var next && next.Energy < best.Energy - Tie)
        {
            best = next;
        }

        return ([.. ModesOf(best.Up, 0).Concat(ModesOf(best.Down, 1)).Order()], integrals.Core + best.Energy);

        ulong[] Near(ulong bits) =>
            [.. SpinStrings.Hops(bits, orbitals).Select(hop => hop.Result).Prepend(bits).Distinct()];
    }

    private static ulong StringOf(IEnumerable<int> orbitals) => orbitals.Aggregate(0UL, (bits, i) => bits | (1UL << i));

    private static int[] ModesOf(ulong bits, int spin) => [.. SpinStrings.Filled(bits).Select(i => (2 * i) + spin)];

    private (ulong Up, ulong Down, double Energy) Lowest(ulong[] ups, ulong[] downs)
    {
        var downModes = Array.ConvertAll(downs, bits => ModesOf(bits, 1));
        var downEnergies = Array.ConvertAll(downModes, EnergyAlone);
        var best = (Up: 0UL, Down: 0UL, Energy: double.PositiveInfinity);
        foreach (var up in ups)
        {
            // What an electron of spin down feels from these, in each mode.
            var modes = ModesOf(up, 0);
            double[] field =
                [.. Enumerable.Range(0, 2 * integrals.Orbitals).Select(q => modes.Sum(p => Interaction(p, q)))];
            var alone = EnergyAlone(modes);
            for (var k = 0; k < downs.Length; k++)
            {
                var energy = alone + downEnergies[k];
                foreach (var mode in downModes[k])
                {
                    energy += field[mode];
                }

                best = energy < best.Energy - Tie ? (up, downs[k], energy) : best;
            }
        }

        return best;
    }

    private double EnergyAlone(int[] modes) =>
        modes.Sum(p => integrals.OfModes(p, p) + (modes.Sum(q => Interaction(p, q)) / 2));

    private double Interaction(int p, int q) => integrals.OfModes(p, q, p, q);
}
