using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace QGen.Generator.Text;

/// <summary>Turns syntax and symbols into text that can stand in another file.</summary>
internal static class SyntaxText
{
    /// <summary>The tokens of a node on one line, without comments and directives.</summary>
    public static string Flat(this SyntaxNode? node)
    {
        var text = new StringBuilder();
        var end = 0;
        foreach (var part in node?.DescendantNodesAndTokensAndSelf(child =>
            child is not InterpolatedStringExpressionSyntax) ?? [])
        {
            if (part.IsToken || part.IsKind(SyntaxKind.InterpolatedStringExpression))
            {
                text.Append(text.Length > 0 && part.SpanStart > end ? " " : "").Append(part.ToString());
                end = part.Span.End;
            }
        }

        return text.ToString();
    }

    public static string FullName(this ITypeSymbol type) =>
        type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static string Literal(string value) => SymbolDisplay.FormatLiteral(value, quote: true);

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    public static string Commas(this IEnumerable<string> items) => string.Join(", ", items);

    /// <summary>Joins the parts that are not empty with spaces.</summary>
    public static string Words(params IEnumerable<string?> parts) =>
        string.Join(" ", parts.Where(part => !string.IsNullOrEmpty(part)));
}
