using System.Diagnostics;

namespace QGen.Runtime;

/// <summary>Tells a back end that observes calls of each one, now or when the tape that is recording plays.</summary>
[StackTraceHidden]
internal sealed class CallReporter(QuantumRun run, ICallObserver observer)
{
    /// <summary>Opens a call.</summary>
    /// <returns>Whether the body has to run.</returns>
    public bool Enter(OperationCall call, bool canSkip)
    {
        if (run.Recording is not { } tape)
        {
            return observer.Enter(call, canSkip);
        }

        tape.AddEnter(call);
        return true;
    }

    public void Exit(OperationCall call)
    {
        if (run.Recording is { } tape)
        {
            tape.AddExit(call);
        }
        else
        {
            observer.Exit();
        }
    }

    /// <summary>Runs the body of a call that no generated variant reports.</summary>
    public void Around(OperationCall call, Action body)
    {
        Enter(call, canSkip: false);
        try
        {
            body();
        }
        finally
        {
            Exit(call);
        }
    }
}
