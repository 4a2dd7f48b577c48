using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Generator.Declarations;
using QGen.Generator.Emit;
using QGen.Generator.Oracles;

namespace QGen.Generator.Reading;

/// <summary>The compilation with the heads of generated members added.</summary>
/// <remarks>
/// A generator cannot see its own output. With these heads, a call of <c>BarAdjoint</c> or <c>BarCircuit</c> binds here
/// as it will in the end, and so do the overloads and the <c>var</c> locals that depend on it.
/// </remarks>
internal static class Preview
{
    private static readonly ReadingCache<SyntaxTree?> Heads = new();

    public static Compilation Of(Compilation original, Outline outline)
    {
        var files = original.SyntaxTrees.Select(FileIndex.Of).ToList();
        HashSet<string> mentioned = [.. files.SelectMany(file => file.MentionedStems)];
        var heads = files.SelectMany(file => file.MarkedMethods)
            .Where(method => mentioned.Contains(method.Identifier.ValueText))
            .Select(method => Heads.Get(method, original, outline, () => (HeadsOf(method, original), [])));

        // Nullability changes no binding, and working it out is a large part of binding a body.
        var options =
            ((CSharpCompilationOptions)original.Options).WithNullableContextOptions(NullableContextOptions.Disable);
        return original.WithOptions(options).AddSyntaxTrees(heads.OfType<SyntaxTree>());
    }

    private static string? OracleHeadsOf(MethodDeclarationSyntax syntax, IMethodSymbol method, SemanticModel model) =>
        method.FindAttribute("OracleAttribute") is not null
        && OracleReader.Declaration(syntax, method, model) is { } oracle
            ? OracleWriter.Write(oracle)
            : null;

    private static SyntaxTree? HeadsOf(MethodDeclarationSyntax syntax, Compilation original)
    {
        var model = original.GetSemanticModel(syntax.SyntaxTree);
        if (model.GetDeclaredSymbol(syntax) is not { } method)
        {
            return null;
        }

        var source = DeclarationReader.CarriesAttribute(syntax, method)
            && DeclarationReader.Read(method, model, body: null) is { } operation
            ? OperationWriter.WriteHeads(operation)
            : OracleHeadsOf(syntax, method, model);
        return source is null
            ? null
            : CSharpSyntaxTree.ParseText(source, (CSharpParseOptions)syntax.SyntaxTree.Options);
    }
}
