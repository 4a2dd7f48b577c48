using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>Simulation by the product formulas of Trotter and Suzuki.</summary>
/// <remarks>
/// The time is cut into ceil(|time|/step) equal slices, and the error falls as step^order. For m terms, a slice evolves m of them at
/// order 1, and (2m - 1) 5^(k - 1) at order 2k. A Pauli term is one gate, and there is no work qubit.
/// Paulis that commute change places where that lets them share a layer, which leaves the matrix as it is.
/// </remarks>
public static partial class Trotter
{
    /// <summary>Applies exp(-i h time), to an error that falls as step^order. The identity term gives its global phase.</summary>
    /// <param name="h">The Hamiltonian. Order 1 applies its terms from first to last.</param>
    /// <param name="time">How long to evolve, forwards or backwards.</param>
    /// <param name="step">The longest slice allowed; positive.</param>
    /// <param name="order">1, or any even number from 2.</param>
    /// <param name="qs">At least as many qubits as <paramref name="h"/> names.</param>
    /// <remarks>For m terms, a slice costs m gates at order 1, and (2m - 1) 5^(k - 1) at order 2k.</remarks>
    [Operation]
    public static partial void Evolve(Hamiltonian h, double time, double step, int order, Register qs)
    {
        EvolutionChecks.RequireFinite(h, time);
        Evolve((EvolutionGenerator)h, time, step, order, qs);
    }

    /// <summary>Applies exp(-iH time) for the sum H of any terms that can evolve, to an error that falls as step^order.</summary>
    /// <remarks>For m terms, a slice costs m of their evolutions at order 1, and (2m - 1) 5^(k - 1) at order 2k.</remarks>
    [Operation]
    public static partial void Evolve(EvolutionGenerator generator, double time, double step, int order, Register qs)
    {
        ArgumentNullException.ThrowIfNull(generator);
        Require.Fits(generator.QubitCount, qs);
        foreach (var stage in Stages(time, step, order))
        {
            Sweep(generator.LayeredTerms, stage.Duration, order, qs);
        }
    }

    /// <summary>Applies the time-ordered evolution under <paramref name="schedule"/> from 0 to <paramref name="time"/>.</summary>
    /// <remarks>
    /// If each term is a smooth function of time, the error falls as step^order. The gates are as many as for a fixed generator.
    /// The schedule is only asked about times within the interval.
    /// </remarks>
    [Operation]
    public static partial void Evolve(Schedule schedule, double time, double step, int order, Register qs)
    {
        var stages = Stages(time, step, order);
        EvolutionChecks.RequireFit(schedule, stages, qs);
        foreach (var stage in stages)
        {
            Sweep(schedule(stage.Midpoint).LayeredTerms, stage.Duration, order, qs);
        }
    }

    /// <summary>The product formula of that step and order, as a value. It costs what <c>Evolve</c> does.</summary>
    public static SimulationAlgorithm Algorithm(double step, int order)
    {
        _ = Stages(time: 0, step, order);
        return generator => (time, qs) => Evolve(generator, time, step, order, qs);
    }

    /// <summary>The time-dependent product formula of that step and order, as a value. It costs what <c>Evolve</c> does.</summary>
    public static TimeDependentSimulationAlgorithm TimeDependentAlgorithm(double step, int order)
    {
        _ = Stages(time: 0, step, order);
        return schedule => (time, qs) => Evolve(schedule, time, step, order, qs);
    }

    // Order 1 runs through the terms once. Higher orders run there and back, so that the errors of even order cancel.
    [Operation]
    private static partial void Sweep(IReadOnlyList<ContinuousOracle> terms, double duration, int order, Register qs)
    {
        var last = terms.Count - 1;
        for (var j = 0; j <= last; j++)
        {
            terms[j](order == 1 || j == last ? duration : duration / 2, qs);
        }

        if (order > 1)
        {
            for (var j = last - 1; j >= 0; j--)
            {
                terms[j](duration / 2, qs);
            }
        }
    }

    private static IEnumerable<TimeSlice> Stages(double time, double step, int order)
    {
        if (order < 1 || (order > 1 && order % 2 == 1))
        {
            throw new ArgumentOutOfRangeException(nameof(order), Invariant($"A Trotter order is 1 or an even number from 2, not {order}."));
        }

        var slices = TimeSlice.Cut(time, step);
        if (Math.Max(1, TimeSlice.Count(time, step)) * Math.Pow(5, (order - 1) / 2) > int.MaxValue)
        {
            throw new ArgumentOutOfRangeException(
                nameof(order), Invariant($"Order {order} with the step {step} needs more than {int.MaxValue} sweeps through the terms."));
        }

        return order <= 2 ? slices : slices.SelectMany(slice => Suzuki(slice, order));
    }

    // Suzuki's recursion: five stages of the order below, the middle one backwards, whose leading errors cancel.
    private static IEnumerable<TimeSlice> Suzuki(TimeSlice slice, int order)
    {
        if (order == 2)
        {
            return [slice];
        }

        var p = 1 / (4 - Math.Pow(4, 1.0 / (order - 1)));
        TimeSlice[] parts = [slice.Part(0, p), slice.Part(p, p), slice.Part(2 * p, 1 - (4 * p)), slice.Part(1 - (2 * p), p), slice.Part(1 - p, p)];
        return parts.SelectMany(part => Suzuki(part, order - 2));
    }
}
