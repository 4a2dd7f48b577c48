using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Automatic;
using QGen.Engines.Dense;
using QGen.Engines.Mixed;
using QGen.Engines.Stabilizer;
using QGen.Execution;
using QGen.Execution.CircuitShots;
using QGen.Execution.Models;
using QGen.Execution.ProgramShots;
using QGen.Execution.Shots;
using QGen.Frames;
using QGen.Runtime;

namespace QGen;

/// <summary>Runs quantum programs on a simulated state. Every run starts with no qubits, and shares nothing with others.</summary>
public class Simulator
{
    private const int WidestDenseCircuit = 32;

    // Above the most that a recording, or an OpenQASM file without shared blocks, can have.
    private const long MaxGatesRun = 1 << 26;

    [ThreadStatic]
    private static Simulator? running;

    private readonly SplitMix64 seeds;

    /// <summary>Creates a simulator.</summary>
    /// <param name="seed">Fixes the outcomes of its runs for a given version, engine and precision, whatever the thread count.</param>
    public Simulator(long? seed = null) => seeds = new((ulong)(seed ?? Random.Shared.NextInt64()));

    /// <summary>How the state is stored; automatic by default.</summary>
    public Engine Engine
    {
        get;
        init => field = value is >= Engine.Automatic and <= Engine.Stabilizer
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Engine), value, "The engine is Automatic, Dense, Sparse or Stabilizer.");
    }

    /// <summary>The width of a dense state's amplitudes; double by default.</summary>
    public Precision Precision { get; init; }

    /// <summary>The most threads that a run uses; all processors by default.</summary>
    public int Threads
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(Threads), value, "A run needs at least one thread.");
    } = Environment.ProcessorCount;

    /// <summary>The most bytes that a state may take; by default, what the machine has free.</summary>
    public long? MemoryLimit
    {
        get;
        init => field = value is null or > 0 ? value : throw new ArgumentOutOfRangeException(nameof(MemoryLimit), value, "The limit must be positive.");
    }

    /// <summary>The errors that are added to every program and circuit; none by default.</summary>
    public NoiseModel? NoiseModel { get; init; }

    /// <summary>Told how far a call has got, on the thread that made it: up to ten times a second, and when it has finished.</summary>
    public IProgress<SimulationProgress>? Progress { get; init; }

    /// <summary>Ends a call with an <see cref="OperationCanceledException"/>, at the next pass over the state or the next shot.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Replaces the built-in engines.</summary>
    internal Func<EngineSettings, IStateEngine>? EngineFactory { get; init; }

    /// <summary>The matrix of an operation on up to 12 qubits, with its global phase. Qubit 0 is the lowest bit of each index.</summary>
    public static Matrix<Complex> MatrixOf(int qubits, Unitary operation) => OperationMatrix.Compute(qubits, operation);

    /// <summary>Inside a run, gives a simulator with the running one's settings, seeded from that run.</summary>
    /// <returns>Null outside a simulator's run, in code that must be reversible, and under MPI.</returns>
    public static Simulator? ForNestedRuns() =>
        running is { EngineFactory: null } outer
        && QuantumRun.Current is { ReversibleDepth: 0, Backend: IRandomSource source }
            ? new((long)source.Random.Next())
            {
                Engine = outer.Engine,
                Precision = outer.Precision,
                Threads = outer.Threads,
                MemoryLimit = outer.MemoryLimit,
                NoiseModel = outer.NoiseModel,
                CancellationToken = outer.CancellationToken,
            }
            : null;

    /// <summary>Runs a program on the calling thread.</summary>
    public void Run(Action program)
    {
        ArgumentNullException.ThrowIfNull(program);
        Run(() =>
        {
            program();
            return true;
        });
    }

    /// <summary>Runs a program on the calling thread, and gives its value.</summary>
    public T Run<T>(Func<T> program)
    {
        ArgumentNullException.ThrowIfNull(program);
        return RunShot(program, StartMonitor());
    }

    /// <summary>Runs a program <paramref name="shots"/> times, and counts its values.</summary>
    /// <remarks>The program is called for each shot, and shots with the same outcomes share one simulation.</remarks>
    public Histogram<T> Sample<T>(int shots, Func<T> program)
        where T : notnull
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shots);
        ArgumentNullException.ThrowIfNull(program);
        var monitor = StartMonitor(shots);
        return new(shots == 1 ? [RunShot(program, monitor)] : RunShots(shots, program, monitor));
    }

    /// <summary>Runs a circuit once, and gives its classical bits.</summary>
    /// <remarks>
    /// The last declared register comes first, a space stands between registers, and the highest bit of each is leftmost.
    /// A circuit with no measurement has all its qubits measured, as one register.
    /// </remarks>
    public string Run(Circuit circuit) => Sample(1, circuit).MostFrequent;

    /// <summary>Runs a circuit <paramref name="shots"/> times, and counts the values of its classical bits.</summary>
    /// <inheritdoc cref="Run(Circuit)"/>
    public Histogram<string> Sample(int shots, Circuit circuit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shots);
        circuit = Runnable(circuit);
        if (TryFrames(shots, circuit.Data) is { } counts)
        {
            return new(counts);
        }

        var collapsesEarly = circuit.Width > WidestDenseCircuit && Engine != Engine.Dense && EngineFactory is null;
        var monitor = StartMonitor(shots, collapsesEarly ? null : BranchCheck.KnownGates(circuit.Data));
        var random = NextRandom();
        var counter = new ShotCollector(random, monitor);
        var plan = Plan(circuit.Data, counter, random) with { CollapsesEarly = collapsesEarly };
        CircuitSource.Run(plan, () => CreateEngine(monitor), shots);
        return new(counter.Counts);
    }

    /// <summary>The exact probability of every value of a circuit's classical bits that is above 1e-12, in the order of the values.</summary>
    /// <inheritdoc cref="Run(Circuit)"/>
    /// <exception cref="CircuitException">The circuit branches too often, or has too many outcomes to list.</exception>
    public IReadOnlyDictionary<string, double> Probabilities(Circuit circuit)
    {
        circuit = Runnable(circuit);
        var isMixed = NoiseWays.NeedDensityMatrix(circuit.Data);
        var monitor = StartMonitor(shots: 1, BranchCheck.KnownGates(circuit.Data));
        var collector = new ProbabilityCollector();
        var plan = Plan(circuit.Data, collector, random: null);
        CircuitSource.Run(plan, () => isMixed ? new DensityMatrix(SettingsFor(monitor)) : CreateEngine(monitor), 1);
        monitor.ShotsFinished(1);
        return collector.Probabilities();
    }

    internal SplitMix64 NextRandom() => new(seeds.Next());

    /// <summary>Begins a public call, which passes the monitor to each engine it creates, and tells it of finished shots.</summary>
    /// <param name="shots">The shots of the call.</param>
    /// <param name="gates">The gates that its engines will be given in all, if that is known.</param>
    internal RunMonitor StartMonitor(int shots = 1, long? gates = null)
    {
        CancellationToken.ThrowIfCancellationRequested();
        return new(Progress, shots, gates, CancellationToken);
    }

    internal IStateEngine CreateEngine(RunMonitor? monitor = null)
    {
        var settings = SettingsFor(monitor ?? StartMonitor());
        return EngineFactory?.Invoke(settings) ?? Engine switch
        {
            Engine.Dense => DenseEngines.Create(settings),
            Engine.Stabilizer => new StabilizerEngine(settings),
            _ => new AutomaticEngine(settings, mayGoDense: Engine == Engine.Automatic),
        };
    }

    // A model's readout error on a circuit that measures nothing is in no instruction, so frames would miss it.
    private Dictionary<string, int>? TryFrames(int shots, CircuitData circuit)
    {
        if (shots == 1 || EngineFactory is not null || (NoiseModel is not null && !circuit.Body.Summary.Measures)
            || !(Engine == Engine.Automatic ? FrameShots.ArePreferred(circuit, MemoryLimit) : Engine == Engine.Stabilizer))
        {
            return null;
        }

        var monitor = StartMonitor(shots);
        return FrameShots.TrySample(circuit, shots, seeds, SettingsFor(monitor), monitor.ShotsFinished);
    }

    // Calls may share a block, so a small circuit can stand for more steps than any run could finish.
    private Circuit Runnable(Circuit circuit)
    {
        ArgumentNullException.ThrowIfNull(circuit);

        // The length counts allocations and releases too, which a recording does not hold against the limit.
        var (gates, steps) = (circuit.Instructions.Summary.Gates, circuit.Instructions.Summary.Length);
        return gates > MaxGatesRun || steps > 4 * MaxGatesRun
            ? throw new CircuitException(FormattableString.Invariant(
                $"The circuit has {steps:N0} steps. One that is run may have {MaxGatesRun:N0}."))
            : NoiseModel?.ApplyTo(circuit) ?? circuit;
    }

    private EngineSettings SettingsFor(RunMonitor monitor) =>
        new(Precision, Threads, MemoryLimit) { GatesFinished = monitor.IsWatched ? monitor.GatesFinished : null };

    private RunPlan Plan(CircuitData circuit, IOutcomeCollector collector, SplitMix64? random) =>
        new(circuit, collector, random)
        {
            FinalReadout = qubit => NoiseModel?.Rules.ReadoutOf(qubit) ?? default,
            Precision = Precision,
            MemoryLimit = MemoryLimit,
            Cancellation = CancellationToken,
        };

    private IBackend WithNoise(ISimulatorBackend backend) =>
        NoiseModel is null ? backend : new NoisyBackend(backend, NoiseModel.Rules);

    private T Execute<T>(IBackend backend, Func<T> program)
    {
        (var outer, running) = (running, this);
        try
        {
            return QuantumRun.Execute(backend, program);
        }
        finally
        {
            running = outer;
        }
    }

    private IEnumerable<T> RunShots<T>(int shots, Func<T> program, RunMonitor monitor)
    {
        using var keeper = new StateKeeper(() => CreateEngine(monitor));
        var source = new ProgramSource(keeper, shots);
        var backend = WithNoise(source);
        for (var shot = 0; shot < shots; shot++)
        {
            source.BeginShot(NextRandom());
            var value = Execute(backend, program);
            source.EndShot();
            monitor.ShotsFinished(1);
            yield return value;
        }
    }

    private T RunShot<T>(Func<T> program, RunMonitor monitor)
    {
        using var engine = CreateEngine(monitor);
        var trajectory = new Trajectory(engine, new(history: null, weight: 1) { Random = NextRandom() });
        var value = Execute(WithNoise(trajectory), program);
        monitor.ShotsFinished(1);
        return value;
    }
}
