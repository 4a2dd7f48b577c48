using QGen.Generator.Text;

namespace QGen.Generator.Model;

/// <summary>An operation's body.</summary>
/// <param name="Root">Its statements.</param>
/// <param name="Identifiers">Every name in the method, which generated names must avoid.</param>
/// <param name="CanDefer">
/// Whether a noted call may wait: nothing in the body can change what a callee will read.
/// </param>
/// <param name="OutcomesSteerNothing">
/// Whether it measures, and is proved to make the same quantum calls whatever the outcomes.
/// </param>
/// <param name="IsRepeatable">Whether it is proved pure, which callers in other assemblies are told.</param>
internal sealed record BodyModel(
    Region Root, EquatableArray<string> Identifiers, bool CanDefer, bool OutcomesSteerNothing, bool IsRepeatable)
{
    /// <summary>The body of the lifted form, if the operation has one.</summary>
    public LiftedBody? Lifted { get; init; }
}

/// <summary>What a <c>return</c> leaves: the method's body, or that of a lambda given to a block.</summary>
/// <param name="Statements">Its statements.</param>
/// <param name="HidesGates">
/// Whether a helper, a delegate or an iterator may apply gates, which no rewritten call would control.
/// </param>
/// <param name="Returns">Whether it has a <c>return</c>.</param>
/// <param name="NeedsFrame">Whether it must stay a function, as when it reuses the name of an outer variable.</param>
internal sealed record Region(Step.Sequence Statements, bool HidesGates, bool Returns, bool NeedsFrame);
