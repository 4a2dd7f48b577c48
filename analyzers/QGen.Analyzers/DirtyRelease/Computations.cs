using QGen.Analyzers.Qubits;
using QGen.Analyzers.Steps;

namespace QGen.Analyzers.DirtyRelease;

/// <summary>Notes how each allocation got its state, for the fix that uncomputes it.</summary>
internal sealed class Computations
{
    private readonly Dictionary<QubitSource, SyntaxNode> lastChanges = [];
    private readonly HashSet<(QubitSource Result, Segment Input)> inputs = [];
    private readonly HashSet<QubitSource> stale = [];
    private readonly HashSet<QubitSource> spoiled = [];

    /// <summary>
    /// The last call that changed the source, unless running its changes backwards would no longer clean it.
    /// </summary>
    public SyntaxNode? LastChangeOf(QubitSource source) =>
        !spoiled.Contains(source) && lastChanges.TryGetValue(source, out var site) ? site : null;

    public void NoteChange(QubitSource source, Apply step)
    {
        lastChanges[source] = step.Site;
        inputs.UnionWith(step.Operands.Where(operand => operand.Source != source).Select(operand => (source, operand)));
    }

    /// <summary>An allocation is undone after its last use, so its inputs must stay as they are until then.</summary>
    public void NoteStep(Apply step)
    {
        if (step.Action != GateAction.Phase)
        {
            stale.UnionWith(inputs.Where(read => step.Targets.Any(read.Input.MayOverlap)).Select(read => read.Result));
        }

        spoiled.UnionWith(step.Operands.Select(operand => operand.Source).Where(stale.Contains));
    }
}
