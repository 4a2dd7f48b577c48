using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Analysis;
using QGen.Generator.Emit;
using QGen.Generator.Model;
using QGen.Generator.Text;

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
        marked = new(() => original.SyntaxTrees.SelectMany(tree => FileIndex.Of(tree).MarkedMethods).ToLookup(method => method.Identifier.ValueText));
        extended = new(Extend);
    }

    public Compilation Compilation => extended.Value;

    public bool IsNeededFor(IEnumerable<string> identifiers) => identifiers.SelectMany(FileIndex.StemsOf).Any(stem => marked.Value.Contains(stem));

    private static string? OracleHeads(MethodDeclarationSyntax syntax, IMethodSymbol method, SemanticModel model)
    {
        if (method.FindAttribute("OracleAttribute") is null || !DeclarationReader.CanGenerateBeside(method))
        {
            return null;
        }

        var modifiers = $"{SyntaxFacts.GetText(method.DeclaredAccessibility)} {(method.IsStatic ? "static void" : "void")}";
        return Surroundings.Of(syntax, method, model).Wrap(writer =>
        {
            WriteHeads(writer, "Oracle", $"{Runtime.Register} inputs, global::QGen.Qubit target");
            WriteHeads(writer, "PhaseOracle", $"{Runtime.Register} inputs");
        });

        void WriteHeads(SourceWriter writer, string kind, string parameters)
        {
            writer.Line($"[global::QGen.Operation] {modifiers} {method.Name}{kind}({parameters});");
            foreach (var variant in GeneratedNames.Variants)
            {
                var controls = variant.Has(Functors.Controlled) ? $"{Runtime.Register} controls, " : "";
                writer.Line($"{Runtime.GeneratedAttribute} {modifiers} {method.Name}{kind}{variant.Suffix()}({controls}{parameters});");
            }
        }
    }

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
            : OracleHeads(syntax, method, model);
        return source is null ? null : CSharpSyntaxTree.ParseText(source, (CSharpParseOptions)syntax.SyntaxTree.Options);
    }
}
