using Microsoft.CodeAnalysis;
using QGen.Generator.Model;

namespace QGen.Generator.Reading;

internal static class OperationReader
{
    public static OperationModel? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // Both halves of a partial method may carry the attribute, and only one of them may give a file.
        return context.TargetSymbol is IMethodSymbol method
            && context.Attributes[0].ApplicationSyntaxReference?.GetSyntax(cancellation).Parent?.Parent == context.TargetNode
            ? DeclarationReader.Read(method, context.SemanticModel, body: null)
            : null;
    }
}
