using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using QGen.Analysis;
using QGen.Generator.Effects;
using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Reading;

/// <summary>What the operations of one compilation share while they are read, so that reading all of them takes linear time.</summary>
internal sealed class Project
{
    private static readonly ConditionalWeakTable<Compilation, Project> Projects = new();

    private readonly Compilation compilation;
    private readonly Preview preview;
    private readonly ConcurrentDictionary<ISymbol, CallTarget> targets = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, bool> completeness = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, string> typeNames = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<SyntaxNode, EquatableArray<Surroundings.Level>> levels = new();

    private Project(Compilation compilation)
    {
        this.compilation = compilation;
        preview = new(compilation);
        Summaries = new(this);
    }

    public Summaries Summaries { get; }

    public static Project Of(Compilation compilation) => Projects.GetValue(compilation, static key => new(key));

    public bool Contains(SyntaxTree tree) => compilation.ContainsSyntaxTree(tree);

    /// <summary>A model in which the generated members that <paramref name="node"/> mentions exist.</summary>
    public SemanticModel ModelFor(SyntaxNode node, SemanticModel? known = null, IEnumerable<string>? identifiers = null) =>
        preview.IsNeededFor(identifiers ?? DeclarationReader.IdentifiersOf(node)) ? preview.Compilation.GetSemanticModel(node.SyntaxTree)
        : known?.SyntaxTree == node.SyntaxTree ? known
        : compilation.GetSemanticModel(node.SyntaxTree);

    public CallTarget TargetOf(IMethodSymbol method) =>
        targets.GetOrAdd(method.OriginalDefinition, static key => CallTarget.Of((IMethodSymbol)key));

    public bool HasAllVariants(CallTarget target) =>
        target.Operation is not { } operation || completeness.GetOrAdd(operation.Method, _ => DeclarationReader.HasAllVariants(operation));

    public EquatableArray<Surroundings.Level> LevelsIn(SyntaxNode type, Func<SyntaxNode, EquatableArray<Surroundings.Level>> read) =>
        levels.GetOrAdd(type, read);

    public string NameOf(ITypeSymbol type) => typeNames.GetOrAdd(type, static key => ((ITypeSymbol)key).FullName());
}
