using System.ComponentModel;

namespace QGen.CompilerServices;

/// <summary>The controls that are off the gates until this is disposed. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct LiftedControls
{
    private readonly ControlScope scope;

    internal LiftedControls(ControlScope scope, Register controls)
    {
        this.scope = scope;
        Controls = controls;
    }

    /// <summary>The controls that were active.</summary>
    public Register Controls { get; }

    /// <summary>Puts them back on the gates.</summary>
    public void Dispose() => scope.Dispose();
}
