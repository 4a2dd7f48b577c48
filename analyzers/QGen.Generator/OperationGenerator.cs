using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Generator.Emit;
using QGen.Generator.Reading;

namespace QGen.Generator;

/// <summary>Writes the variants and the circuit builder of every <c>[Operation]</c>, each operation in a file of its own.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class OperationGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var operations = context.SyntaxProvider
            .ForAttributeWithMetadataName("QGen.OperationAttribute", static (node, _) => node is MethodDeclarationSyntax, OperationReader.Read)
            .Where(static operation => operation is not null);
        context.RegisterSourceOutput(
            operations,
            static (output, operation) => output.AddSource($"{operation!.Surroundings.HintName}.g.cs", OperationWriter.Write(operation)));
    }
}
