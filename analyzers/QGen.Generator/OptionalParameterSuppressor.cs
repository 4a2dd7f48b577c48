using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using QGen.Analysis;

namespace QGen.Generator;

/// <summary>
/// Silences the warnings that defaults on the implementing half of an operation have no effect: its generated half repeats them.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OptionalParameterSuppressor : DiagnosticSuppressor
{
    private const string Justification = "The generated defining half of the operation has the same optional parameter.";

    /// <inheritdoc/>
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = [new("QGS0001", "CS1066", Justification)];

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location.SourceTree is { } tree
                && tree.GetRoot(context.CancellationToken).FindNode(diagnostic.Location.SourceSpan)
                    .FirstAncestorOrSelf<MethodDeclarationSyntax>() is { } syntax
                && context.GetSemanticModel(tree)
                    .GetDeclaredSymbol(syntax, context.CancellationToken) is IMethodSymbol { PartialDefinitionPart: { } half }
                && half.FindAttribute("OperationAttribute") is not null
                && half.Locations[0].SourceTree?.FilePath.Contains(typeof(OperationGenerator).FullName) == true)
            {
                context.ReportSuppression(Suppression.Create(SupportedSuppressions[0], diagnostic));
            }
        }
    }
}
