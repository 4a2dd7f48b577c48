using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Generator.Emit;
using QGen.Generator.Model;
using QGen.Generator.Reading;
using QGen.Generator.Text;

namespace QGen.Generator;

/// <summary>
/// Writes the variants and the circuit builder of every <c>[Operation]</c>, each operation in a file of its own.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class OperationGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // ForAttributeWithMetadataName would bind every operation's head again after each edit.
        var cache = new ReadingCache<EquatableArray<OperationModel>>();
        var operations = context.SyntaxProvider
            .CreateSyntaxProvider(
                static (node, _) => node is MethodDeclarationSyntax { AttributeLists.Count: > 0 },
                (found, cancellation) => Read(found, cache, cancellation))
            .SelectMany(static (models, _) => models);
        context.RegisterSourceOutput(
            operations,
            static (output, operation) =>
                output.AddSource($"{operation.Surroundings.HintName}.g.cs", OperationWriter.Write(operation)));
    }

    private static EquatableArray<OperationModel> Read(
        GeneratorSyntaxContext found,
        ReadingCache<EquatableArray<OperationModel>> cache,
        CancellationToken cancellation)
    {
        var compilation = found.SemanticModel.Compilation;
        var project = Project.Of(compilation);
        return cache.Get(found.Node, compilation, project.Outline, () =>
        {
            var reader = new OperationReader(project, cancellation);
            return (reader.Read((MethodDeclarationSyntax)found.Node, found.SemanticModel), [.. reader.Consulted]);
        });
    }
}
