using System.Runtime.InteropServices;

namespace QGen.Runtime;

/// <summary>The controls that enclosing <c>Controlled</c> blocks put on every gate.</summary>
internal sealed class ControlStack
{
    private readonly List<Qubit> qubits = [];
    private int firstActive;

    public ReadOnlySpan<Qubit> Active => CollectionsMarshal.AsSpan(qubits)[firstActive..];

    public Mark Push(Register controls)
    {
        var mark = new Mark(qubits.Count, firstActive);
        foreach (var control in controls)
        {
            qubits.Add(control);
        }

        return mark;
    }

    /// <summary>
    /// Takes the active controls and <paramref name="more"/> off the gates that follow, and locks them:
    /// leaving the outer part of a conjugation uncontrolled is right only if it does not change them.
    /// </summary>
    public Mark Suspend(Register more)
    {
        var mark = Push(more);
        foreach (var control in Active)
        {
            control.Locks++;
        }

        firstActive = qubits.Count;
        return mark;
    }

    public void Restore(Mark mark)
    {
        for (var i = mark.FirstActive; i < firstActive; i++)
        {
            qubits[i].Locks--;
        }

        firstActive = mark.FirstActive;
        CollectionsMarshal.SetCount(qubits, mark.Count);
    }

    public readonly record struct Mark(int Count, int FirstActive);
}
