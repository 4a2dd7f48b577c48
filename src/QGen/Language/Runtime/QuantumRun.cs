using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using QGen.Targets;

namespace QGen.Runtime;

/// <summary>One execution of a quantum program on one thread: it checks what the program does, and passes it to a target.</summary>
[StackTraceHidden]
internal sealed partial class QuantumRun
{
    [ThreadStatic]
    private static QuantumRun? current;

    private readonly ExpectedGates? expected;
    private Exception? postponedFault;

    private QuantumRun(IQuantumTarget target)
    {
        Target = target;
        Observer = target as ICallObserver;
        expected = (target as IExpectingTarget)?.Expected;
    }

    public static QuantumRun? Current => current;

    public IQuantumTarget Target { get; }

    public ICallObserver? Observer { get; }

    public ControlStack Controls { get; } = new();

    /// <summary>How many enclosing blocks and variants forbid measurement.</summary>
    public int ReversibleDepth { get; set; }

    /// <summary>How many run-time <c>Controlled</c> blocks enclose this point. They need a unitary even with no control.</summary>
    public int ControlledBlockDepth { get; set; }

    /// <summary>How many hand-written adjoints that measure enclose this point.</summary>
    public int MeasuringAdjointDepth { get; set; }

    /// <summary>Whether an error waits for the next quantum action.</summary>
    public bool IsFaulted => postponedFault is not null;

    /// <summary>Runs <paramref name="program"/> against <paramref name="target"/>. Runs nest: an enclosing one waits.</summary>
    public static T Execute<T>(IQuantumTarget target, Func<T> program)
    {
        if (typeof(T).IsAssignableTo(typeof(Task)) || typeof(T) == typeof(ValueTask))
        {
            throw Misuse.Asynchronous();
        }

        var enclosing = current;
        var run = current = new(target);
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

    public static void Execute(IQuantumTarget target, Action program) => Execute(target, () =>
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
        var outcome = Target.Measure(qubit.Wire);
        qubit.LastUse = Qubit.JustMeasured;
        return outcome;
    }

    public void Reset(string action, Qubit qubit)
    {
        RequireUsable(action, qubit);
        RequireIrreversibleAllowed(action, qubit);
        Target.Reset(qubit.Wire);
        qubit.LastUse = 0;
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
