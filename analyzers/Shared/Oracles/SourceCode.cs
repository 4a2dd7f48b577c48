using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>The bound code of the compilation that holds an oracle.</summary>
internal sealed class SourceCode(Compilation compilation, CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> models = [];
    private readonly Dictionary<IMethodSymbol, IOperation?> bodies = new(SymbolEqualityComparer.Default);

    public Compilation Compilation => compilation;

    public CancellationToken Cancellation => cancellation;

    public static IMethodSymbol Definition(IMethodSymbol method) =>
        method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;

    public bool Declares(ISymbol symbol) =>
        SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, compilation.Assembly);

    public SemanticModel ModelOf(SyntaxTree tree)
    {
        // A callee can be in any file, so no model that the caller holds would do.
#pragma warning disable RS1030
        return models.TryGetValue(tree, out var model) ? model : models[tree] = compilation.GetSemanticModel(tree);
#pragma warning restore RS1030
    }

    public IOperation? OperationOf(SyntaxNode? syntax) =>
        syntax is null ? null : ModelOf(syntax.SyntaxTree).GetOperation(syntax, cancellation);

    public SyntaxNode? SyntaxOf(ISymbol symbol) =>
        Declares(symbol) ? symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation) : null;

    public IOperation? BodyOf(IMethodSymbol method)
    {
        method = Definition(method);
        if (bodies.TryGetValue(method, out var known))
        {
            return known;
        }

        return bodies[method] = OperationOf(SyntaxOf(method)) switch
        {
            IMethodBodyOperation body => body.BlockBody ?? body.ExpressionBody,
            ILocalFunctionOperation function => function.Body,
            var other => other as IBlockOperation,
        };
    }
}
