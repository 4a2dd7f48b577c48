using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace QGen.Analyzers.Code;

/// <summary>What the analyzers have found out about the methods of one compilation.</summary>
internal sealed class CodeIndex
{
    private static readonly ConditionalWeakTable<Compilation, CodeIndex> Indexes = new();

    private readonly Compilation compilation;
    private readonly ConcurrentDictionary<IMethodSymbol, CallTarget> targets = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<IMethodSymbol, Function?> functions = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> models = new();

    private CodeIndex(Compilation compilation) => this.compilation = compilation;

    public static CodeIndex Of(Compilation compilation) => Indexes.GetValue(compilation, key => new(key));

    public CallTarget TargetOf(IMethodSymbol method) => targets.GetOrAdd(method.OriginalDefinition, CallTarget.Of);

    /// <summary>The code that a call of a member runs, if the user wrote it in this compilation and no override can replace it.</summary>
    public Function? FunctionOf(IMethodSymbol member) => SymbolEqualityComparer.Default.Equals(member.ContainingAssembly, compilation.Assembly)
        ? functions.GetOrAdd(member.Canonical(), Load)
        : null;

    private Function? Load(IMethodSymbol member)
    {
        var method = member.PartialImplementationPart ?? member;
        if (Variants.IsOverridable(method) || method.IsGenerated() || method.DeclaringSyntaxReferences is not [var reference, ..])
        {
            return null;
        }

        var syntax = reference.GetSyntax();
#pragma warning disable RS1030 // A callee's body may be in any file, and no analysis context offers that file's model.
        var model = models.GetOrAdd(syntax.SyntaxTree, tree => compilation.GetSemanticModel(tree));
#pragma warning restore RS1030
        var code = model.GetOperation(syntax) switch
        {
            IMethodBodyBaseOperation declaration => declaration.BlockBody ?? declaration.ExpressionBody,
            var other => other as IBlockOperation,
        };
        return code is null ? null : new(method, code, Body.Of(code, method, this));
    }
}
