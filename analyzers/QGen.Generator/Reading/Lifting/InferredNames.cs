using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace QGen.Generator.Reading;

/// <summary>C# names a member of a tuple or of an anonymous type after the variable that gives it.</summary>
internal static class InferredNames
{
    private static readonly HashSet<string> Reserved =
        ["CompareTo", "Deconstruct", "Equals", "GetHashCode", "Rest", "ToString"];

    /// <summary>What keeps that name when an expression is replaced; empty if it gives none.</summary>
    public static string PrefixOf(SyntaxNode node) => node.Parent switch
    {
        AnonymousObjectMemberDeclaratorSyntax { NameEquals: null } => node.GetLastToken().Text + " = ",
        ArgumentSyntax { NameColon: null, Parent: TupleExpressionSyntax tuple }
            when node is IdentifierNameSyntax { Identifier: var name } && CanName(tuple, name.ValueText) =>
            name.Text + ": ",
        _ => "",
    };

    private static bool CanName(TupleExpressionSyntax tuple, string name) =>
        !IsTarget(tuple) && !Reserved.Contains(name) && !name.StartsWith("Item", StringComparison.Ordinal)
        && tuple.Arguments.Select(item => item.NameColon?.Name ?? item.Expression)
            .Count(item => item.GetLastToken().ValueText == name) == 1;

    private static bool IsTarget(SyntaxNode tuple) =>
        tuple.Parent is ArgumentSyntax { Parent: TupleExpressionSyntax outer }
            ? IsTarget(outer)
            : (tuple.Parent as AssignmentExpressionSyntax)?.Left == tuple;
}
