using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace QGen.Generator.Reading;

/// <summary>The mistakes that leave no trace in a bound body. A copy of it would repeat them in generated code.</summary>
internal static class BodyErrors
{
    public static bool Has(MethodDeclarationSyntax syntax, IMethodSymbol method, SemanticModel model) =>
        !method.ReturnsVoid && syntax.Body is { } block && model.AnalyzeControlFlow(block)?.EndPointIsReachable != false;
}
