using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using QGen.Analyzers.Code;

namespace QGen.Analyzers.Reversibility;

/// <summary>Reports a change of classical state in an <c>If</c> block, both of whose parts run while a circuit is built.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class IfAnalyzer : BodyAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.WriteInIf];

    private protected override void Analyze(Body body, OperationBlockAnalysisContext context)
    {
        // Reversible code has the stricter rule.
        var writes =
            from call in body.CallsOf(CallKind.Block)
            where call.Target.Stem.Name == "If" && !Region.Encloses(call.Invocation, body)
            from part in call.Invocation.Arguments
            where part.Value.Type?.TypeKind == TypeKind.Delegate
            from finding in new EffectScanner().Scan(part.Value, body)
            where finding.Kind == FindingKind.Write
            group finding.Text by finding.Trail[0];
        foreach (var write in writes)
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.WriteInIf, write.Key.GetLocation(), write.First()));
        }
    }
}
