using System.ComponentModel;
using QGen.Lifting;

namespace QGen.CompilerServices;

/// <summary>Where a <c>break</c>, a <c>continue</c> or a <c>return</c> goes. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LiftedLabel
{
    private readonly Flow flow;
    private readonly Label label;

    internal LiftedLabel(Flow flow, Label label) => (this.flow, this.label) = (flow, label);

    /// <summary>Sends the path here. The code that calls this must then return.</summary>
    public void Jump() => flow.Jump(label);
}
