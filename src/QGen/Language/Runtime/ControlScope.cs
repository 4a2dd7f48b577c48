using System.ComponentModel;
using QGen.Runtime;

namespace QGen.CompilerServices;

/// <summary>Changes the controls on every gate until it is disposed. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct ControlScope
{
    private readonly QuantumRun run;
    private readonly ControlStack.Saved saved;

    private ControlScope(QuantumRun run, ControlStack.Saved saved)
    {
        this.run = run;
        this.saved = saved;
        run.ReversibleDepth++;
    }

    /// <summary>Adds controls, as a <c>Controlled</c> block does.</summary>
    public static ControlScope Add(Register controls)
    {
        var run = Require("Controlled", controls);
        return new(run, run.Controls.Push(controls));
    }

    /// <summary>
    /// Lifts the enclosing controls for the outer part of a <c>Within</c>. Neither they nor the variant's own
    /// <paramref name="controls"/> may be a target meanwhile.
    /// </summary>
    public static ControlScope Suspend(Register controls = default)
    {
        var run = Require("Within", controls);
        return new(run, run.Controls.Suspend(controls));
    }

    /// <summary>Takes the enclosing controls off the gates, so that they can be given to a controlled variant instead.</summary>
    public static LiftedControls Lift()
    {
        var controls = QuantumRun.Require("Controlled").Controls.ActiveRegister;
        return new(Suspend(), controls);
    }

    /// <summary>Restores the controls.</summary>
    public void Dispose()
    {
        run.ReversibleDepth--;
        run.Controls.Restore(saved);
    }

    private static QuantumRun Require(string action, Register controls)
    {
        var run = QuantumRun.Require(action);
        foreach (var control in controls)
        {
            run.RequireUsable(action, control);
        }

        return run;
    }
}
