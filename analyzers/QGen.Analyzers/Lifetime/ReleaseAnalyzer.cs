using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace QGen.Analyzers.Lifetime;

/// <summary>Reports qubits that are not released, are released twice, or are used after their release.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ReleaseAnalyzer : BodyAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.NotReleased, Rules.ReleasedTwice, Rules.UsedAfterRelease];

    private protected override void Analyze(Body body, OperationBlockAnalysisContext context)
    {
        foreach (var allocation in Allocation.AllIn(body))
        {
            if (Check(allocation, body, context) is { } diagnostic)
            {
                context.ReportDiagnostic(diagnostic);
            }
        }
    }

    private static Diagnostic? Check(Allocation allocation, Body body, OperationBlockAnalysisContext context)
    {
        Sink[] releases = [.. allocation.Releases];
        var isAllSeen = !allocation.Sinks.Except(releases).Any(sink => sink.IsRelease || sink.MayTakeOver);
        if (releases.Length == 0)
        {
            return isAllSeen ? NotReleased(allocation, body, "never released") : null;
        }

        Sink[] uses =
        [
            .. allocation.Sinks.Where(sink =>
                sink is { Fate: Fate.Used or Fate.Returned, Carrier.IsCertain: true } && allocation.IsDirect(sink))
                .OrderBy(sink => sink.At.Syntax.SpanStart),
        ];
        var isPlainUsing = releases is [var only] && (only.At == allocation.Owner || only.At == allocation.Call)
            && Allocation.ScopeOf(only).Span is var scope && uses.All(use => scope.Contains(use.At.Syntax.Span));
        if (isPlainUsing
            || PathGraph.GraphOf(allocation.Function, context.GetControlFlowGraph(body.Root)) is not { } graph)
        {
            return null;
        }

        var paths = new ReleasePaths(allocation, uses, graph);
        foreach (var sink in releases.Concat(uses))
        {
            if (paths.ReleaseBefore(sink) is { } release)
            {
                return sink.IsRelease
                    ? ReleasedTwice(allocation, release, sink)
                    : UsedAfterRelease(allocation, release, sink);
            }
        }

        return isAllSeen && paths.Leaks() ? NotReleased(allocation, body, "not released on every path") : null;
    }

    private static Diagnostic NotReleased(Allocation allocation, Body body, string how)
    {
        var properties = ImmutableDictionary<string, string?>.Empty;
        var takesUsing = allocation.Owner is { } owner && body.VariableOf(owner.Symbol).Writes.Count == 0
            && allocation.Releases.All(release => release.Fate == Fate.Disposed)
            && !allocation.Sinks.Exists(sink => sink.Fate is Fate.Returned or Fate.Stored);
        return Diagnostic.Create(
            Rules.NotReleased,
            allocation.Owner?.Symbol.Locations[0] ?? allocation.Call.Syntax.GetLocation(),
            allocation.Releases.Select(release => release.At.Syntax.GetLocation()),
            takesUsing ? properties.Add(RuleIds.TakesUsingProperty, null) : properties,
            allocation.Name,
            how);
    }

    // The Dispose call is the one to remove, also when a using comes second.
    private static Diagnostic ReleasedTwice(Allocation allocation, Sink first, Sink second)
    {
        var (reported, other) = second.Fate == Fate.HeldByUsing
            && (first.Fate == Fate.Disposed || second.At == allocation.Owner)
            ? (first, second)
            : (second, first);
        return Diagnostic.Create(
            Rules.ReleasedTwice, reported.At.Syntax.GetLocation(), allocation.Name, Describe(other));
    }

    private static Diagnostic UsedAfterRelease(Allocation allocation, Sink release, Sink use) =>
        Diagnostic.Create(
            Rules.UsedAfterRelease, use.Carrier.Mention.Syntax.GetLocation(), allocation.Name, Describe(release));

    private static string Describe(Sink release) =>
        FormattableString.Invariant(
            $"{(release.Fate == Fate.HeldByUsing ? "by the 'using' " : "")}on line {release.At.Syntax.GetFirstToken().Line()}");
}
