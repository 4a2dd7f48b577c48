using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Measures an energy, by phase estimation of the evolution exp(-iHt).</summary>
/// <remarks>A state that is no eigenstate gives each energy with its weight in the state, and collapses towards that eigenstate.</remarks>
public static partial class EnergyEstimation
{
    /// <summary>Estimates an energy of <paramref name="h"/>, with a unit of time so short that no two energies can be confused.</summary>
    /// <remarks>
    /// With w the sum of the coefficients' magnitudes apart from the identity's, the unit is 0.8 pi/w, so b bits of phase resolve
    /// 2.5 w/2^b of energy. It costs the estimator's work qubits, and controlled evolution for one unit for each of its queries.
    /// </remarks>
    [Operation]
    public static partial double Estimate(Hamiltonian h, SimulationAlgorithm algorithm, PhaseEstimator estimator, Register state)
    {
        ArgumentNullException.ThrowIfNull(h);
        ArgumentNullException.ThrowIfNull(algorithm);
        ArgumentNullException.ThrowIfNull(estimator);
        Require.Fits(h.QubitCount, state);

        // The spare fifth of the circle keeps an estimate of an extreme energy from wrapping round to the other end.
        var traceless = h - h.Offset;
        return h.Offset + (traceless.OneNorm == 0 ? 0 : Estimate(algorithm(traceless), 0.8 * Math.PI / traceless.OneNorm, estimator, state));
    }

    /// <summary>Estimates an energy from any <paramref name="evolution"/> exp(-iHt), as -phase/time.</summary>
    /// <returns>The energy modulo 2 pi/time, in (-pi/time, pi/time].</returns>
    /// <remarks>It costs the estimator's work qubits, and controlled evolution for <paramref name="time"/> for each of its queries.</remarks>
    [Operation]
    public static partial double Estimate(ContinuousOracle evolution, double time, PhaseEstimator estimator, Register state)
    {
        Check(evolution, time, estimator);
        return -estimator((power, qs) => evolution(power * time, qs), state) / time;
    }

    /// <summary>Prepares an easy eigenstate, carries it to a hard one, and estimates that one's energy, in (-pi/time, pi/time].</summary>
    /// <param name="qubits">The size of the system, which is allocated here, and measured and reset at the end.</param>
    /// <param name="prepare">Takes zeros to the easy state.</param>
    /// <param name="adiabatic">Takes that state near the eigenstate wanted, as <see cref="Adiabatic.Evolve"/> does.</param>
    /// <param name="evolution">Applies exp(-iHt).</param>
    /// <param name="time">The evolution's time for one query.</param>
    /// <param name="estimator">Any phase estimator.</param>
    /// <remarks>It costs each of the two unitaries once, and then one estimate.</remarks>
    [Operation]
    public static partial double PrepareAndEstimate(
        int qubits, Unitary prepare, Unitary adiabatic, ContinuousOracle evolution, double time, PhaseEstimator estimator)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(qubits);
        ArgumentNullException.ThrowIfNull(prepare);
        ArgumentNullException.ThrowIfNull(adiabatic);
        Check(evolution, time, estimator);

        using var state = Register.Allocate(qubits);
        prepare(state);
        adiabatic(state);
        var energy = Estimate(evolution, time, estimator, state);
        ResetAll(state);
        return energy;
    }

    private static void Check(ContinuousOracle evolution, double time, PhaseEstimator estimator)
    {
        ArgumentNullException.ThrowIfNull(evolution);
        Require.Positive(time);
        ArgumentNullException.ThrowIfNull(estimator);
    }
}
