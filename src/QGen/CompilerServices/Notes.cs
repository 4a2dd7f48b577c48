using System.ComponentModel;
using QGen.Runtime;

namespace QGen.CompilerServices;

/// <summary>What code that runs forwards would apply, kept to be played backwards. For generated code only.</summary>
/// <remarks>Whatever a helper, a delegate or an iterator applies meanwhile is kept too, in its place.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Notes
{
    // Null outside a run, where the body still gets to check its arguments, and its first gate reports the misuse.
    private readonly Tape? tape;

    private Notes(Tape? tape) => this.tape = tape;

    /// <summary>Starts taking notes. Until they end, no gate reaches the target, and measurement is forbidden.</summary>
    public static Notes Begin() => new(QuantumRun.Current?.StartRecording());

    /// <summary>Notes a call by its <paramref name="inverse"/>, which runs when the notes are played backwards.</summary>
    public static void Defer(Action inverse)
    {
        if (QuantumRun.Current is { Recording: { } tape } run)
        {
            tape.AddDeferred(inverse, run.Controls.Active);
        }
        else
        {
            Gates.Adjoint(inverse);
        }
    }

    /// <summary>Notes a call by what its inverse applies before the result is disposed, for arguments that may change afterwards.</summary>
    public static InverseScope ByInverse() => new(QuantumRun.Current);

    /// <summary>Stops taking notes.</summary>
    public void End() => tape?.Finish();

    /// <summary>Stops taking notes, and applies them.</summary>
    public void Play()
    {
        End();
        tape?.Play();
    }

    /// <summary>Applies the inverse of as much as <see cref="Play"/> applied. It hides no exception that is unwinding.</summary>
    public void Undo() => tape?.Undo();

    /// <summary>Stops taking notes, and applies their inverse.</summary>
    public void PlayBackwards()
    {
        if (tape is { IsAbandoned: false })
        {
            tape.Finish();
            tape.PlayInverse(..);
        }
    }

    /// <summary>An exception filter that catches nothing, but keeps the notes from being played backwards.</summary>
    public bool Abandon()
    {
        tape?.IsAbandoned = true;
        return false;
    }

    /// <summary>Drops the notes.</summary>
    public void Dispose() => tape?.Dispose();
}
