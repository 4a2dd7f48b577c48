using static System.FormattableString;
using static QGen.Algorithms.Hamiltonian;
using static QGen.Algorithms.JordanWigner;

namespace QGen.Algorithms;

/// <summary>The standard models of magnetism, of electrons in a solid, and of chemistry.</summary>
public static class ModelHamiltonians
{
    private const double AngstromsPerBohr = 0.529177210903;

    // Closer atoms have orbitals so alike that their difference is lost to rounding.
    private const double ShortestBond = 0.01;

    /// <summary>The transverse-field Ising model, -coupling sum Z_a Z_b - field sum X_i, with a term for each bond and each site.</summary>
    /// <remarks>Site i is qubit i. A positive coupling is ferromagnetic.</remarks>
    public static Hamiltonian Ising(Lattice lattice, double coupling, double field)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        Require.Finite(coupling);
        Require.Finite(field);
        var alignment = Sum(lattice.Bonds.Select(bond => Z(bond.A) * Z(bond.B)));
        var transverse = Sum(Enumerable.Range(0, lattice.Sites).Select(X));
        return (-coupling * alignment) - (field * transverse);
    }

    /// <summary>The Fermi-Hubbard model, -hopping sum (a† b + b† a) + repulsion sum n_up n_down - chemicalPotential sum n.</summary>
    /// <remarks>
    /// By the <see cref="JordanWigner"/> map, on two qubits a site: of N sites, site i is qubit i for spin up and qubit N + i for spin down.
    /// There are 4 terms for each bond, and at most 3 for each site beside the identity.
    /// </remarks>
    public static Hamiltonian Hubbard(Lattice lattice, double hopping, double repulsion, double chemicalPotential = 0)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        Require.Finite(hopping);
        Require.Finite(repulsion);
        Require.Finite(chemicalPotential);
        var down = lattice.Sites;
        var hops = Sum(lattice.Bonds.Select(bond => Hopping(bond.A, bond.B) + Hopping(down + bond.A, down + bond.B)));
        var pairs = Sum(Enumerable.Range(0, lattice.Sites).Select(site => Number(site) * Number(down + site)));
        var electrons = Sum(Enumerable.Range(0, 2 * lattice.Sites).Select(Number));
        return (-hopping * hops) + (repulsion * pairs) - (chemicalPotential * electrons);
    }

    /// <summary>The hydrogen molecule on two qubits, in hartree, with the terms I, Z0, Z1, Z0 Z1, X0 X1 and Y0 Y1.</summary>
    /// <param name="bondLength">The distance between the nuclei in angstrom, from 0.01.</param>
    /// <remarks>
    /// Qubit 0 is 1 where a pair of electrons fills the bonding orbital, and qubit 1 where one fills the antibonding orbital, so X on
    /// qubit 0 prepares the Hartree-Fock state. The coefficients are computed in the STO-6G basis, and include the nuclei's repulsion.
    /// </remarks>
    public static Hamiltonian Hydrogen(double bondLength)
    {
        if (!(bondLength >= ShortestBond && double.IsFinite(bondLength)))
        {
            throw new ArgumentOutOfRangeException(nameof(bondLength), Invariant($"A bond length is finite and at least {ShortestBond} angstrom, not {bondLength}."));
        }

        var distance = bondLength / AngstromsPerBohr;
        var integrals = new HydrogenIntegrals(distance);
        var (g, u) = (integrals.Bonding, integrals.Antibonding);
        double PairEnergy(double[] orbital) => (2 * integrals.Core(orbital)) + integrals.Repulsion(orbital, orbital, orbital, orbital);
        var coulomb = integrals.Repulsion(g, g, u, u);
        var exchange = integrals.Repulsion(g, u, g, u);

        return (1 / distance)
            + (PairEnergy(g) * Number(0))
            + (PairEnergy(u) * Number(1))
            + (((4 * coulomb) - (2 * exchange)) * Number(0) * Number(1))
            + (exchange * Hopping(0, 1));
    }
}
