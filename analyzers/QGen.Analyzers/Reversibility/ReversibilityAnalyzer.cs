using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace QGen.Analyzers.Reversibility;

/// <summary>Reports what keeps an operation, a block or an operation value from having true variants.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ReversibilityAnalyzer : BodyAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.Measurement, Rules.MissingFunctor, Rules.OutsideWrite, Rules.SourceOfChange, Rules.NoInverse];

    private protected override void Analyze(Body body, OperationBlockAnalysisContext context)
    {
        HashSet<SyntaxNode> reported = [];
        foreach (var region in ReversibleRegion.AllIn(body))
        {
            var operation = region.Kind == RegionKind.Operation
                ? body.Index.TargetOf((IMethodSymbol)body.Member).Operation
                : null;
            Violation[] violations =
                [.. Violations.Of(region, body).OrderBy(found => !found.IsCertain)
                    .ThenBy(found => RuleFor(found.Fact).Id, StringComparer.Ordinal)];
            Obstacle[] obstacles = operation is null ? [] : [.. Obstacles.ToReversal(operation)];
            var kept = operation is null ? (Functors?)null
                : obstacles.Length > 0 || violations.Any(found => !found.Fact.Effect.Any(Effect.LacksFunctor))
                    ? Functors.None
                : violations.Aggregate(operation.Functors, (left, found) => left & ~(found.Fact.Lacks & region.Needs));
            foreach (var obstacle in obstacles)
            {
                context.ReportDiagnostic(Create(
                    Rules.NoInverse,
                    isCertain: true,
                    obstacle.Location,
                    kept,
                    Capitalized(region.Name),
                    obstacle.Reason));
            }

            foreach (var violation in violations)
            {
                // A lambda is no step that a message could name.
                var trail = violation.Fact.Trail.Where(step =>
                    step.Cause is null || step.At is not IAnonymousFunctionOperation).ToList();
                var shown = Math.Max(0, trail.FindLastIndex(step => region.Code.Syntax.Contains(step.At.Syntax)));
                if (reported.Add(trail[shown].At.Syntax))
                {
                    context.ReportDiagnostic(Describe(violation, [.. trail.Skip(shown)], region, kept));
                }
            }
        }
    }

    private static DiagnosticDescriptor RuleFor(Fact fact) =>
        fact.Effect.Any(Effect.Measures | Effect.Uncomputes) ? Rules.Measurement
        : fact.Effect.Any(Effect.LacksFunctor) ? Rules.MissingFunctor
        : fact.Effect.Any(Effect.Draws) ? Rules.SourceOfChange
        : fact.Effect.Any(Effect.Changes) ? Rules.OutsideWrite
        : Rules.NoInverse;

    private static Diagnostic Describe(Violation violation, Fact[] trail, ReversibleRegion region, Functors? kept)
    {
        var (fact, isCertain) = violation;
        var helpers = trail.Take(trail.Length - 1).Select(call => $"'{call.At.Syntax.Brief()}'").ToList();
        var route = helpers.Count == 0 ? "" : $" (through {string.Join(", then ", helpers)})";
        var (rule, site) = (RuleFor(fact), trail[0].At.Syntax);
        if (rule == Rules.NoInverse)
        {
            return Create(
                rule,
                isCertain,
                AsyncKeywordOf(site) ?? site.GetLocation(),
                kept,
                Capitalized(region.Name),
                fact.Text + route);
        }

        var lacking = rule == Rules.MissingFunctor ? " " + Names(fact.Lacks & region.Needs) : "";
        var vouching = rule == Rules.OutsideWrite || rule == Rules.SourceOfChange ? Rules.Vouching : "";
        return Create(rule, isCertain, site.GetLocation(), kept, fact.Clause + lacking + route, region.Name, vouching);
    }

    private static Diagnostic Create(
        DiagnosticDescriptor rule,
        bool isCertain,
        Location location,
        Functors? kept,
        string first,
        string second,
        string last = "")
    {
        var properties = ImmutableDictionary<string, string?>.Empty;
        return Rules.Create(
            rule,
            isCertain,
            location,
            kept is null ? properties : properties.Add(RuleIds.KeptFunctorsProperty, kept.ToString()),
            first,
            second,
            (kept is null ? "" : $", or declare [Operation(Functors.{kept})]") + last);
    }

    private static Location? AsyncKeywordOf(SyntaxNode node) => node is AnonymousFunctionExpressionSyntax
        or LocalFunctionStatementSyntax
        ? node.ChildTokens().FirstOrDefault(token => token.IsKind(SyntaxKind.AsyncKeyword)).GetLocation()
        : null;

    private static string Names(Functors functors) =>
        functors == Functors.All ? "the Adjoint and Controlled functors" : $"the {functors} functor";

    private static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text.Substring(1);
}
