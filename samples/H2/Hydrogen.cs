using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Samples;

/// <summary>
/// Three ways to the ground energy of H2. All start with the electrons in the bonding orbital, qubit 0.
/// </summary>
internal static partial class Hydrogen
{
    // The starting state is its ground state.
    private static readonly Hamiltonian Orbitals = Hamiltonian.Parse("Z0 - Z1");

    [Operation]
    public static partial double ByPhaseEstimation(Hamiltonian h, int bits)
    {
        using var qs = Register.Allocate(2);
        X(qs[0]);

        // In a stretched molecule nearly half of that state is excited, so it is first carried to the true ground state.
        Adiabatic.Evolve(Orbitals, h, time: 40, Trotter.TimeDependentAlgorithm(step: 0.2, order: 2), qs, Adiabatic.SmoothRamp);

        // The terms form two commuting sets, for which order 1 has the same energies as order 2.
        var trotter = Trotter.Algorithm(step: 0.2, order: 1);

        // A reading can stray, but an eigenstate survives its measurement: repeat until one has come up three times.
        List<double> readings = [];
        do
        {
            readings.Add(EnergyEstimation.Estimate(h, trotter, PhaseEstimators.Iterative(bits), qs));
        }
        while (readings.Count(readings[^1].Equals) < 3);

        ResetAll(qs);
        return readings[^1];
    }

    public static double ByGradients(Hamiltonian h) =>
        VariationalEigensolver.MinimizeExact(h, CoupledCluster, start: [0], qubits: 2).Energy.Mean;

    /// <summary>The same search as hardware would have to make it, with sampled energies.</summary>
    [Operation]
    public static partial SampledMean BySampling(Hamiltonian h, int shots)
    {
        using var qs = Register.Allocate(2);
        return VariationalEigensolver.Minimize(h, CoupledCluster, start: [0], shots, qs, evaluations: 36).Energy;
    }

    /// <summary>Moves the pair of electrons into the antibonding orbital with the amplitude sin(angle).</summary>
    [Operation]
    private static partial void CoupledCluster(IReadOnlyList<double> angles, Register qs)
    {
        X(qs[0]);
        Exp([Pauli.Y, Pauli.X], angles[0], qs);
    }
}
