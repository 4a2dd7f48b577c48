using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Oracles;

namespace QGen.Generator.Oracles;

/// <summary>
/// Writes the quantum oracles of every <c>[Oracle]</c> predicate, each predicate in a file of its own.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class OracleGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var oracles = context.SyntaxProvider
            .ForAttributeWithMetadataName(
                OracleSignature.AttributeName, static (node, _) => node is MethodDeclarationSyntax, OracleReader.Read)
            .Where(static oracle => oracle is not null);
        context.RegisterSourceOutput(
            oracles,
            static (output, oracle) =>
                output.AddSource($"{oracle!.Surroundings.HintName}.g.cs", OracleWriter.Write(oracle)));
    }
}
