using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using QGen.Analyzers.Steps;

namespace QGen.Analyzers.DirtyRelease;

/// <summary>Reports a release that provably fails for some input.</summary>
/// <remarks>
/// The additional locations are the release and, if there is one, the last call that changed the qubits.
/// </remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DirtyReleaseAnalyzer : BodyAnalyzer
{
    private const string CleanUp =
        "a qubit must be 0 or just measured by then, so uncompute it with Within, or reset it";
    private const string GiveBack = "a borrowed qubit must be given back as it came, so undo every gate on it";

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.DirtyRelease];

    private protected override void Analyze(Body body, OperationBlockAnalysisContext context)
    {
        if (body.HasGoto || !body.CallsOf(CallKind.Allocation).Any())
        {
            return;
        }

        foreach (var dirty in StateTracker.FindDirtyQubits(StepBuilder.Build(body, followsState: true)))
        {
            var isRegister = dirty.Owner.Type.IsRegister();
            var mayReset = dirty.Reason != Dirt.BorrowedAndChanged
                && body.VariableOf(dirty.Owner).Declarator is { } declarator
                && !ReversibleRegion.Encloses(declarator, body);
            var properties = ImmutableDictionary<string, string?>.Empty;
            context.ReportDiagnostic(Diagnostic.Create(
                Rules.DirtyRelease,
                dirty.Owner.Locations[0],
                new[] { dirty.Release, dirty.LastChange }.OfType<SyntaxNode>().Select(node => node.GetLocation()),
                mayReset ? properties.Add(RuleIds.ResetGateProperty, isRegister ? "ResetAll" : "Reset") : properties,
                isRegister && dirty.Index is { } index
                    ? FormattableString.Invariant($"{dirty.Owner.Name}[{index}]")
                    : dirty.Owner.Name,
                Describe(dirty.Reason),
                dirty.Release.GetLastToken().Line(),
                dirty.Reason == Dirt.BorrowedAndChanged ? GiveBack : CleanUp));
        }
    }

    private static string Describe(Dirt reason) => reason switch
    {
        Dirt.Flipped => "still flipped",
        Dirt.Superposed => "still in superposition",
        Dirt.Computed => "not 0 for some inputs or outcomes",
        _ => "still changed",
    };
}
