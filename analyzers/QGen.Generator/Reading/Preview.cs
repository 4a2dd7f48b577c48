using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Analysis;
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
    private readonly Compilation original;
    private readonly Lazy<ILookup<string, MethodDeclarationSyntax>> marked;
    private readonly Lazy<Compilation> extended;

    public Preview(Compilation original)
    {
        this.original = original;
        marked = new(
            () => original.SyntaxTrees.SelectMany(tree => FileIndex.Of(tree).MarkedMethods).ToLookup(method => method.Identifier.ValueText));
        extended = new(Extend);
    }

    public Compilation Compilation => extended.Value;

    public bool IsNeededFor(IEnumerable<string> identifiers) =>
        identifiers.SelectMany(FileIndex.StemsOf).Any(stem => marked.Value.Contains(stem));

    private static string? OracleHeadsOf(MethodDeclarationSyntax syntax, IMethodSymbol method, SemanticModel model) =>
        method.FindAttribute("OracleAttribute") is not null && OracleReader.Declaration(syntax, method, model) is { } oracle
            ? OracleWriter.Write(oracle)
            : null;

    private Compilation Extend()
    {
        var mentioned = original.SyntaxTrees.SelectMany(tree => FileIndex.Of(tree).MentionedStems).Distinct();
        return original.AddSyntaxTrees(mentioned.SelectMany(stem => marked.Value[stem]).Select(HeadsOf).OfType<SyntaxTree>());
    }

    private SyntaxTree? HeadsOf(MethodDeclarationSyntax syntax)
    {
        var model = original.GetSemanticModel(syntax.SyntaxTree);
        if (model.GetDeclaredSymbol(syntax) is not { } method)
        {
            return null;
        }

        var source = OperationReader.CarriesAttribute(syntax, method) && DeclarationReader.Read(method, model, body: null) is { } operation
            ? OperationWriter.WriteHeads(operation)
            : OracleHeadsOf(syntax, method, model);
        return source is null ? null : CSharpSyntaxTree.ParseText(source, (CSharpParseOptions)syntax.SyntaxTree.Options);
    }
}
