using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Generator.Model;
using QGen.Generator.Text;
using static QGen.Generator.Model.Surroundings;

namespace QGen.Generator.Declarations;

/// <summary>Reads the file, the namespaces and the types around a method.</summary>
internal static class SurroundingsReader
{
    private const int MaxHintLength = 100;

    private static readonly ConditionalWeakTable<Compilation, ConcurrentDictionary<SyntaxNode, EquatableArray<Level>>> LevelsByType = new();

    public static Surroundings Of(MethodDeclarationSyntax syntax, IMethodSymbol method, SemanticModel model) => new(
        HintNameOf(method),
        syntax.SyntaxTree.FilePath,
        model.GetNullableContext(syntax.Identifier.SpanStart).AnnotationsEnabled(),
        LevelsByType.GetOrCreateValue(model.Compilation)
            .GetOrAdd(
                syntax.Parent!, type => [.. type.AncestorsAndSelf().Reverse().Select(node => LevelOf(node, model))]));

    /// <summary>Differs for any two methods that may stand together, even on a file system that ignores case.</summary>
    public static string HintNameOf(IMethodSymbol method)
    {
        var path = method.MetadataName;
        for (var outer = method.ContainingSymbol; outer is not (null
            or INamespaceSymbol { IsGlobalNamespace: true }); outer = outer.ContainingSymbol)
        {
            path = $"{outer.MetadataName}.{path}";
        }

        var parameters =
            method.Parameters.Select(parameter => $"{parameter.RefKind} {parameter.Type.FullName()}").Commas();
        var fnv = FormattableString.Invariant($"{path}`{method.Arity}({parameters})")
            .Aggregate(0xCBF29CE484222325, (hash, letter) => unchecked((hash ^ letter) * 0x100000001B3));
        var readable = path.Skip(path.Length - MaxHintLength)
            .Select(letter => letter < 128 && (char.IsLetterOrDigit(letter) || letter == '.') ? letter : '_');
        return $"{string.Concat(readable).TrimStart('.')}.{fnv.ToString("x16", CultureInfo.InvariantCulture)}";
    }

    private static Level LevelOf(SyntaxNode node, SemanticModel model) => node switch
    {
        CompilationUnitSyntax file => new(null, ImportsOf(file.Externs, file.Usings, model)),
        BaseNamespaceDeclarationSyntax space =>
            new($"namespace {space.Name.Flat()}", ImportsOf(space.Externs, space.Usings, model)),
        TypeDeclarationSyntax type => new(HeaderOf(type), []),
        _ => new(null, []),
    };

    private static EquatableArray<string> ImportsOf(
        IEnumerable<ExternAliasDirectiveSyntax> externs,
        IEnumerable<UsingDirectiveSyntax> usings,
        SemanticModel model) =>
    [
        .. externs.Where(alias => !alias.Identifier.IsMissing).Select(Terminated),
        .. usings.Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.None)
                && !FileIndex.Of(directive.SyntaxTree).IsFileLocal(directive)
                && !Mistakes.ImportsNothing(directive, model))
            .Select(Terminated),
    ];

    // A directive that lacks its semicolon still imports, so the user's body may rely on it.
    private static string Terminated(SyntaxNode directive) => directive.Flat().TrimEnd(' ', ';') + ";";

    private static string HeaderOf(TypeDeclarationSyntax type)
    {
        var parameters = type.TypeParameterList?.Parameters.Select(
            parameter => SyntaxText.Words(parameter.VarianceKeyword.Text, parameter.Identifier.Text));
        return SyntaxText.Words(
            type.Modifiers.Any(SyntaxKind.UnsafeKeyword) ? "unsafe partial" : "partial",
            type.Keyword.Text,
            (type as RecordDeclarationSyntax)?.ClassOrStructKeyword.Text,
            type.Identifier.Text + (parameters is null ? "" : $"<{parameters.Commas()}>"));
    }
}
