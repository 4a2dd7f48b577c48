using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Analysis;

namespace QGen.Oracles;

/// <summary>
/// Proves that a static field or property keeps what its initializer gave it, by looking at every use.
/// </summary>
internal sealed class Constancy(SourceCode source)
{
    private const string Remedy = "Make it a readonly ImmutableArray, a ReadOnlySpan property or a const";

    /// <summary>Why the member may change, or null if it cannot.</summary>
    public string? Objection(ISymbol member, IOperation initializer)
    {
        var (type, isReadOnly) = member is IFieldSymbol field
            ? (field.Type, field.IsReadOnly)
            : (((IPropertySymbol)member).Type, ((IPropertySymbol)member).IsReadOnly);
        var isSealed = isReadOnly && (KnownTypes.IsImmutable(type) || IsReadOnlyLiteral(type, initializer));
        if (member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "ThreadStaticAttribute"))
        {
            return "each thread has its own. " + Remedy;
        }

        if (!isSealed && IsVisibleOutside(member))
        {
            return "another assembly could change it. Make it private, or a readonly ImmutableArray";
        }

        // Only the type's own constructor and initializers can assign what is sealed.
        var trees = isSealed || member.DeclaredAccessibility == Accessibility.Private
            ? member.ContainingType.DeclaringSyntaxReferences.Select(reference => reference.SyntaxTree).Distinct()
            : source.Compilation.SyntaxTrees;
        var reads = new ReadOnlyUses(source);
        var change = trees.SelectMany(tree => Uses(member, tree)).FirstOrDefault(use => isSealed
            ? source.OperationOf(use) is { } operation && !reads.KeepsVariable(operation)
            : source.OperationOf(use) is not { } other || !reads.OnlyReads(other));
        if (change?.GetLocation().GetLineSpan() is not { } span)
        {
            return null;
        }

        var file = span.Path.Split('/', '\\')[^1];
        return FormattableString.Invariant(
            $"line {span.StartLinePosition.Line + 1} of {file} may change it. {Remedy}");
    }

    // A collection expression for a read-only interface makes an object that no cast can open.
    private static bool IsReadOnlyLiteral(ITypeSymbol type, IOperation initializer) =>
        initializer is IConversionOperation { Operand: ICollectionExpressionOperation, IsImplicit: true }
        && KnownTypes.SystemName(type) is "IReadOnlyList" or "IReadOnlyCollection" or "IEnumerable"
        && ((INamedTypeSymbol)type).TypeArguments.All(KnownTypes.IsImmutable);

    private bool IsVisibleOutside(ISymbol member)
    {
        var hasFriends = source.Compilation.Assembly.GetAttributes()
            .Any(attribute => attribute.AttributeClass?.Name == "InternalsVisibleToAttribute");
        for (var symbol = member; symbol is not null; symbol = symbol.ContainingType)
        {
            if (symbol.DeclaredAccessibility == Accessibility.Private
                || (!hasFriends
                    && symbol.DeclaredAccessibility is Accessibility.Internal or Accessibility.ProtectedAndInternal))
            {
                return false;
            }
        }

        return true;
    }

    // Generated variants only repeat the uses of their operations, and the generator cannot see them.
    private IEnumerable<SyntaxNode> Uses(ISymbol member, SyntaxTree tree) =>
        from name in tree.GetRoot(source.Cancellation).DescendantNodes().OfType<IdentifierNameSyntax>()
        where name.Identifier.ValueText == member.Name
        let model = source.ModelOf(tree)
        let bound = model.GetSymbolInfo(name, source.Cancellation)
        where bound.CandidateSymbols.Append(bound.Symbol)
            .Any(symbol => SymbolEqualityComparer.Default.Equals(symbol?.OriginalDefinition, member))
        where name.FirstAncestorOrSelf<MethodDeclarationSyntax>() is not { } method
            || model.GetDeclaredSymbol(method)?.IsGenerated() != true
        select name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : (SyntaxNode)name;
}
