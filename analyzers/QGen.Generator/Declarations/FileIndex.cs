using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace QGen.Generator.Declarations;

/// <summary>What the syntax of one file says, kept for as long as the file is not edited.</summary>
internal sealed class FileIndex
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileIndex> Indices = new();

    // In the order in which they come off the end of a generated name.
    private static readonly string[] Suffixes =
    [
        GeneratedNames.TracedSuffix, GeneratedNames.CircuitSuffix, Functors.Adjoint.Suffix(), Functors.Controlled.Suffix(),
        "Oracle", "Phase", "InputWidth", "Arguments",
    ];

    private readonly Lazy<string[]> mentionedStems;
    private readonly Lazy<string> declarations;

    private FileIndex(SyntaxNode root)
    {
        var members = root.DescendantNodes(node =>
            node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax)
            .ToList();
        MarkedMethods = [.. members.OfType<MethodDeclarationSyntax>().Where(method => method.AttributeLists.Count > 0)];
        Aliases = [.. members.OfType<UsingDirectiveSyntax>()
            .Select(directive => directive.Alias?.Name.Identifier.ValueText).OfType<string>()];
        mentionedStems = new(() => [.. DeclarationReader.IdentifiersOf(root).SelectMany(StemsOf)]);
        declarations = new(() => WithoutBodies(root));

        var fileLocal =
            members.OfType<MemberDeclarationSyntax>().Where(type => type.Modifiers.Any(SyntaxKind.FileKeyword));
        var hidden = fileLocal.SelectMany(type =>
            type.DescendantNodesAndSelf(node => node is not (BlockSyntax or ParameterListSyntax)));
        FileLocalNames = [.. hidden.SelectMany(NamesOf)];
        FileLocalNames.UnionWith([.. members.OfType<UsingDirectiveSyntax>().Where(IsFileLocal)
            .Select(directive => directive.Alias?.Name.Identifier.ValueText ?? "")]);
    }

    /// <summary>The methods that have any attribute.</summary>
    public IReadOnlyList<MethodDeclarationSyntax> MarkedMethods { get; }

    public IReadOnlyList<string> Aliases { get; }

    /// <summary>A text that stays the same under any edit that no other file's code could notice in binding.</summary>
    public string Declarations => declarations.Value;

    /// <summary>The methods whose generated members this file may mention.</summary>
    public IReadOnlyList<string> MentionedStems => mentionedStems.Value;

    /// <summary>
    /// The names of <c>file</c> types, their members and their aliases, which a generated file cannot see.
    /// </summary>
    public HashSet<string> FileLocalNames { get; }

    public static FileIndex Of(SyntaxTree tree) => Indices.GetValue(tree, static key => new(key.GetRoot()));

    /// <summary>The names of the methods from which <paramref name="name"/> could be generated.</summary>
    private static IEnumerable<string> StemsOf(string name)
    {
        foreach (var suffix in Suffixes)
        {
            if (GeneratedNames.StemOf(name, suffix) is { } stem)
            {
                yield return name = stem;
            }
        }
    }

    public bool IsFileLocal(UsingDirectiveSyntax directive) => FileLocalNames.Count > 0
        && (directive.Alias is not null || !directive.StaticKeyword.IsKind(SyntaxKind.None))
        && DeclarationReader.IdentifiersOf(directive.NamespaceOrType).Any(FileLocalNames.Contains);

    private static string WithoutBodies(SyntaxNode root)
    {
        var bodies = root.DescendantNodes(node => !IsBody(node)).Where(IsBody).ToList();
        if (root.GetDiagnostics().Any(mistake =>
            !bodies.Exists(body => body.FullSpan.Contains(mistake.Location.SourceSpan))))
        {
            return root.ToFullString();
        }

        // A body decides two things about the generated heads: an iterator has no builder, and the controls need a free
        // name.
        var parts = root.DescendantNodesAndTokens(node => !IsBody(node)).Select(part => part.AsNode() switch
        {
            null => part.AsToken().Text,
            var node when IsBody(node) =>
                $"{{{string.Join(" ", node.DescendantTokens().Where(ShapesHeads).Select(token => token.Text))}}}",
            _ => "",
        });
        return string.Join(" ", parts);

        static bool IsBody(SyntaxNode node) =>
            node is GlobalStatementSyntax
                or ((BlockSyntax or ArrowExpressionClauseSyntax) and { Parent: MethodDeclarationSyntax });

        static bool ShapesHeads(SyntaxToken token) =>
            token.IsKind(SyntaxKind.YieldKeyword) || token.ValueText.StartsWith("controls", StringComparison.Ordinal);
    }

    private static IEnumerable<string> NamesOf(SyntaxNode node) => node is MemberDeclarationSyntax
        or VariableDeclaratorSyntax
        ? node.ChildTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText)
        : [];
}
