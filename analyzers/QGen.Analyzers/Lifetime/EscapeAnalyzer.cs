using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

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
            var escapes = allocation.Sinks.Where(sink => sink is
            {
                Fate: Fate.Returned
                or Fate.Stored, Carrier.IsCertain: true
            }
                && sink.At.Syntax.SpanStart >= held.At.Syntax.Span.End && scope.Contains(sink.At.Syntax.Span)
                && !IsOverwrittenLater(sink.At, body) && !MayServeInside(sink.At, scope, body));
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

    // A field can carry qubits to the code that runs inside the scope, and nothing shows that anyone reads it
    // afterwards.
    private static bool MayServeInside(IOperation store, TextSpan scope, Body body) =>
        store is ISimpleAssignmentOperation { Target: IMemberReferenceOperation { Member: var field } }
        && body.Root.Descendants()
            .Where(later => later.Syntax.SpanStart >= store.Syntax.Span.End && scope.Contains(later.Syntax.Span))
            .Any(later => later switch
            {
                IMemberReferenceOperation use => use.Member.Is(field),
                IInvocationOperation call =>
                    body.Index.TargetOf(call.TargetMethod).Kind is CallKind.Helper or CallKind.Operation
                        or CallKind.Delegate,
                _ => false,
            });

    // A field that is set for the time of a scope, and then cleared or restored, keeps nothing.
    private static bool IsOverwrittenLater(IOperation store, Body body) =>
        store is ISimpleAssignmentOperation { Target: var target }
        && ((target as IMemberReferenceOperation)?.Member ?? target.Variable()) is { } stored
        && body.Root.Descendants().OfType<ISimpleAssignmentOperation>().Any(other =>
            other.Syntax.SpanStart > store.Syntax.SpanStart
                && stored.Is((other.Target as IMemberReferenceOperation)?.Member ?? other.Target.Variable()));
}
