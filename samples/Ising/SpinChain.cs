using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Samples;

/// <summary>An open chain of spins in a transverse field: H = -sum Z Z - field sum X.</summary>
internal sealed partial class SpinChain(int sites, double field)
{
    private static readonly SimulationAlgorithm Simulation = Trotter.Algorithm(step: 0.05, order: 2);

    public Hamiltonian Hamiltonian { get; } = ModelHamiltonians.Ising(Lattice.Chain(sites), coupling: 1, field);

    /// <summary>The mean spin along Z, which is 1 when all point up.</summary>
    public Hamiltonian Magnetisation { get; } = Hamiltonian.Sum(Enumerable.Range(0, sites).Select(Hamiltonian.Z)) / sites;

    /// <summary>Starts with all spins up, switches the field on, and samples the magnetisation after a time.</summary>
    [Operation]
    public partial SampledMean Quench(double time, int shots)
    {
        using var spins = Register.Allocate(sites);
        return Expectation.Estimate(Magnetisation, shots, qs => Trotter.Evolve(Hamiltonian, time, step: 0.125, order: 2, qs), spins);
    }

    /// <summary>Starts with the spins along the field, switches the coupling on slowly, and measures the energy.</summary>
    [Operation]
    public partial double GroundEnergy(int bits)
    {
        var uncoupled = ModelHamiltonians.Ising(Lattice.Chain(sites), coupling: 0, field: 1);
        using var spins = Register.Allocate(sites);
        ApplyToEach(H, spins);
        Adiabatic.Evolve(uncoupled, Hamiltonian, time: 50, MidpointRule.Algorithm(step: 0.2, Simulation), spins, Adiabatic.SmoothRamp);
        var energy = EnergyEstimation.Estimate(Hamiltonian, Simulation, PhaseEstimators.Robust(bits), spins);
        ResetAll(spins);
        return energy;
    }
}
