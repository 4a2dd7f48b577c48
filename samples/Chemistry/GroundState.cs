using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Samples;

/// <summary>Phase estimation of a molecule's energy.</summary>
internal static partial class GroundState
{
    // In this time one hartree turns the phase once, so b bits resolve 2^-b hartree.
    private const double Time = Math.Tau;
    private const double Step = 0.1;

    /// <summary>The most bits that take less than about a minute to simulate.</summary>
    public static int AffordableBits(Molecule molecule)
    {
        var workForOneBit = Time / Step * molecule.Hamiltonian.Terms.Count * Math.Pow(2, molecule.QubitCount);
        return Math.Clamp(Math.ILogB(2e10 / workForOneBit), 1, 12);
    }

    /// <summary>
    /// Prepares a coupled-cluster state, and measures its energy. Nearly always that is the ground energy.
    /// </summary>
    [Operation]
    public static partial double MeasureEnergy(Molecule molecule, IReadOnlyList<double> amplitudes, int bits)
    {
        using var qs = Register.Allocate(molecule.QubitCount);
        new Uccsd(molecule).Prepare(amplitudes, qs);

        // What Hartree-Fock misses is well below half a hartree, so one turn of the phase covers it.
        var correlation = molecule.Hamiltonian - molecule.HartreeFockEnergy;
        var evolution = Trotter.Algorithm(Step, order: 1)(correlation);

        // A reading can stray, but an eigenstate survives its measurement, so the middle of three is safer.
        var readings = new double[3];
        for (var i = 0; i < readings.Length; i++)
        {
            readings[i] = EnergyEstimation.Estimate(evolution, Time, PhaseEstimators.Iterative(bits), qs);
        }

        ResetAll(qs);
        return molecule.HartreeFockEnergy + readings.Order().ElementAt(1);
    }
}
