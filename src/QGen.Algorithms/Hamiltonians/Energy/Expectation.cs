using MathNet.Numerics.Statistics;
using QGen.Circuits;

namespace QGen.Algorithms;

/// <summary>A mean found by sampling.</summary>
/// <param name="Mean">The estimate, which has no bias.</param>
/// <param name="StandardError">Its standard deviation, estimated from the same samples.</param>
public readonly record struct SampledMean(double Mean, double StandardError);

/// <summary>An exact mean, and how it changes with an ansatz's parameters.</summary>
/// <param name="Value">The mean.</param>
/// <param name="Gradient">Its derivative by each parameter.</param>
public sealed record GradientResult(double Value, IReadOnlyList<double> Gradient);

/// <summary>Expectation values of sums of Paulis: exact, with their gradients, or sampled as on hardware.</summary>
public static partial class Expectation
{
    /// <summary>The exact mean of <paramref name="h"/> in the simulated state, which stays as it is.</summary>
    /// <param name="h">The observable.</param>
    /// <param name="qs">The qubits that it acts on. They may be entangled with others.</param>
    public static double Exact(Hamiltonian h, Register qs)
    {
        ArgumentNullException.ThrowIfNull(h);
        Require.Fits(h.QubitCount, qs);
        return Inspect.ExpectationOf(h.PauliSum, qs);
    }

    /// <summary>
    /// The exact mean of <paramref name="h"/> in a trial state, and its gradient. Call it outside a run.
    /// </summary>
    /// <param name="h">The observable.</param>
    /// <param name="ansatz">Takes zeros to the state. Its angles may be any smooth functions of the parameters.</param>
    /// <param name="parameters">Where to differentiate.</param>
    /// <param name="qubits">The length of the ansatz's register.</param>
    /// <param name="simulator">Gives the threads, the memory limit and the cancellation.</param>
    /// <remarks>
    /// The adjoint method of Jones and Gacon costs a few runs, however many parameters there are, and keeps two dense
    /// states. The ansatz is also called at nearby parameters, with no state, to find the slopes of its angles.
    /// </remarks>
    /// <exception cref="QuantumException">
    /// The ansatz measures or applies noise, or its gates change with a parameter at this point.
    /// </exception>
    public static GradientResult Gradient(
        Hamiltonian h, Ansatz ansatz, IReadOnlyList<double> parameters, int qubits, Simulator? simulator = null)
    {
        ArgumentNullException.ThrowIfNull(h);
        ArgumentNullException.ThrowIfNull(ansatz);
        Require.AllFinite(parameters);
        if (qubits < h.QubitCount)
        {
            throw new ArgumentOutOfRangeException(
                nameof(qubits),
                    FormattableString.Invariant($"The Hamiltonian needs {h.QubitCount} qubits, not {qubits}."));
        }

        var (value, gradient) = (simulator ?? new()).Differentiate(h.PauliSum, ansatz.Invoke, parameters, qubits);
        return new(value, gradient);
    }

    /// <summary>
    /// Estimates the mean of <paramref name="h"/>, to a standard error of at most OneNorm/sqrt(shots).
    /// </summary>
    /// <param name="h">The observable.</param>
    /// <param name="shots">How often each group of commuting terms is measured; at least 2.</param>
    /// <param name="prepare">Takes zeros to the state. It is called for each shot of each group.</param>
    /// <param name="qs">A register of zeros, which ends in zeros.</param>
    /// <remarks>
    /// On a simulator, shots that apply the same gates share one state, as in <c>Simulator.Sample</c>.
    /// </remarks>
    [Operation]
    public static partial SampledMean Estimate(Hamiltonian h, int shots, Unitary prepare, Register qs)
    {
        ArgumentNullException.ThrowIfNull(h);
        ArgumentOutOfRangeException.ThrowIfLessThan(shots, 2);
        ArgumentNullException.ThrowIfNull(prepare);
        Require.Fits(h.QubitCount, qs);
        var (mean, variance) = (h.Offset, 0.0);
        foreach (var group in CommutingGroup.AllOf(h))
        {
            var values = new RunningStatistics(Sample(shots, qs, register =>
            {
                prepare(register);
                return group.Measure(register);
            }));
            mean += values.Mean;
            variance += values.Variance / shots;
        }

        return new(mean, Math.Sqrt(variance));
    }

    private static IEnumerable<double> Sample(int shots, Register qs, Func<Register, double> shot)
    {
        try
        {
            if (Simulator.ForNestedRuns()?.Sample(shots, OnFreshQubits) is { } counts)
            {
                return counts.SelectMany(count => Enumerable.Repeat(count.Key, count.Value));
            }
        }
        catch (QuantumException)
        {
            // A preparation that uses the caller's other qubits has to run beside them. Any real fault recurs there.
        }

        return Enumerable.Range(0, shots).Select(_ => shot(qs));

        double OnFreshQubits()
        {
            using var fresh = Register.Allocate(qs.Length);
            return shot(fresh);
        }
    }
}
