using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Samples;

/// <summary>Four electrons on a square of four sites. They hop with the amplitude 1, and repel each other on a shared site.</summary>
internal sealed partial class Plaquette(double repulsion)
{
    private const int Sites = 4;

    private static readonly Lattice Square = Lattice.Grid(2, 2);
    private static readonly Lattice Dimers = new(Sites, [(0, 1), (2, 3)]);

    /// <summary>The classical answer, by diagonalisation.</summary>
    public double ExactEnergy() => HamiltonianOn(Square).Spectrum()[0];

    /// <summary>Prepares two separate pairs of sites, joins them slowly, and measures the energy.</summary>
    [Operation]
    public partial double GroundEnergy(int bits)
    {
        using var modes = Register.Allocate(2 * Sites);
        var up = modes[..Sites];
        var down = modes[Sites..];
        PrepareDimer(up[..2], down[..2]);
        PrepareDimer(up[2..], down[2..]);

        var h = HamiltonianOn(Square);
        Adiabatic.Evolve(HamiltonianOn(Dimers), h, time: 60, Trotter.TimeDependentAlgorithm(step: 0.1, order: 2), modes, Adiabatic.SmoothRamp);
        var energy = EnergyEstimation.Estimate(h, Trotter.Algorithm(step: 0.25, order: 4), PhaseEstimators.Robust(bits), modes);
        ResetAll(modes);
        return energy;
    }

    /// <summary>The ground state of two electrons on two sites, which has a closed form.</summary>
    [Operation]
    private partial void PrepareDimer(Register up, Register down)
    {
        var together = (Math.Sqrt((repulsion * repulsion) + 16) - repulsion) / 4;
        StatePreparation.Prepare([together, 1, 1, together], [up[0], down[0]]);

        // Each electron is on the second site if it is not on the first.
        ControlledOnInteger(0, up[0], () => X(up[1]));
        ControlledOnInteger(0, down[0], () => X(down[1]));
    }

    // This chemical potential makes four electrons the lowest of all fillings, and the constant takes its energy out again.
    private Hamiltonian HamiltonianOn(Lattice lattice) =>
        ModelHamiltonians.Hubbard(lattice, hopping: 1, repulsion, chemicalPotential: repulsion / 2) + (Sites * repulsion / 2);
}
