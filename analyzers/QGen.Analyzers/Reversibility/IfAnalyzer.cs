using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace QGen.Analyzers.Reversibility;

/// <summary>
/// Reports a change of classical state in an <c>If</c> block, both of whose parts run while a circuit is built.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class IfAnalyzer : BodyAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.WriteInIf];

    private protected override void Analyze(Body body, OperationBlockAnalysisContext context)
    {
        // Reversible code has the stricter rule.
        var writes =
            from call in body.CallsOf(CallKind.Block)
            where call.Target.Stem.Name == "If" && !ReversibleRegion.Encloses(call.Invocation, body)
            from part in call.Invocation.Arguments
            where part.Value.Type?.TypeKind == TypeKind.Delegate
            from fact in EffectAnalysis.OfDelegate(part.Value, body)
            where fact is { IsProved: true, IsCovert: false, Storage.Root: not (Root.New or Root.Unknown) }
                && fact.Effect.Any(Effect.Changes) && !fact.Effect.Any(Effect.Draws)
            group fact.Clause by fact.Trail.First(step => step.At is not IAnonymousFunctionOperation).At.Syntax;
        foreach (var write in writes)
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.WriteInIf, write.Key.GetLocation(), write.First()));
        }
    }
}
