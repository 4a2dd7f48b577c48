using QGen.Targets;

namespace QGen.Runtime;

// Recording of blocks, and the events besides gates that have to keep their place in one.
internal sealed partial class QuantumRun
{
    private readonly Stack<Tape> spareTapes = new();

    /// <summary>Where gates go instead of to the target, while a block is being recorded.</summary>
    public Tape? Recording { get; set; }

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

    /// <summary>Opens a call on a run that has an <see cref="Observer"/>.</summary>
    /// <returns>Whether the body has to run.</returns>
    public bool EnterCall(OperationCall call, bool canSkip)
    {
        if (Recording is not { } tape)
        {
            return Observer!.Enter(call, canSkip);
        }

        tape.AddEnter(call);
        return true;
    }

    public void ExitCall(OperationCall call)
    {
        if (Recording is { } tape)
        {
            tape.AddExit(call);
        }
        else
        {
            Observer!.Exit();
        }
    }
}
