using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using QGen.Analyzers.Steps;

namespace QGen.Analyzers.Aliasing;

/// <summary>Reports a qubit that one gate gets twice, or as both control and target.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class AliasingAnalyzer : BodyAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.QubitTwice, Rules.ControlAndTarget];

    private protected override void Analyze(Body body, OperationBlockAnalysisContext context)
    {
        if (!body.MentionsQubits)
        {
            return;
        }

        foreach (var clash in ClashFinder.Find(StepBuilder.Build(body, followsState: false)))
        {
            var (first, second) = (clash.First.OneLine(), clash.Second.OneLine());
            context.ReportDiagnostic(Rules.Create(
                clash.IsControlAndTarget ? Rules.ControlAndTarget : Rules.QubitTwice,
                clash.IsCertain,
                clash.Second.GetLocation(),
                properties: null,
                clash.Site.Brief(),
                first == second ? $"'{first}'" : $"'{first}' and '{second}'"));
        }
    }
}
