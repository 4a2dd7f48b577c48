using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using QGen.Circuits;

namespace QGen.Runtime;

/// <summary>
/// One execution of a quantum program on one thread: it checks what the program does, and passes it to a back end.
/// </summary>
[StackTraceHidden]
internal sealed class QuantumRun
{
    [ThreadStatic]
    private static QuantumRun? current;

    private readonly Stack<Tape> spareTapes = new();
    private Exception? postponedFault;

    private QuantumRun(IBackend backend)
    {
        Backend = backend;
        Gates = new(this);
        Qubits = new(this);
        Calls = backend is ICallObserver observer ? new(this, observer) : null;
    }

    public static QuantumRun? Current => current;

    public IBackend Backend { get; }

    public GateDispatcher Gates { get; }

    public NoiseDispatcher Noise => field ??= new(this);

    public QubitPool Qubits { get; }

    /// <summary>Null unless the back end wants the tree of calls.</summary>
    public CallReporter? Calls { get; }

    /// <summary>Where gates go instead of to the back end, while a block is being recorded.</summary>
    public Tape? Recording { get; set; }

    public ControlStack Controls { get; } = new();

    /// <summary>How many enclosing blocks and variants forbid measurement.</summary>
    public int ReversibleDepth { get; set; }

    /// <summary>How many run-time <c>Controlled</c> blocks enclose this point. They need a unitary even with no control.</summary>
    public int ControlledBlockDepth { get; set; }

    /// <summary>How many hand-written adjoints that measure enclose this point.</summary>
    public int MeasuringAdjointDepth { get; set; }

    /// <summary>Whether an error waits for the next quantum action.</summary>
    public bool IsFaulted => postponedFault is not null;

    /// <summary>
    /// Runs <paramref name="program"/> against <paramref name="backend"/>. Runs nest: an enclosing one waits.
    /// </summary>
    public static T Execute<T>(IBackend backend, Func<T> program)
    {
        if (typeof(T).IsAssignableTo(typeof(Task)) || typeof(T) == typeof(ValueTask))
        {
            throw Misuse.Asynchronous();
        }

        var enclosing = current;
        var run = current = new(backend);
        try
        {
            var value = program();
            run.ThrowIfFaulted();
            return value;
        }
        finally
        {
            current = enclosing;
        }
    }

    public static void Execute(IBackend backend, Action program) => Execute(backend, () =>
    {
        program();
        return true;
    });

    public static QuantumRun Require(string action)
    {
        var run = current ?? throw Misuse.OutsideRun(action);
        run.ThrowIfFaulted();
        return run;
    }

    public void RequireUsable(string action, [NotNull] Qubit? qubit)
    {
        if (qubit is null || qubit.Owner != this)
        {
            throw Misuse.Unusable(action, qubit, this);
        }
    }

    /// <summary>Checks that the qubits are live and distinct.</summary>
    public void RequireUsable(string action, Register qs)
    {
        // Rising wires are distinct, which spares most registers a set.
        var (lastWire, isRising) = (Qubit.NoWire, true);
        foreach (var qubit in qs)
        {
            RequireUsable(action, qubit);
            isRising &= qubit.Wire > lastWire;
            lastWire = qubit.Wire;
        }

        if (isRising)
        {
            return;
        }

        HashSet<Qubit> seen = new(qs.Length);
        foreach (var qubit in qs)
        {
            if (!seen.Add(qubit))
            {
                throw Misuse.UsedTwice(action, qubit);
            }
        }
    }

    public void RequireIrreversibleAllowed(string action, Qubit? qubit)
    {
        if (ReversibleDepth > 0)
        {
            throw Misuse.Irreversible(action, qubit);
        }
    }

    public Result Measure(string action, Qubit qubit)
    {
        RequireUsable(action, qubit);
        RequireIrreversibleAllowed(action, qubit);
        var outcome = Backend.Measure(qubit.Wire);
        qubit.LastUse = Qubit.JustMeasured;
        return outcome;
    }

    public void Reset(string action, Qubit qubit)
    {
        RequireUsable(action, qubit);
        RequireIrreversibleAllowed(action, qubit);
        Backend.Reset(qubit.Wire);
        qubit.LastUse = 0;
    }

    /// <summary>An empty tape, which disposing gives back.</summary>
    public Tape RentTape() => spareTapes.TryPop(out var tape) ? tape : new(this);

    public void ReturnTape(Tape tape) => spareTapes.Push(tape);

    /// <summary>A tape that is recording, until it is finished or disposed.</summary>
    public Tape StartRecording()
    {
        var tape = RentTape();
        tape.Start();
        return tape;
    }

    /// <summary>Runs <paramref name="body"/> with its quantum actions going to <paramref name="tape"/>.</summary>
    public void Record(Tape tape, Action body)
    {
        tape.Start();
        try
        {
            body();
        }
        finally
        {
            tape.Stop();
        }

        RequirePlayable(tape);
    }

    public void RequirePlayable(Tape tape)
    {
        ThrowIfFaulted();
        tape.RequireAllReleased();
    }

    /// <summary>Runs <paramref name="probe"/> when the state is that of this point in the program.</summary>
    public void Probe(Action probe)
    {
        if (Recording is { } tape)
        {
            tape.AddProbe(probe);
        }
        else
        {
            probe();
        }
    }

    /// <summary>Keeps an error for the next quantum action or the end of the run, so that it hides no other.</summary>
    public void Postpone(Exception fault) => postponedFault ??= fault;

    public void ThrowIfFaulted()
    {
        if (postponedFault is not null)
        {
            ExceptionDispatchInfo.Throw(postponedFault);
        }
    }
}
