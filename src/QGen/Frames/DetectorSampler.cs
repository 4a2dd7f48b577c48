using QGen.Circuits;
using QGen.Engines;
using QGen.Frames;

namespace QGen;

/// <summary>Samples the detectors and observables of a noisy Clifford circuit, many shots at a time.</summary>
/// <remarks>
/// A detector fires, and an observable flips, where its parity differs from that of a run without noise. The circuit
/// may have Clifford gates, measurements, resets and Pauli channels, and under a condition Paulis and Pauli channels.
/// </remarks>
public sealed class DetectorSampler
{
    private readonly FrameProgram program;
    private readonly SplitMix64 seeds;

    /// <summary>Prepares a circuit for sampling.</summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="seed">Fixes the shots of its calls for a given version, whatever the thread count.</param>
    /// <exception cref="CircuitException">
    /// The circuit has something else, or releases a dirty qubit without noise.
    /// </exception>
    public DetectorSampler(Circuit circuit, long? seed = null)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        var check = new FrameCheck(circuit.Instructions);
        if (check.Objection is { } objection)
        {
            throw new CircuitException($"The detectors cannot be sampled: the circuit has {objection}.");
        }

        using var compiler = new FrameCompiler(circuit.Data, check.NeedsOutcomes ? Settings : null);
        program = compiler.CompileDetectors() ?? throw new CircuitException(
            "Dirty release: even without noise, the circuit releases a qubit that is not in state 0, or not as it was "
            + "borrowed. Run its program with Simulator.Run to see where it was allocated.");
        program = check.NeedsOutcomes ? program : WithoutIdleCoins(program);
        (ObservableCount, DetectorCount) = (compiler.ObservableCount, program.OutputBits - compiler.ObservableCount);
        seeds = new((ulong)(seed ?? Random.Shared.NextInt64()));
    }

    /// <summary>The detectors, which are numbered in the order in which they run.</summary>
    public int DetectorCount { get; }

    /// <summary>One more than the highest index of an observable.</summary>
    public int ObservableCount { get; }

    /// <summary>The most threads that a call uses; all processors by default.</summary>
    public int Threads
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Threads), value, "A run needs at least one thread.");
    } = Environment.ProcessorCount;

    /// <summary>
    /// Ends a call with an <see cref="OperationCanceledException"/>, after the current batch of shots.
    /// </summary>
    public CancellationToken CancellationToken { get; init; }

    private EngineSettings Settings => new(Precision.Double, Threads, MemoryLimit: null);

    /// <summary>Samples shots, and keeps them. Together they may take up to 2 GB.</summary>
    public DetectionEvents Sample(int shots)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shots);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(shots, Array.MaxLength / Math.Max(1, program.BytesPerShot));
        var rows = new byte[shots * program.BytesPerShot];
        using var output = new MemoryStream(rows);
        Write(output, shots, DetectionFormat.Packed);
        return new(rows, shots, DetectorCount, ObservableCount);
    }

    /// <summary>Samples shots, and writes a row for each: its detectors, and then its observables.</summary>
    /// <remarks>The memory does not grow with the shots. The stream is written by one thread at a time.</remarks>
    public void Write(Stream output, long shots, DetectionFormat format = DetectionFormat.Text)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentOutOfRangeException.ThrowIfNegative(shots);
        var text = format switch
        {
            DetectionFormat.Text => new TextRows(output, program.OutputBits),
            DetectionFormat.Packed => null,
            _ => throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such format."),
        };
        CancellationToken.ThrowIfCancellationRequested();
        new FrameRunner(program, shots, seeds.Next(), Take)
            .Run(Settings, _ => CancellationToken.ThrowIfCancellationRequested());

        void Take(FrameBatch batch, int count)
        {
            if (text is null)
            {
                output.Write(batch.Results(count));
            }
            else
            {
                text.Write(batch.Results(count), count);
            }
        }
    }

    // The results are the sum of what the coins and the errors do. If a coin mattered, half of all shots would show it.
    private static FrameProgram WithoutIdleCoins(FrameProgram linear)
    {
        var trial = new FrameBatch(linear);
        trial.Run(seed: 0, hasNoise: false);
        return trial.Results(FrameBatch.Shots).ContainsAnyExcept((byte)0) ? linear : linear with { HasCoins = false };
    }
}
