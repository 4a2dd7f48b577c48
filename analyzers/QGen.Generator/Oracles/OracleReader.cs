using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Generator.Declarations;
using QGen.Generator.Text;
using QGen.Oracles;

namespace QGen.Generator.Oracles;

/// <summary>Compiles an <c>[Oracle]</c> method into its model.</summary>
internal static class OracleReader
{
    public static OracleModel? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        var method = (IMethodSymbol)context.TargetSymbol;
        if (Declaration((MethodDeclarationSyntax)context.TargetNode, method, context.SemanticModel) is not { } oracle)
        {
            return null;
        }

        try
        {
            var compiled = Compile(context, oracle, cancellation);
            List<string?> kinds = [.. compiled.Gates.Select(gate => gate.Oracle).Prepend(null).Distinct()];
            return oracle with
            {
                WorkQubits = compiled.WorkQubits,
                Gates = [.. compiled.Gates.Select(gate =>
                    Row([kinds.IndexOf(gate.Oracle), gate.Target, gate.Controls.Length, .. gate.Controls]))],
                Callees = [.. kinds.OfType<string>()],
            };
        }
        catch (OracleRefusal refusal)
        {
            return oracle with { Refusal = refusal.Message };
        }
    }

    /// <summary>The model without its gates, or null where no member can be generated.</summary>
    public static OracleModel? Declaration(MethodDeclarationSyntax syntax, IMethodSymbol method, SemanticModel model)
    {
        try
        {
            OracleMembers.RequireRoom(method, syntax);
        }
        catch (OracleRefusal)
        {
            return null;
        }

        var oracle = new OracleModel(
            SurroundingsReader.Of(syntax, method, model),
            method.Name,
            SyntaxFacts.GetText(method.DeclaredAccessibility),
            syntax.Identifier.Line(),
            []);
        try
        {
            var widths = OracleSignature.WidthsOf(method);
            return oracle with
            {
                Inputs = [.. method.Parameters.Select(parameter =>
                new OracleModel.Input(parameter.Name, parameter.Type.FullName(), widths[parameter.Ordinal]))]
            };
        }
        catch (OracleRefusal)
        {
            return method.Name.Length > 0 ? oracle : null;
        }
    }

    private static GateList Compile(
        GeneratorAttributeSyntaxContext context, OracleModel oracle, CancellationToken cancellation)
    {
        var (method, compilation) = ((IMethodSymbol)context.TargetSymbol, context.SemanticModel.Compilation);
        var syntax = (MethodDeclarationSyntax)context.TargetNode;
        try
        {
            return OracleCompiler.Compile(method, compilation, cancellation);
        }
        catch (OracleRefusal refusal) when (refusal.Fault != OracleFault.TooLarge && NamesWidth(syntax.Parent!))
        {
            // Code that names a generated width does not bind without it.
            var siblings = method.ContainingType.GetMembers().OfType<IMethodSymbol>().Where(OracleSignature.IsOracle);
            var widths =
                oracle.Surroundings.Wrap(writer => writer.Line(string.Concat(siblings.Select(WidthDeclaration))));
            var options = (CSharpParseOptions)syntax.SyntaxTree.Options;
            var extended =
                compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText(widths, options, "", null, cancellation));
            var same = extended.GetSemanticModel(syntax.SyntaxTree).GetDeclaredSymbol(syntax, cancellation)!;
            return OracleCompiler.Compile(same, extended, cancellation);
        }

        static bool NamesWidth(SyntaxNode type) => type.DescendantTokens()
            .Any(token => token.ValueText.EndsWith(OracleMembers.InputWidth, StringComparison.Ordinal));
    }

    private static string WidthDeclaration(IMethodSymbol oracle)
    {
        try
        {
            var width = OracleSignature.WidthsOf(oracle).Sum();
            return FormattableString.Invariant($"public const int {oracle.Name}{OracleMembers.InputWidth} = {width};");
        }
        catch (OracleRefusal)
        {
            return "";
        }
    }

    private static string Row(int[] numbers) =>
        numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)).Commas();
}
