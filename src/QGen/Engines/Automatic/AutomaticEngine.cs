using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using QGen.Circuits;
using QGen.Engines.Dense;
using QGen.Engines.Sparse;
using QGen.Engines.Stabilizer;

namespace QGen.Engines.Automatic;

/// <summary>
/// Holds the state in sparse form, and in dense form or as a tableau while that is faster. Gates are applied as they
/// come, until one would make the state much larger than it has been: from there they are queued, so that the form can
/// be chosen, or the run refused, in advance.
/// </summary>
/// <remarks>The choice depends on the calls and the settings alone, and never on threads, time or free memory.</remarks>
internal sealed class AutomaticEngine : IStateEngine, ILoadable
{
    /// <summary>An amplitude of 1e-7, which rounding in double precision takes some billion gates to reach.</summary>
    public const double DoubleNoiseFloor = 1e-14;

    private const int QueueCapacity = 1 << 16;
    private const int FewestQubitsToWarmUp = 16;

    private readonly EngineSettings settings;
    private readonly GateProgress progress;
    private readonly StateForms forms;
    private readonly FormReview review;
    private readonly LookAhead lookAhead;
    private GateLog? queue;

    // A failure can leave a gate half applied, so a program that catches it must not get to use the state.
    private ExceptionDispatchInfo? failure;

    /// <summary>Creates an engine, which stays sparse unless <paramref name="mayGoDense"/>.</summary>
    public AutomaticEngine(EngineSettings settings, bool mayGoDense = true)
    {
        this.settings = settings;
        progress = new(settings.GatesFinished);
        forms = new(settings, mayGoDense, progress);
        review = new(forms, progress);
        lookAhead = new(forms, review);
    }

    public double NoiseFloor => forms.NoiseFloor;

    /// <summary>Whether the state is in dense form now.</summary>
    public bool IsDense => Dense is not null;

    /// <summary>The tableau, if the state is in that form now.</summary>
    public StabilizerEngine? Stabilizer => forms.Stabilizer;

    private SparseState? Sparse => forms.Sparse;

    private DenseState? Dense => forms.Dense;

    // All forms take a wire that they have not met to be 0.
    public void Allocate(ReadOnlySpan<int> wires)
    {
        failure?.Throw();
        if (forms.IsDenseAllowed && wires is [.., >= FewestQubitsToWarmUp - 1 and < StateForms.MaxDenseQubits])
        {
            DenseWarmUp.Start(settings);
        }
    }

    public void Load(ReadOnlySpan<int> wires, ReadOnlySpan<ulong> basisStates, ReadOnlySpan<Complex> amplitudes) =>
        forms.Load(wires, basisStates, amplitudes);

    public void Release(int wire)
    {
        try
        {
            Drain();
            Sparse?.Release(wire);
            Dense?.Release(wire);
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
            progress.Unreported++;
            if (queue is { Count: > 0 } || !lookAhead.TryApply(call))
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
            if (wires.Length > 1 && Sparse is { Deferred.Count: > 1 })
            {
                SettleEntangled([.. wires]);
            }

            var probability = Sparse?.Probability(wires, bits) ?? Stabilizer?.Probability(wires, bits)
                ?? Dense!.Probability(wires, bits);
            review.CountPass();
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
            Sparse?.Collapse(wire, bit);
            Dense?.Collapse(wire, bit, probability);
            Stabilizer?.Collapse(wire, bit, probability);
            forms.NoteCollapse();
            review.CountPass();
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
            if (Sparse is not null)
            {
                SparseReadout.Sample(Sparse, wires, sortedUniforms, samples, progress.Heartbeat);
            }

            Dense?.Sample(wires, sortedUniforms, samples);
            Stabilizer?.Sample(wires, sortedUniforms, samples);
            progress.ReportAll();
        }
        catch (Exception thrown) when (Fail(thrown) is { } refusal)
        {
            throw refusal;
        }
    }

    public double Expectation(ReadOnlySpan<int> wires, PauliSum observable)
    {
        if (SettledTableau() is IStateEngine tableau)
        {
            return tableau.Expectation(wires, observable);
        }

        try
        {
            Drain();
            if (Sparse is { Deferred.Count: > 0 })
            {
                // A gate that waits on any other wire changes no mean.
                int[] all = [.. wires];
                SettleEntangled(
                    [.. observable.Terms.SelectMany(term => term.Positions).Distinct().Select(i => all[i])]);
            }

            var mean = Sparse is null
                ? Dense!.Expectation(wires, observable)
                : SparseReadout.Expectation(Sparse.Table, Sparse.Deferred, wires, observable);
            progress.ReportAll();
            return mean;
        }
        catch (Exception thrown) when (Fail(thrown) is { } refusal)
        {
            throw refusal;
        }
    }

    public void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        if (SettledTableau() is { } tableau && !forms.HasLostPhase)
        {
            tableau.VisitAmplitudes(wires, visitor);
            return;
        }

        VisitRows(wires, forms.HasLostPhase ? throw PhaseJournal.Lost() : visitor);
    }

    public void VisitMarginal(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        if (SettledTableau() is { } tableau)
        {
            tableau.VisitMarginal(wires, visitor);
            return;
        }

        VisitRows(wires, visitor);
    }

    public void Dispose() => forms.Dispose();

    // Reading a tableau changes nothing, so a refusal to do so leaves the run usable.
    private StabilizerEngine? SettledTableau()
    {
        try
        {
            Drain();
            return Stabilizer;
        }
        catch (Exception thrown) when (Fail(thrown) is { } refusal)
        {
            throw refusal;
        }
    }

    private void VisitRows(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        try
        {
            lookAhead.Settle([.. Sparse?.Deferred.Wires ?? []]);
            if (Sparse is not null)
            {
                SparseReadout.VisitRows(Sparse.Table, wires, visitor);
            }

            Dense?.VisitAmplitudes(wires, visitor);
            progress.ReportAll();
        }
        catch (Exception thrown) when (Fail(thrown) is { } refusal)
        {
            throw refusal;
        }
    }

    private void SettleEntangled(int[] wires) =>
        lookAhead.Settle(Array.FindAll(wires, wire => Sparse!.Deferred.Has(wire) && !Sparse.Table.IsConstant(wire)));

    private void SettleIfCheaperThanResampling(int[] wires, int shots)
    {
        if (Sparse is not { Deferred.Count: > 0 })
        {
            return;
        }

        var waiting = Array.FindAll(wires, Sparse.Deferred.Has);
        var mostRows = Math.Min(Math.ScaleB(Sparse.Rows, waiting.Length), Math.ScaleB(1, Sparse.ActiveWires().Count));
        var resampling = (double)shots * Sparse.Rows * waiting.Length / 8;
        if (mostRows <= Math.Max(2.0 * Sparse.Rows, Math.Clamp(resampling, 1 << 14, 1 << 27)))
        {
            lookAhead.Settle(waiting);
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
            lookAhead.ApplyQueue(queue);
        }
    }

    // Remembers an exception, and gives the one that should replace it, if any.
    private QuantumException? Fail(Exception thrown)
    {
        var refusal = thrown is OutOfMemoryException && Sparse is not null
            ? SparseMemory.TooLarge(2.0 * Sparse.Rows, Sparse.Table.ColumnCount)
            : null;
        failure ??= ExceptionDispatchInfo.Capture(refusal ?? thrown);
        return refusal;
    }
}
