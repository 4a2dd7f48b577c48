using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using QGen.Analyzers.Code;

namespace QGen.Analyzers.Lifetime;

/// <summary>Reports qubits that outlive the <c>using</c> that releases them.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class EscapeAnalyzer : BodyAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.Escapes];

    private protected override void Analyze(Body body, OperationBlockAnalysisContext context)
    {
        foreach (var allocation in Allocation.AllIn(body))
        {
            if (allocation.Releases.FirstOrDefault(release => release.Fate == Fate.HeldByUsing) is not { } held)
            {
                continue;
            }

            var scope = Allocation.ScopeOf(held).Span;
            var escapes = allocation.Sinks.Where(sink => sink is { Fate: Fate.Returned or Fate.Stored, Carrier.IsCertain: true }
                && sink.At.Syntax.SpanStart >= held.At.Syntax.Span.End && scope.Contains(sink.At.Syntax.Span)
                && !IsOverwrittenLater(sink.At, body));
            foreach (var escape in escapes.GroupBy(sink => sink.At).Select(sinks => sinks.First()))
            {
                var how = escape.At is IAssignmentOperation assignment && escape.Fate == Fate.Stored
                    ? $"stored in '{assignment.Target.Syntax.OneLine()}'"
                    : "returned";
                context.ReportDiagnostic(Diagnostic.Create(
                    Rules.Escapes,
                    escape.Carrier.Mention.Syntax.GetLocation(),
                    allocation.Name,
                    escape.Carrier.IsClosure ? $"captured by a closure or query that is {how}" : how));
            }
        }
    }

    // A field that is set for the time of a scope, and then cleared or restored, keeps nothing.
    private static bool IsOverwrittenLater(IOperation store, Body body) =>
        store is ISimpleAssignmentOperation { Target: var target }
        && ((target as IMemberReferenceOperation)?.Member ?? target.Variable()) is { } stored
        && body.Root.Descendants().OfType<ISimpleAssignmentOperation>().Any(other =>
            other.Syntax.SpanStart > store.Syntax.SpanStart
                && stored.Is((other.Target as IMemberReferenceOperation)?.Member ?? other.Target.Variable()));
}
