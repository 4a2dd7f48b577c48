using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Generator.Declarations;
using QGen.Generator.Emit;
using QGen.Generator.Oracles;

namespace QGen.Generator.Reading;

/// <summary>The compilation with the heads of generated members added.</summary>
/// <remarks>
/// A generator cannot see its own output. With these heads, a call of <c>BarAdjoint</c> or <c>BarCircuit</c> binds here as it will
/// in the end, and so do the overloads and the <c>var</c> locals that depend on it.
/// </remarks>
internal sealed class Preview
{
    private static readonly ReadingCache<SyntaxTree?> Heads = new();

    private readonly Compilation original;
    private readonly Outline outline;
    private readonly Lazy<ILookup<string, MethodDeclarationSyntax>> marked;
    private readonly Lazy<Compilation> extended;

    public Preview(Compilation original, Outline outline)
    {
        (this.original, this.outline) = (original, outline);
        marked = new(
            () => original.SyntaxTrees.SelectMany(tree => FileIndex.Of(tree).MarkedMethods).ToLookup(method => method.Identifier.ValueText));
        extended = new(Extend);
    }

    /// <summary>A compilation in which the generated members that <paramref name="node"/> mentions exist.</summary>
    public Compilation CompilationFor(SyntaxNode node) =>
        DeclarationReader.IdentifiersOf(node).SelectMany(FileIndex.StemsOf).Any(marked.Value.Contains) ? extended.Value : original;

    private static string? OracleHeadsOf(MethodDeclarationSyntax syntax, IMethodSymbol method, SemanticModel model) =>
        method.FindAttribute("OracleAttribute") is not null && OracleReader.Declaration(syntax, method, model) is { } oracle
            ? OracleWriter.Write(oracle)
            : null;

    private Compilation Extend()
    {
        var mentioned = original.SyntaxTrees.SelectMany(tree => FileIndex.Of(tree).MentionedStems).Distinct();
        var heads = mentioned.SelectMany(stem => marked.Value[stem])
            .Select(method => Heads.Get(method, original, outline, () => (HeadsOf(method), [])));
        return original.AddSyntaxTrees(heads.OfType<SyntaxTree>());
    }

    private SyntaxTree? HeadsOf(MethodDeclarationSyntax syntax)
    {
        var model = original.GetSemanticModel(syntax.SyntaxTree);
        if (model.GetDeclaredSymbol(syntax) is not { } method)
        {
            return null;
        }

        var source = DeclarationReader.CarriesAttribute(syntax, method) && DeclarationReader.Read(method, model, body: null) is { } operation
            ? OperationWriter.WriteHeads(operation)
            : OracleHeadsOf(syntax, method, model);
        return source is null ? null : CSharpSyntaxTree.ParseText(source, (CSharpParseOptions)syntax.SyntaxTree.Options);
    }
}
