using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace QGen.Generator;

/// <summary>
/// Silences the warnings that defaults on the implementing half of an operation have no effect: its generated half
/// repeats them.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OptionalParameterSuppressor : DiagnosticSuppressor
{
    private const string Justification =
        "The generated defining half of the operation has the same optional parameter.";

    /// <inheritdoc/>
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
    [
        new("QGS0001", "CS1066", Justification),

        // The attributes for the caller's line, file, member and argument.
        new("QGS0002", "CS4024", Justification),
        new("QGS0003", "CS4025", Justification),
        new("QGS0004", "CS4026", Justification),
        new("QGS0005", "CS8966", Justification),
    ];

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location.SourceTree is { } tree
                && tree.GetRoot(context.CancellationToken).FindNode(diagnostic.Location.SourceSpan)
                    .FirstAncestorOrSelf<MethodDeclarationSyntax>() is { } syntax
                && context.GetSemanticModel(tree)
                    .GetDeclaredSymbol(syntax, context.CancellationToken)
                        is IMethodSymbol { PartialDefinitionPart: { } half }
                && half.FindAttribute("OperationAttribute") is not null
                && half.Locations[0].SourceTree?.FilePath.Contains(GeneratedNames.Folder) == true)
            {
                context.ReportSuppression(Suppression.Create(
                    SupportedSuppressions.First(rule => rule.SuppressedDiagnosticId == diagnostic.Id), diagnostic));
            }
        }
    }
}
