using System.Runtime.InteropServices;

namespace QGen.Runtime;

/// <summary>The controls that enclosing <c>Controlled</c> blocks put on every gate.</summary>
internal sealed class ControlStack
{
    private readonly List<Qubit> qubits = [];
    private int firstActive;
    private Register lastPushed;

    public bool HasActive => qubits.Count > firstActive;

    public ReadOnlySpan<Qubit> Active => CollectionsMarshal.AsSpan(qubits)[firstActive..];

    /// <summary>The active controls. Mostly they are one block's register, which saves a copy.</summary>
    public Register ActiveRegister
    {
        get
        {
            var active = Active;
            var isSame = active.Length == lastPushed.Length;
            for (var i = 0; isSame && i < active.Length; i++)
            {
                isSame = active[i] == lastPushed[i];
            }

            return isSame ? lastPushed : lastPushed = Register.Create(active);
        }
    }

    public Saved Push(Register controls)
    {
        lastPushed = controls.Length > 0 ? controls[..] : lastPushed;
        var saved = new Saved(qubits.Count, firstActive);
        foreach (var control in controls)
        {
            qubits.Add(control);
        }

        return saved;
    }

    /// <summary>
    /// Takes the active controls and <paramref name="more"/> off the gates that follow, and locks them:
    /// leaving the outer part of a conjugation uncontrolled is right only if it does not change them.
    /// </summary>
    public Saved Suspend(Register more)
    {
        var saved = Push(more);
        foreach (var control in Active)
        {
            control.Locks++;
        }

        firstActive = qubits.Count;
        return saved;
    }

    public void Restore(Saved saved)
    {
        for (var i = saved.FirstActive; i < firstActive; i++)
        {
            qubits[i].Locks--;
        }

        firstActive = saved.FirstActive;
        CollectionsMarshal.SetCount(qubits, saved.Count);
    }

    public readonly record struct Saved(int Count, int FirstActive);
}
