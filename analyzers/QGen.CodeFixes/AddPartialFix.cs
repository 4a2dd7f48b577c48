using System.Collections.Immutable;

namespace QGen.CodeFixes;

/// <summary>Makes a type that holds an operation partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class AddPartialFix : DocumentFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [RuleIds.NotPartial];

    private protected override Edit? Plan(Problem problem) =>
        problem.Node is TypeDeclarationSyntax type
            ? Edit.Replace($"Make '{type.Identifier.ValueText}' partial", type, MakePartial)
            : null;

    // 'partial' has to be the last modifier. Where it is also the first, it takes over the indentation and the
    // comments.
    private static TypeDeclarationSyntax MakePartial(TypeDeclarationSyntax type) => type
        .WithKeyword(type.Keyword.WithLeadingTrivia())
        .AddModifiers(Token(type.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, [Space]));
}
