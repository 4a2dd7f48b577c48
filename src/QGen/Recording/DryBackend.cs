using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Runtime;

namespace QGen.Recording;

/// <summary>
/// A back end with no state to measure: it follows one run of a program, and makes up the outcomes that the program
/// reads.
/// </summary>
internal abstract class DryBackend : IBackend, ICallObserver, IBranchingBackend, INoisyBackend, IDetectorBackend
{
    private const int Guesses = 8;

    private readonly List<Wire> wires = [];
    private Scope scope = new(enclosing: null);
    private bool hasEnded;
    private Exception? objection;

    /// <summary>How many outcomes the program has read.</summary>
    public long Reads { get; private set; }

    /// <summary>Whether a read may have changed what the program did, even if its own reads are known not to.</summary>
    public bool WasSteered { get; private set; }

    /// <summary>Whether the program has applied a channel or declared a detector, and so is not unitary.</summary>
    public bool HasNoiseOrDetectors { get; private set; }

    /// <summary>Whether the back end itself has ended the run.</summary>
    public bool Objected => objection is not null;

    /// <summary>What takes the program's reads and branches, if its own code is being made part of the circuit.</summary>
    public ISteering? Steering { get; set; }

    /// <summary>Whether the code that runs is one of several cases, so that its gates may not happen.</summary>
    public bool IsTryingCases { get; set; }

    /// <summary>Runs a program whose reads steer nothing. Any outcomes will do, so where it throws on some, others are tried.</summary>
    /// <param name="program">The program.</param>
    /// <param name="create">Makes a back end, given the value of each read by its number.</param>
    public static T RunWithAnyOutcomes<T>(CircuitProgram program, Func<Func<long, bool>, T> create)
        where T : DryBackend
    {
        for (var attempt = 0; ; attempt++)
        {
            var guess = attempt;
            var backend = create(read => guess < 2
                ? guess == 1
                : (new SplitMix64((ulong)((read * Guesses) + guess)).Next() & 1) == 1);
            try
            {
                backend.Run(program);
                return backend;
            }
            catch (Exception cause) when (backend is { Reads: > 0, Objected: false } && cause is not QuantumException)
            {
                if (attempt + 1 == Guesses)
                {
                    throw Refusals.Throws("all Zero, all One, or any of several mixtures", cause);
                }
            }
        }
    }

    /// <summary>Gives an exception to throw, which ends the run even if the program catches it.</summary>
    public Exception Object(Exception reason) => objection ??= reason;

    public void Run(CircuitProgram program)
    {
        try
        {
            program.Run(this);
        }
        catch (Exception) when (objection is not null)
        {
            // The program may have wrapped the objection, or have caught it and gone on.
        }
        finally
        {
            hasEnded = true;
        }

        if (objection is not null)
        {
            throw objection;
        }
    }

    public void Allocate(ReadOnlySpan<int> added, bool isBorrowed)
    {
        foreach (var wire in added)
        {
            while (wires.Count <= wire)
            {
                wires.Add(new());
            }

            (wires[wire].Scope, wires[wire].MayBeMeasured) = (scope, false);
            scope.LiveQubits++;
            OnAllocate(wire, isBorrowed);
        }
    }

    public double Release(int wire, ReleaseKind kind)
    {
        if (wires[wire].Scope != scope)
        {
            // A release may be part of an unwinding, so it must not throw.
            objection ??= Refusals.LifetimeDependsOnOutcome();
        }

        scope.LiveQubits--;
        OnRelease(wire, kind == ReleaseKind.Zero && wires[wire].MayBeMeasured ? ReleaseKind.Measured : kind);
        return 0;
    }

    public Result Measure(int wire)
    {
        wires[wire].MayBeMeasured = true;
        return new(new Outcome(this, scope, OnMeasure(wire)));
    }

    public Result MeasureNoisily(int wire, ReadoutError readout)
    {
        wires[wire].MayBeMeasured = true;
        return new(new Outcome(this, scope, OnNoisyMeasure(wire, readout)));
    }

    public void ApplyNoise(NoiseChannel channel, ReadOnlySpan<int> qubits)
    {
        HasNoiseOrDetectors = true;
        OnNoise(channel, qubits, isHeralded: false);
    }

    public Result ApplyHeraldedNoise(NoiseChannel channel, ReadOnlySpan<int> qubits)
    {
        HasNoiseOrDetectors = true;
        return new(new Outcome(this, scope, OnNoise(channel, qubits, isHeralded: true)));
    }

    public virtual void AddDetector(ReadOnlySpan<Result> outcomes, ReadOnlySpan<double> coordinates) =>
        HasNoiseOrDetectors = true;

    public virtual void AddToObservable(
        int index, ReadOnlySpan<Result> outcomes, ReadOnlySpan<Pauli> paulis, ReadOnlySpan<int> qubits) =>
        HasNoiseOrDetectors = true;

    public void Branch(IPendingOutcome outcome, Action then, Action? otherwise)
    {
        if (Steering is { } steering)
        {
            steering.Branch(outcome, then, otherwise);
            return;
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Object(Refusals.RecursesOnOutcome());
        }

        BeginIf(TokenOf(outcome));
        var enclosing = scope;
        try
        {
            RunBranch(then);
            Else();
            RunBranch(otherwise);
        }
        catch (Exception cause) when (objection is null && cause is not QuantumException)
        {
            throw Object(Refusals.Throws("those of one branch of Gates.If", cause));
        }
        finally
        {
            scope = enclosing;
            EndIf();
        }
    }

    public virtual void ExpectReads(int count)
    {
    }

    public abstract void Apply(in GateCall call);

    public abstract void Reset(int wire);

    public abstract void Annotate(AnnotationInstruction annotation);

    public abstract bool Enter(OperationCall call, bool canSkip);

    public abstract void Exit();

    protected abstract void OnAllocate(int wire, bool isBorrowed);

    protected abstract void OnRelease(int wire, ReleaseKind kind);

    /// <summary>Gives a token by which <see cref="Decide"/> and <see cref="BeginIf"/> know the measurement.</summary>
    protected abstract long OnMeasure(int wire);

    /// <inheritdoc cref="OnMeasure"/>
    protected virtual long OnNoisyMeasure(int wire, ReadoutError readout) => OnMeasure(wire);

    /// <summary>
    /// Takes a channel, and gives the token of its herald if it has one. Noise costs nothing in a count.
    /// </summary>
    protected virtual long OnNoise(NoiseChannel channel, ReadOnlySpan<int> qubits, bool isHeralded) => 0;

    /// <summary>The token of an outcome, which is not read by this.</summary>
    protected long TokenOf(IPendingOutcome outcome) =>
        outcome is Outcome own && own.Backend == this ? own.Usable().Token : throw Object(Refusals.OutcomeLeftRun());

    /// <summary>Gives the value of an outcome that is read for the first time, as read number <see cref="Reads"/>.</summary>
    protected abstract bool Decide(long token);

    protected abstract void BeginIf(long token);

    protected abstract void Else();

    protected abstract void EndIf();

    /// <summary>Notes a use of qubits. One inside a branch may not happen, and so leaves a measured qubit fit for release.</summary>
    protected void Touch(ReadOnlySpan<int> used)
    {
        foreach (var wire in IsTryingCases ? [] : used)
        {
            wires[wire].MayBeMeasured &= wires[wire].Scope != scope;
        }
    }

    protected void BeginBranch() => scope = new(scope);

    /// <summary>Ends a branch. Unless its outcomes end with it, they last as long as those around it.</summary>
    protected void EndBranch(bool closesOutcomes)
    {
        (var ended, scope) = (scope, scope.Enclosing!);
        ended.IsClosed = closesOutcomes;
        if (ended.LiveQubits != 0)
        {
            throw Object(Refusals.LifetimeDependsOnOutcome());
        }
    }

    private void RunBranch(Action? branch)
    {
        BeginBranch();
        branch?.Invoke();
        EndBranch(closesOutcomes: true);
    }

    // The whole run, or one branch of a conditional.
    private sealed class Scope(Scope? enclosing)
    {
        public Scope? Enclosing => enclosing;

        public bool IsClosed { get; set; }

        public int LiveQubits { get; set; }
    }

    private sealed class Wire
    {
        public Scope? Scope { get; set; }

        public bool MayBeMeasured { get; set; }
    }

    private sealed class Outcome(DryBackend backend, Scope scope, long token) : IPendingOutcome
    {
        private bool? value;

        public DryBackend Backend => backend;

        public long Token => token;

        public Outcome Usable() => backend.hasEnded ? throw Refusals.OutcomeLeftRun()
            : scope.IsClosed ? throw backend.Object(Refusals.OutcomeLeftBranch())
            : this;

        public bool Read(bool steers)
        {
            Usable();
            if (backend.Steering is { } steering)
            {
                return steering.Read(this);
            }

            // A builder's proof that outcomes steer nothing does not reach into a callee's hand-written adjoint.
            backend.WasSteered |= steers || QuantumRun.Current is { MeasuringAdjointDepth: > 0 };
            if (value is null)
            {
                value = backend.Decide(token);
                backend.Reads++;
            }

            return value.Value;
        }
    }
}
