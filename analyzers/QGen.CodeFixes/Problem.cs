namespace QGen.CodeFixes;

/// <summary>A diagnostic, with the syntax that it points at.</summary>
internal sealed record Problem(Diagnostic Diagnostic, SemanticModel Model)
{
    public SyntaxNode Node => NodeAt(Diagnostic.Location);

    public IEnumerable<SyntaxNode> AdditionalNodes => Diagnostic.AdditionalLocations.Select(NodeAt);

    public string? Property(string name) => Diagnostic.Properties.TryGetValue(name, out var value) ? value : null;

    /// <summary>A member of <c>Gates</c>, qualified only as far as <paramref name="place"/> needs.</summary>
    public ExpressionSyntax Gate(string name, SyntaxNode place)
    {
        var gates = Model.Compilation.GetTypeByMetadataName("QGen.Gates");
        var visible = Model.LookupSymbols(place.SpanStart, name: name);
        return visible.Length > 0 && visible.All(symbol => SymbolEqualityComparer.Default.Equals(symbol.ContainingType, gates))
            ? IdentifierName(name)
            : ParseExpression($"{TypeName("Gates", place)}.{name}");
    }

    /// <summary>The shortest name of one of QGen's types at <paramref name="place"/>.</summary>
    public string TypeName(string name, SyntaxNode place) =>
        Model.Compilation.GetTypeByMetadataName($"QGen.{name}")?.ToMinimalDisplayString(Model, place.SpanStart) ?? name;

    private SyntaxNode NodeAt(Location location) => Model.SyntaxTree.GetRoot().FindNode(location.SourceSpan, getInnermostNodeForTie: true);
}
