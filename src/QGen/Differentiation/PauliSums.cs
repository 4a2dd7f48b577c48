using QGen.Differentiation;
using QGen.Engines;
using QGen.Engines.Dense;
using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>What the dense simulator computes with a <see cref="PauliSum"/> outside a run.</summary>
public static class PauliSums
{
    /// <summary>The mean of an observable in the state that an ansatz makes from zeros, and its gradient.</summary>
    /// <param name="simulator">Gives the threads, the memory limit and the cancellation.</param>
    /// <param name="observable">The observable.</param>
    /// <param name="ansatz">Applies gates. It is also called at nearby parameters, with no state.</param>
    /// <param name="parameters">Where to differentiate.</param>
    /// <param name="qubits">The length of the ansatz's register.</param>
    /// <remarks>
    /// The adjoint method keeps two dense states in double precision, whatever the simulator's engine.
    /// </remarks>
    /// <exception cref="QuantumException">The ansatz is not unitary, or has no derivative at that point.</exception>
    public static (double Value, double[] Gradient) Differentiate(
        this Simulator simulator,
        PauliSum observable,
        Action<IReadOnlyList<double>, Register> ansatz,
        IReadOnlyList<double> parameters,
        int qubits)
    {
        ArgumentNullException.ThrowIfNull(simulator);
        ArgumentNullException.ThrowIfNull(observable);
        ArgumentNullException.ThrowIfNull(ansatz);
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentOutOfRangeException.ThrowIfLessThan(qubits, observable.QubitCount);
        if (!parameters.All(double.IsFinite))
        {
            throw new ArgumentException("Every parameter must be finite.", nameof(parameters));
        }

        if (simulator.EngineFactory is not null)
        {
            throw new QuantumException("A gradient is computed in one process, so it needs a plain Simulator.");
        }

        if (simulator.NoiseModel is not null)
        {
            throw new QuantumException("The simulator has a noise model, but a gradient needs gates without noise.");
        }

        var monitor = simulator.StartMonitor();
        var settings = new EngineSettings(Precision.Double, simulator.Threads, simulator.MemoryLimit)
        {
            GatesFinished = monitor.IsWatched ? monitor.GatesFinished : null,
        };
        var result =
            AdjointMethod.Run(settings, DenseShape.For(Precision.Double), observable, ansatz, [.. parameters], qubits);
        monitor.ShotsFinished(1);
        return result;
    }

    /// <summary>
    /// Multiplies a real vector by the matrix of a real sum, which is never stored. It uses all processors.
    /// </summary>
    /// <param name="sum">Terms that each have an even number of Ys.</param>
    /// <param name="vector">2^n numbers for at least the sum's qubits. Qubit 0 is the lowest bit of an index.</param>
    /// <param name="product">Receives as many numbers. It must not overlap the vector.</param>
    public static unsafe void Multiply(this PauliSum sum, ReadOnlySpan<double> vector, Span<double> product)
    {
        ArgumentNullException.ThrowIfNull(sum);
        var qubits = int.Log2(vector.Length);
        if (!int.IsPow2(vector.Length) || qubits < sum.QubitCount)
        {
            throw new ArgumentException(
                Invariant($"The vector needs 2^n numbers for n from {sum.QubitCount}, not {vector.Length}."),
                    nameof(vector));
        }

        if (product.Length != vector.Length || product.Overlaps(vector))
        {
            throw new ArgumentException("The product needs room of its own, as long as the vector.", nameof(product));
        }

        if (sum.Terms.Any(term => int.IsOddInteger(term.Paulis.Span.Count(Pauli.Y))))
        {
            throw new ArgumentException("A term has an odd number of Ys, so the matrix is not real.", nameof(sum));
        }

        var frame = new PauliFrame(qubits, imaginaryBit: qubits);
        for (var qubit = 0; qubit < qubits; qubit++)
        {
            frame.Place(qubit, qubit);
        }

        var widest = DenseShape.For(Precision.Double);
        var kernels = qubits >= widest.LaneBits ? widest.Kernels.Paulis : new PauliKernels<OneLane<double>>();
        fixed (double* numbers = vector, result = product)
        {
            kernels.Multiply(frame.Map(sum), qubits, numbers, result, new(Environment.ProcessorCount, pause: null));
        }
    }
}
