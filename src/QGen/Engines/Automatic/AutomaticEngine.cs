using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using QGen.Circuits;
using QGen.Engines.Dense;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

/// <summary>
/// Holds the state in sparse form, and in dense form while that is faster. Gates are applied as they come, until one would make
/// the state much larger than it has been: from there they are queued, so that the form can be chosen, or the run refused, in advance.
/// </summary>
/// <remarks>The choice depends on the calls and the settings alone, and never on threads, time or free memory.</remarks>
internal sealed partial class AutomaticEngine : IStateEngine
{
    /// <summary>An amplitude of 1e-7, which rounding in double precision takes some billion gates to reach.</summary>
    public const double DoubleNoiseFloor = 1e-14;

    private const int QueueCapacity = 1 << 16;
    private const int FewestQubitsToWarmUp = 16;

    private readonly EngineSettings settings;
    private readonly bool mayGoDense;
    private readonly MemoryBudget sparseMemory;

    // Exactly one of the two forms is there.
    private SparseState? sparse;
    private DenseState? dense;
    private GateLog? queue;
    private long unreportedGates;
    private double inheritedNoise = DoubleNoiseFloor;

    // A failure can leave a gate half applied, so a program that catches it must not get to use the state.
    private ExceptionDispatchInfo? failure;

    /// <summary>Creates an engine, which stays sparse unless <paramref name="mayGoDense"/>.</summary>
    public AutomaticEngine(EngineSettings settings, bool mayGoDense = true)
    {
        this.settings = settings;
        this.mayGoDense = mayGoDense;
        sparseMemory = new(settings.MemoryLimit);
        sparse = SparseState.Zero(sparseMemory, settings.Threads);
    }

    public double NoiseFloor => Math.Max(inheritedNoise, dense?.NoiseFloor ?? 0);

    /// <summary>Whether the state is in dense form now.</summary>
    public bool IsDense => dense is not null;

    // Both forms take a wire that they have not met to be 0.
    public void Allocate(ReadOnlySpan<int> wires)
    {
        failure?.Throw();
        if (mayGoDense && wires is [.., >= FewestQubitsToWarmUp - 1 and < MaxDenseQubits])
        {
            DenseWarmUp.Start(settings);
        }
    }

    public void Release(int wire)
    {
        try
        {
            Drain();
            sparse?.Release(wire);
            dense?.Release(wire);
        }
        catch (Exception thrown) when (Fail(thrown) is { } refusal)
        {
            throw refusal;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(in GateCall call)
    {
        failure?.Throw();
        try
        {
            unreportedGates++;
            if (queue is { Count: > 0 } || !TryApply(call))
            {
                Enqueue(call);
            }
        }
        catch (Exception thrown) when (Fail(thrown) is { } refusal)
        {
            throw refusal;
        }
    }

    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        try
        {
            Drain();
            if (wires.Length > 1 && sparse is { Deferred.Count: > 1 })
            {
                SettleEntangled([.. wires]);
            }

            var probability = sparse?.Probability(wires, bits) ?? dense!.Probability(wires, bits);
            CountPass();
            return probability;
        }
        catch (Exception thrown) when (Fail(thrown) is { } refusal)
        {
            throw refusal;
        }
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        try
        {
            Drain();
            sparse?.Collapse(wire, bit);
            dense?.Collapse(wire, bit, probability);
            rowsForLookAhead = Math.Clamp(8.0 * (sparse?.Rows ?? 0), FirstLookAheadRows, rowsForLookAhead);
            CountPass();
        }
        catch (Exception thrown) when (Fail(thrown) is { } refusal)
        {
            throw refusal;
        }
    }

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        try
        {
            Drain();
            SettleIfCheaperThanResampling([.. wires], sortedUniforms.Length);
            sparse?.Sample(wires, sortedUniforms, samples, settings.GatesFinished is null ? null : () => Report(0));
            dense?.Sample(wires, sortedUniforms, samples);
            Report(unreportedGates);
        }
        catch (Exception thrown) when (Fail(thrown) is { } refusal)
        {
            throw refusal;
        }
    }

    public void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        try
        {
            Drain();
            Settle([.. sparse?.Deferred.Wires ?? []]);
            sparse?.VisitRows(wires, visitor);
            dense?.VisitAmplitudes(wires, visitor);
            Report(unreportedGates);
        }
        catch (Exception thrown) when (Fail(thrown) is { } refusal)
        {
            throw refusal;
        }
    }

    public void Dispose()
    {
        sparseMemory.Dispose();
        dense?.Dispose();
    }

    private void SettleEntangled(int[] wires) => Settle(Array.FindAll(wires, wire => sparse!.Deferred.Has(wire) && !sparse.Table.IsConstant(wire)));

    private void SettleIfCheaperThanResampling(int[] wires, int shots)
    {
        if (sparse is not { Deferred.Count: > 0 })
        {
            return;
        }

        var waiting = Array.FindAll(wires, sparse.Deferred.Has);
        var mostRows = Math.Min(Math.ScaleB(sparse.Rows, waiting.Length), Math.ScaleB(1, sparse.ActiveWires().Count));
        var resampling = (double)shots * sparse.Rows * waiting.Length / 8;
        if (mostRows <= Math.Max(2.0 * sparse.Rows, Math.Clamp(resampling, 1 << 14, 1 << 27)))
        {
            Settle(waiting);
        }
    }

    // Applies the deferred gates of these wires by way of an identity on them, which the look-ahead sees like any other gate.
    private void Settle(int[] wires)
    {
        if (wires is [var only])
        {
            sparse!.Settle(only);
        }
        else if (wires.Length > 1)
        {
            Enqueue(new(new(GateKind.Exp), [], wires, Array.ConvertAll(wires, _ => Pauli.Z)));
            Drain();
        }
    }

    private void Enqueue(in GateCall call)
    {
        (queue ??= new()).Add(call);
        if (queue.Count >= QueueCapacity)
        {
            Drain();
        }
    }

    private void Drain()
    {
        failure?.Throw();
        if (queue is { Count: > 0 })
        {
            ApplyQueue(queue);
        }
    }

    private void Report(long gates)
    {
        gates = Math.Min(gates, unreportedGates);
        unreportedGates -= gates;
        settings.GatesFinished?.Invoke(gates);
    }

    // Remembers an exception, and gives the one that should replace it, if any.
    private QuantumException? Fail(Exception thrown)
    {
        var refusal = thrown is OutOfMemoryException && sparse is not null
            ? SparseMemory.TooLarge(2.0 * sparse.Rows, sparse.Table.ColumnCount)
            : null;
        failure ??= ExceptionDispatchInfo.Capture(refusal ?? thrown);
        return refusal;
    }
}
