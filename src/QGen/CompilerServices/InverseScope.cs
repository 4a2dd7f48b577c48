using System.ComponentModel;
using QGen.Runtime;

namespace QGen.CompilerServices;

/// <summary>Turns all that is applied before it is disposed into its inverse. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct InverseScope
{
    private readonly Tape? tape;
    private readonly int start;
    private readonly bool ownsTape;

    internal InverseScope(QuantumRun? run)
    {
        // A local function of a variant can be called while nothing records.
        ownsTape = run is { Recording: null };
        tape = ownsTape ? run!.StartRecording() : run?.Recording;
        start = tape?.Count ?? 0;
    }

    /// <summary>Ends the scope.</summary>
    public void Dispose()
    {
        if (!ownsTape)
        {
            tape?.InvertFrom(start);
            return;
        }

        using (tape)
        {
            tape!.Finish();
            tape.PlayInverse(..);
        }
    }
}
