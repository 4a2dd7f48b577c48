using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Generator.Declarations;
using QGen.Generator.Planning;
using QGen.Generator.Text;

namespace QGen.Generator.Reading;

/// <summary>
/// What the operations of one compilation share while they are read, so that reading all of them takes linear time.
/// </summary>
internal sealed class Project
{
    private static readonly ConditionalWeakTable<Compilation, Project> Projects = new();

    private readonly ConcurrentDictionary<ISymbol, bool> completeness = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, string> typeNames = new(SymbolEqualityComparer.Default);
    private readonly Lazy<HashSet<string>> aliases;

    private Project(Compilation compilation)
    {
        Outline = new(compilation);
        Index = new(compilation, new(() => Preview.Of(compilation, Outline)));
        aliases = new(() => [.. compilation.SyntaxTrees.SelectMany(tree => FileIndex.Of(tree).Aliases)]);
    }

    public CodeIndex Index { get; }

    public Outline Outline { get; }

    public static Project Of(Compilation compilation) => Projects.GetValue(compilation, static key => new(key));

    /// <summary>Whether one of the method's attributes could be <c>[Operation]</c>, by its name alone.</summary>
    public bool MayBeOperation(MethodDeclarationSyntax method) =>
        method.AttributeLists.SelectMany(list => list.Attributes)
            .Select(attribute => attribute.Name.GetLastToken().ValueText).Any(name =>
            name is "Operation" or "OperationAttribute" || aliases.Value.Contains(name)
            || aliases.Value.Contains(name + "Attribute"));

    public Callees NewCallees() => new(Index, completeness);

    public string NameOf(ITypeSymbol type) => typeNames.GetOrAdd(type, static key => ((ITypeSymbol)key).FullName());
}
