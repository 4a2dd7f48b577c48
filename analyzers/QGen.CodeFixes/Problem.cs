using System.Globalization;
using Microsoft.CodeAnalysis.Text;

namespace QGen.CodeFixes;

/// <summary>A diagnostic, with the syntax that it points at.</summary>
internal sealed record Problem(Diagnostic Diagnostic, SemanticModel Model)
{
    public SyntaxNode Node => NodeAt(Diagnostic.Location);

    public IEnumerable<SyntaxNode> AdditionalNodes => Diagnostic.AdditionalLocations.Select(NodeAt);

    public string? Property(string name) => Diagnostic.Properties.TryGetValue(name, out var value) ? value : null;

    public static bool IsQGen(ITypeSymbol? type, string name) =>
        type is { ContainingNamespace: { Name: "QGen", ContainingNamespace.IsGlobalNamespace: true } }
            && type.Name == name;

    /// <summary>A member of <c>Gates</c>, qualified only as far as <paramref name="place"/> needs.</summary>
    public ExpressionSyntax Gate(string name, SyntaxNode place)
    {
        var gates = Model.Compilation.GetTypeByMetadataName("QGen.Gates");
        var visible = Model.LookupSymbols(place.SpanStart, name: name);
        return visible.Length > 0
            && visible.All(symbol => SymbolEqualityComparer.Default.Equals(symbol.ContainingType, gates))
            ? IdentifierName(name)
            : ParseExpression($"{TypeName("Gates", place)}.{name}");
    }

    /// <summary>The shortest name of one of QGen's types at <paramref name="place"/>.</summary>
    public string TypeName(string name, SyntaxNode place) =>
        Model.Compilation.GetTypeByMetadataName($"QGen.{name}")?.ToMinimalDisplayString(Model, place.SpanStart) ?? name;

    /// <summary>Names that mean nothing yet in the member around <paramref name="place"/>.</summary>
    public static IEnumerable<string> FreeNames(string stem, SyntaxNode place)
    {
        HashSet<string> used = [.. MemberAround(place).DescendantTokens().Select(token => token.ValueText)];
        return Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? stem : stem + number.ToString(CultureInfo.InvariantCulture))
            .Where(name => !used.Contains(name));
    }

    /// <summary>
    /// Whether the edit leaves its member with fewer of the compiler's complaints, and with no new one.
    /// </summary>
    public bool IsMendedBy(Edit edit)
    {
        var (tree, span) = (Model.SyntaxTree, MemberAround(Node).FullSpan);
        var text = SourceText.From(edit.Rewrite(tree.GetRoot().TrackNodes(edit.Nodes)).ToFullString());
        var edited = tree.WithChangedText(text);
        var model = Model.Compilation.ReplaceSyntaxTree(tree, edited).GetSemanticModel(edited);
        var before = Complaints(Model, span);
        var after = Complaints(model, new(span.Start, span.Length + text.Length - tree.Length));
        return after.Count < before.Count && after.TrueForAll(before.Remove);

        static List<string> Complaints(SemanticModel model, TextSpan span) =>
            [.. model.GetDiagnostics(span).Where(found => found.Severity >= DiagnosticSeverity.Warning)
                .Select(found => found.Id)];
    }

    public static SyntaxNode MemberAround(SyntaxNode place) =>
        place.Ancestors()
            .First(node => node is CompilationUnitSyntax or (MemberDeclarationSyntax and not GlobalStatementSyntax));

    private SyntaxNode NodeAt(Location location) =>
        Model.SyntaxTree.GetRoot().FindNode(location.SourceSpan, getInnermostNodeForTie: true);
}
