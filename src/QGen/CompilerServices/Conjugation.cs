using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using QGen.Runtime;

namespace QGen.CompilerServices;

/// <summary>Steps through a <c>Within</c> whose first part is written out twice. For generated code only.</summary>
/// <remarks>
/// The first part runs without controls, so an exception must not leave it applied. If the second part throws, the
/// third still runs. If the first part throws, it runs again while it is recorded, and that recording is undone.
/// </remarks>
/// <param name="controls">The controls of the variant, which the first part must not change.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public ref struct Conjugation(Register controls)
{
    // A longer first part would take too much memory to record.
    private const int MaxRetracedGates = 1 << 20;

    private readonly QuantumRun run = QuantumRun.Require(nameof(Gates.Within));
    private Part part;
    private ControlScope uncontrolled;
    private long start;
    private Tape? retraced;
    private ExceptionDispatchInfo? failure;
    private Exception? secondFailure;

    private enum Part
    {
        None,
        Compute,
        Retrace,
        Apply,
        Uncompute,
    }

    /// <summary>Whether the first part is to run.</summary>
    public readonly bool Computes => part is Part.Compute or Part.Retrace;

    /// <summary>Whether the second part is to run. If neither is, the inverse of the first part is.</summary>
    public readonly bool Applies => part == Part.Apply;

    /// <summary>Ends one part and starts the next. After the last, it throws what <see cref="Fail"/> was given.</summary>
    public bool MoveNext()
    {
        if (part is not (Part.None or Part.Apply))
        {
            uncontrolled.Dispose();
        }

        part = part switch
        {
            Part.None => Part.Compute,
            Part.Compute => failure is null ? Part.Apply : AfterFailedCompute(),
            Part.Retrace => AfterRetrace(),
            Part.Apply => run.IsFaulted ? Part.None : Part.Uncompute,
            _ => AfterUncompute(),
        };
        if (part == Part.None)
        {
            failure?.Throw();
            run.ThrowIfFaulted();
            return false;
        }

        if (part != Part.Apply)
        {
            uncontrolled = ControlScope.Suspend(controls);
            retraced = part == Part.Retrace ? run.StartRecording() : null;
            retraced?.Limit = MaxRetracedGates;
            start = run.Recording?.Count ?? run.Gates.Sent;
        }

        return true;
    }

    /// <summary>Takes the exception that ended the current part.</summary>
    public void Fail(Exception exception)
    {
        if (part is Part.Retrace or Part.Uncompute)
        {
            secondFailure = exception;
        }

        failure ??= ExceptionDispatchInfo.Capture(exception);
    }

    private readonly Part AfterFailedCompute()
    {
        if (run.Recording is { } tape)
        {
            tape.Truncate((int)start);
            return Part.None;
        }

        // A fault of the run itself, or a cancellation, would not come again at the same place.
        var canRetrace = !run.IsFaulted && failure!.SourceException is not OperationCanceledException
            && run.Gates.Sent - start <= MaxRetracedGates;
        return canRetrace ? Part.Retrace : GiveUp();
    }

    private readonly Part AfterRetrace()
    {
        using var tape = retraced!;
        tape.Stop();
        if (secondFailure?.Message != failure!.SourceException.Message)
        {
            return GiveUp();
        }

        tape.Undo(tape.Count, mayBeUnwinding: true);
        return Part.None;
    }

    private readonly Part AfterUncompute() => secondFailure is null ? Part.None : GiveUp();

    private readonly Part GiveUp()
    {
        if (controls.Length > 0 || run.Controls.HasActive)
        {
            run.Postpone(Misuse.LeftUncontrolled(failure!.SourceException));
        }

        return Part.None;
    }
}
