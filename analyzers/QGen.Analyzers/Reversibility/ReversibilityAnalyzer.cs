using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using QGen.Analyzers.Code;

namespace QGen.Analyzers.Reversibility;

/// <summary>Reports what keeps an operation, a block or an operation value from having true variants.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ReversibilityAnalyzer : BodyAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.Measurement, Rules.MissingFunctor, Rules.OutsideWrite, Rules.SourceOfChange, Rules.NoInverse];

    private protected override void Analyze(Body body, OperationBlockAnalysisContext context)
    {
        var scanner = new EffectScanner();
        HashSet<SyntaxNode> reported = [];
        foreach (var region in Region.AllIn(body))
        {
            Finding[] findings = [.. scanner.Scan(region, body).Where(finding => finding.Breaks(region)).OrderBy(finding => finding.Kind)];
            var operation = region.Kind == RegionKind.Operation ? body.Index.TargetOf((IMethodSymbol)body.Member).Operation : null;
            Obstacle[] obstacles = operation is null ? [] : [.. Obstacles.ToReversal(operation)];
            var kept = operation is null ? (Functors?)null
                : obstacles.Length > 0 || findings.Any(finding => finding.Kind != FindingKind.MissingFunctor) ? Functors.None
                : findings.Aggregate(operation.Functors, (left, finding) => left & ~(finding.Lacks & region.Needs));
            foreach (var obstacle in obstacles)
            {
                context.ReportDiagnostic(Create(Rules.NoInverse, obstacle.Location, kept, Capitalized(region.Name), obstacle.Reason));
            }

            foreach (var finding in findings)
            {
                var shown = Math.Max(0, Array.FindLastIndex(finding.Trail, node => region.Code.Syntax.Contains(node)));
                if (reported.Add(finding.Trail[shown]))
                {
                    context.ReportDiagnostic(Describe(finding, shown, region, kept));
                }
            }
        }
    }

    private static Diagnostic Describe(Finding finding, int shown, Region region, Functors? kept)
    {
        var helpers = finding.Trail.Take(finding.Trail.Length - 1).Skip(shown).Select(call => $"'{call.Brief()}'").ToList();
        var route = helpers.Count == 0 ? "" : $" (through {string.Join(", then ", helpers)})";
        var site = finding.Trail[shown];
        var location = site.GetLocation();
        return finding.Kind switch
        {
            FindingKind.Measurement => Create(Rules.Measurement, location, kept, finding.Text + route, region.Name),
            FindingKind.Write => Create(Rules.OutsideWrite, location, kept, finding.Text + route, region.Name),
            FindingKind.SourceOfChange => Create(Rules.SourceOfChange, location, kept, finding.Text + route, region.Name),
            FindingKind.MissingFunctor =>
                Create(Rules.MissingFunctor, location, kept, $"{finding.Text} {Names(finding.Lacks & region.Needs)}{route}", region.Name),
            _ => Create(Rules.NoInverse, AsyncKeywordOf(site) ?? location, kept, Capitalized(region.Name), finding.Text + route),
        };
    }

    private static Diagnostic Create(DiagnosticDescriptor rule, Location location, Functors? kept, string first, string second)
    {
        if (kept is null)
        {
            return Diagnostic.Create(rule, location, first, second, "");
        }

        var properties = ImmutableDictionary<string, string?>.Empty.Add(RuleIds.KeptFunctorsProperty, kept.ToString());
        return Diagnostic.Create(rule, location, properties, first, second, $", or declare [Operation(Functors.{kept})]");
    }

    private static Location? AsyncKeywordOf(SyntaxNode node) => node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax
        ? node.ChildTokens().FirstOrDefault(token => token.IsKind(SyntaxKind.AsyncKeyword)).GetLocation()
        : null;

    private static string Names(Functors functors) =>
        functors == Functors.All ? "the Adjoint and Controlled functors" : $"the {functors} functor";

    private static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text.Substring(1);
}
