using System.Diagnostics.CodeAnalysis;
using QGen.Circuits;
using QGen.Recording;
using QGen.Runtime;

namespace QGen.Lifting;

/// <summary>Where the recording of one path stands, so that another can start from there.</summary>
internal readonly record struct PathState(int Mark, Assumptions Assumed, int NextBit);

/// <summary>
/// One run of lifted C#. What is fixed is computed now, and what depends on an outcome is recorded. Every assignment
/// is recorded too, and those that prove needless are removed at the end.
/// </summary>
internal sealed class Lifter : ISteering
{
    private readonly Dictionary<IPendingOutcome, Computed> outcomes = [];

    public Lifter(Recorder recorder, bool trustsOperations)
    {
        (Recorder, Flow, Calculator, Objects, Angles) = (recorder, new(this), new(this), new(this), new(this));
        SideEffects = new(this, trustsOperations);
        recorder.Steering = this;
    }

    public static Lifter Current => (QuantumRun.Current?.Backend as Recorder)?.Steering as Lifter
        ?? throw new InvalidOperationException("Only a generated circuit builder may call this.");

    public Recorder Recorder { get; }

    public Store Store { get; } = new();

    public Flow Flow { get; }

    public Calculator Calculator { get; }

    public Objects Objects { get; }

    public AngleTokens Angles { get; }

    public SideEffects SideEffects { get; }

    public BitNames BitNames { get; } = new();

    public Assumptions Assumed { get; set; } = Assumptions.None;

    /// <summary>The foreign code that is running and can be run again for other values, if any.</summary>
    public Exploration? Exploration { get; set; }

    /// <summary>The statement that is running.</summary>
    public SourceLocation Place { get; set; }

    public int Variables { get; private set; }

    /// <summary>The variables that hold parts of expressions, and that the user did not name.</summary>
    public HashSet<Variable> Temporaries { get; } = [];

    public long Assignments { get; private set; }

    public PathState Path
    {
        get => new(Store.Mark, Assumed, Recorder.NextBit);
        set
        {
            Store.RevertTo(value.Mark);
            (Assumed, Recorder.NextBit) = (value.Assumed, value.NextBit);
        }
    }

    public Exception Refuse(string cause) => Recorder.Object(new NotLiftedException(Place, cause));

    public Term TermOf(Sort sort, object? value) => value switch
    {
        _ when sort.IsObject => new Fixed(sort, Objects.CodeOf(value)),
        Result { Pending: { } pending } => TermOf(pending),
        _ => new Fixed(sort, sort.Encode(value!)),
    };

    /// <summary>The C# value of a term. A bare outcome stays pending.</summary>
    public object? ValueOf(Term term) =>
        term is Computed { Outcome: { } pending } && term.Sort.IsResult ? pending
        : term.Sort.IsObject ? Objects.Reveal(Settle(term))
        : term.Sort.Decode(Settle(term));

    /// <summary>The one value of a term on this path, which is split into cases if need be.</summary>
    public ClassicalValue Settle(Term term) =>
        Assumed.ValuesOf(term) is [var only] ? only
        : Exploration is { } exploration ? exploration.Choose(term)
        : throw Recorder.Object(Unsettled(term));

    public NotLiftedException Unsettled(Term term) => (term as Lost)?.Reason
        ?? new(Place, "needs a value that depends on outcomes, in C# that a circuit cannot compute");

    /// <summary>The expression for a term, to be recorded here.</summary>
    public ClassicalExpression Use(Term term) => term switch
    {
        Fixed known => Logic.Constant(known.Sort.Type, known.Value),
        Computed computed when Array.TrueForAll(computed.Sources, source => source.Cell.Held == source.Held) =>
            computed.Expression,
        Computed => throw Refuse("uses an earlier value of a variable after changing it; copy the value first"),
        _ => throw Recorder.Object(Unsettled(term)),
    };

    public Cell NewCell(string name, Sort sort) => Variables < CircuitData.MaxVariables
        ? new(sort, new(Variables++, name, sort.Type, sort.Width, sort.IsSigned))
        : throw Refuse("needs more than 2^20 variables");

    public Cell NewTemporary(string name, Sort sort)
    {
        var cell = NewCell(name, sort);
        Temporaries.Add(cell.Variable);
        return cell;
    }

    public static Term Read(Cell cell) => cell.Held is Computed { IsBits: false } held
        ? new Computed(cell.Sort, held.Expression, held.Table) { Sources = [(cell, held)] }
        : cell.Held!;

    public void Write(Cell cell, Term term)
    {
        RequireOwnThread();
        if (term is not Lost)
        {
            Assign(cell, Use(term));
        }

        Store.Put(cell, term is not Computed computed ? term
            : new Computed(cell.Sort, computed.IsBits ? computed.Expression : cell.Variable, computed.Table)
            {
                Outcome = computed.Outcome,
                Context = Assumed,
            });
    }

    /// <summary>A term with the same value, which no later assignment spoils.</summary>
    public Term Keep(string name, Term term, bool isTemporary = false)
    {
        if (term is not Computed { IsBits: false })
        {
            return term;
        }

        var cell = isTemporary ? NewTemporary(name, term.Sort) : NewCell(name, term.Sort);
        Assign(cell, Use(term));
        return new Computed(term.Sort, cell.Variable, term.Table);
    }

    public void Assign(Cell cell, ClassicalExpression value)
    {
        var isCutAnyway = value is Wrap wrap && wrap.Width >= cell.Variable.Width;
        Recorder.AddClassical(new AssignInstruction(cell.Variable, isCutAnyway ? value.Operands[0] : value));
        cell.LastAssigned = ++Assignments;
    }

    bool ISteering.Read(IPendingOutcome outcome) => Settle(TermOf(outcome)).IsTrue;

    void ISteering.Branch(IPendingOutcome outcome, Action then, Action? otherwise) =>
        Flow.If(TermOf(outcome), then, otherwise, Branching.Block);

    bool ISteering.TryCompute(in GateCall gate, [NotNullWhen(true)] out Instruction? computed) =>
        (computed = Angles.Resolve(gate)) is not null;

    private Computed TermOf(IPendingOutcome outcome)
    {
        var bit = new BitValue(Recorder.BitOf(outcome));
        return outcomes.GetValueOrDefault(outcome)
            ?? (outcomes[outcome] = new(Sort.Of<Result>(), bit, null) { Outcome = new(outcome) });
    }

    private void RequireOwnThread()
    {
        if (QuantumRun.Current?.Backend != Recorder)
        {
            throw Refuse("changes a variable from another thread or another run");
        }
    }
}
