using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Analysis;

namespace QGen.Generator.Reading;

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

    private FileIndex(SyntaxNode root)
    {
        var members = root.DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax)
            .ToList();
        MarkedMethods = [.. members.OfType<MethodDeclarationSyntax>().Where(method => method.AttributeLists.Count > 0)];
        mentionedStems = new(() => MarkedMethods.Count == 0 ? [] : [.. DeclarationReader.IdentifiersOf(root).SelectMany(StemsOf)]);

        var fileLocal = members.OfType<MemberDeclarationSyntax>().Where(type => type.Modifiers.Any(SyntaxKind.FileKeyword));
        var declarations = fileLocal.SelectMany(type => type.DescendantNodesAndSelf(node => node is not (BlockSyntax or ParameterListSyntax)));
        FileLocalNames = [.. declarations.SelectMany(NamesOf)];
        FileLocalNames.UnionWith([.. members.OfType<UsingDirectiveSyntax>().Where(IsFileLocal)
            .Select(directive => directive.Alias?.Name.Identifier.ValueText ?? "")]);
    }

    /// <summary>The methods that have any attribute.</summary>
    public IReadOnlyList<MethodDeclarationSyntax> MarkedMethods { get; }

    /// <summary>The methods whose generated members this file may mention.</summary>
    public IReadOnlyList<string> MentionedStems => mentionedStems.Value;

    /// <summary>The names of <c>file</c> types, their members and their aliases, which a generated file cannot see.</summary>
    public HashSet<string> FileLocalNames { get; }

    public static FileIndex Of(SyntaxTree tree) => Indices.GetValue(tree, static key => new(key.GetRoot()));

    /// <summary>The names of the methods from which <paramref name="name"/> could be generated.</summary>
    public static IEnumerable<string> StemsOf(string name)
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

    private static IEnumerable<string> NamesOf(SyntaxNode node) => node is MemberDeclarationSyntax or VariableDeclaratorSyntax
        ? node.ChildTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText)
        : [];
}
