using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>The methods of one compilation, each bound once and only on demand.</summary>
/// <param name="compilation">The code that can be seen.</param>
/// <param name="binder">The compilation to bind that code in, if it is another.</param>
internal sealed class CodeIndex(Compilation compilation, Lazy<Compilation>? binder = null)
{
    private static readonly ConditionalWeakTable<Compilation, CodeIndex> Indexes = new();

    private readonly ConcurrentDictionary<IMethodSymbol, CallTarget> targets = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<SyntaxNode, Body?> bodies = new();
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> models = new();

    public static CodeIndex Of(Compilation compilation) => Indexes.GetValue(compilation, key => new(key));

    public CallTarget TargetOf(IMethodSymbol method) => targets.GetOrAdd(method.OriginalDefinition, CallTarget.Of);

    /// <summary>
    /// The code that a call runs, if the user wrote it in this compilation and no override can replace it.
    /// </summary>
    public Function? FunctionOf(IMethodSymbol method) => Variants.IsOverridable(method) ? null : Written(method);

    /// <summary>The code that the user wrote for this very method.</summary>
    public Function? Written(IMethodSymbol method)
    {
        method = method.Canonical().PartialImplementationPart ?? method.Canonical();
        return DeclarationOf(method) is { } syntax && !method.IsImplicitlyDeclared && !method.IsGenerated()
            ? BodyOf(syntax)?.Main
            : null;
    }

    /// <summary>The code that gives a field or an automatic property its first value.</summary>
    public Body? InitializerOf(ISymbol member) =>
        DeclarationOf(member.OriginalDefinition) switch
        {
            VariableDeclaratorSyntax field => field.Initializer,
            PropertyDeclarationSyntax property => property.Initializer,
            _ => null,
        } is { } initializer ? BodyOf(initializer) : null;

    /// <summary>Keeps a method's body that the compiler has bound already, so that its callers need not.</summary>
    public void Offer(Body body)
    {
        if (body is { Root: IBlockOperation, Member: IMethodSymbol { MethodKind: MethodKind.Ordinary } method }
            && DeclarationOf(method) is { } syntax && syntax.Contains(body.Root.Syntax))
        {
            bodies.TryAdd(syntax, body);
        }
    }

    /// <summary>The first declaration of a symbol, if it is in this compilation.</summary>
    public SyntaxNode? DeclarationOf(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences is [var first, ..] && compilation.ContainsSyntaxTree(first.SyntaxTree)
            ? first.GetSyntax()
            : null;

#pragma warning disable RS1030 // A callee's body may be in any file, and no analysis context offers that file's model.
    public SemanticModel ModelFor(SyntaxNode declaration) =>
        models.GetOrAdd(declaration.SyntaxTree, tree => (binder?.Value ?? compilation).GetSemanticModel(tree));
#pragma warning restore RS1030

    private Body? BodyOf(SyntaxNode declaration) => bodies.GetOrAdd(declaration, Bind);

    private Body? Bind(SyntaxNode declaration)
    {
        if (declaration is ParameterSyntax or RecordDeclarationSyntax { BaseList: null })
        {
            return null;
        }

        var model = ModelFor(declaration);
        var code = model.GetOperation(declaration) switch
        {
            IMethodBodyOperation method => method.BlockBody ?? method.ExpressionBody,
            var other => other,
        };
        var member = declaration switch
        {
            EqualsValueClauseSyntax => model.GetDeclaredSymbol(declaration.Parent!),
            ArrowExpressionClauseSyntax => (model.GetDeclaredSymbol(declaration.Parent!) as IPropertySymbol)?.GetMethod,
            TypeDeclarationSyntax => (model.GetDeclaredSymbol(declaration) as INamedTypeSymbol)?.PrimaryConstructor(),
            _ => model.GetDeclaredSymbol(declaration),
        };
        return code is null || member is null ? null : Body.Of(code, member, this);
    }
}
