using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using QGen.Generator.Model;
using QGen.Generator.Planning;

namespace QGen.Generator.Reading;

/// <summary>Splits a body into what reverses in place and what has to run forwards.</summary>
internal sealed class BodyReader
{
    /// <summary>What ties a statement to its place among its neighbours.</summary>
    public const Effect Pinning = Effect.Assigns | Effect.Mutates | Effect.Leaves;

    private readonly EffectMap effects;
    private readonly Rewrites rewrites;
    private readonly StatementReader inPlace;

    public BodyReader(Project project, Body body, EffectMap effects, Rewrites rewrites)
    {
        (this.effects, this.rewrites) = (effects, rewrites);
        Calls = new(this, project, body, effects, rewrites);
        inPlace = new(this, body.Root.SemanticModel!, effects, rewrites);
    }

    public CallReader Calls { get; }

    public Code CodeOf(SyntaxNode node, string before = "", string after = "") =>
        new CodeCopier(Calls, rewrites, node).Copy([node], before, after);

    public Code CodeOf(SyntaxList<SwitchLabelSyntax> labels) =>
        new CodeCopier(Calls, rewrites, labels[0]).Copy(labels, "", "");

    public Region ReadMethod(SyntaxNode body, bool returnsVoid) => ReadRegion(body, returnsVoid, needsFrame: false);

    public static List<StatementSyntax> StatementsOf(StatementSyntax statement) =>
        statement is BlockSyntax block ? [.. block.Statements] : [statement];

    public static bool IsUsingDeclaration(StatementSyntax statement) => statement is LabeledStatementSyntax labeled
        ? IsUsingDeclaration(labeled.Statement)
        : statement is LocalDeclarationStatementSyntax declaration && !declaration.UsingKeyword.IsKind(SyntaxKind.None);

    private static TextSpan SpanOf(SyntaxNode first, SyntaxNode last) =>
        TextSpan.FromBounds(first.SpanStart, last.Span.End);

    public Region ReadRegion(SyntaxNode body, bool returnsVoid, bool needsFrame)
    {
        var found = effects.Of(body);
        var statements = body is BlockSyntax block
            ? ReadSequence(block.Statements)
            : ReadExpressionBody((ExpressionSyntax)body, returnsVoid);
        return new(statements, found.Any(Effect.Hidden), found.Any(Effect.Returns), needsFrame);
    }

    private Step.Sequence ReadExpressionBody(ExpressionSyntax body, bool returnsVoid)
    {
        if (rewrites.Replaces(body) && Calls.CanReverse(body))
        {
            return new([], IsPreludeQuantum: false, [Calls.ReadInvocation(body)]);
        }

        var keyword = returnsVoid || body is ThrowExpressionSyntax ? "" : "return ";
        return new(
            [rewrites.Replaces(body) ? CodeOf(body) : CodeOf(body, keyword, ";")],
            effects.Of(body).Any(Effect.Gates),
            []);
    }

    public Step.Sequence ReadSequence(StatementSyntax statement) => ReadSequence(StatementsOf(statement));

    public Step.Sequence ReadSequence(IReadOnlyList<StatementSyntax> statements)
    {
        // A using declaration and the rest of its block count as one statement, the last.
        var end = statements.TakeWhile(statement => !IsUsingDeclaration(statement)).Count();
        var start = end < statements.Count && !CanSplitAt(statements, end)
            ? statements.Count
            : FirstInPlace(statements, end);
        var prelude = statements.Take(start).ToList();
        List<Step> steps = [.. statements.Take(end).Skip(start).Select(ReadStep)];
        if (start <= end && end < statements.Count)
        {
            steps.Add(new Step.Using(
                CodeOf(((LocalDeclarationStatementSyntax)statements[end]).Declaration),
                ReadSequence([.. statements.Skip(end + 1)])));
        }

        return new(
            [.. prelude.Select(statement => CodeOf(statement))],
            prelude.Any(statement => EffectOf(statement).Any(Effect.Gates)),
            [.. steps]);
    }

    public bool CanSplitAt(IReadOnlyList<StatementSyntax> statements, int index)
    {
        var rest = SpanOf(statements[index], statements[statements.Count - 1]);
        var found = statements.Skip(index).Where(statement => statement is not LocalFunctionStatementSyntax)
            .SelectMany(statement => effects.In(statement.Span))
            .Aggregate(Effect.None, (all, occurrence) => all | occurrence.SeenFrom(rest));
        return rewrites.Allocations.Contains(statements[index])
            && !found.Any(Pinning)
            && !effects.Of(statements[index]).Any(Effect.Hidden)
            && !effects.Uses(TextSpan.FromBounds(statements[0].SpanStart, rest.Start), rest);
    }

    /// <summary>
    /// The start of the longest run of statements before <paramref name="end"/> whose gates can be taken last to first.
    /// </summary>
    public int FirstInPlace(IReadOnlyList<StatementSyntax> statements, int end)
    {
        var gatesFollow = end < statements.Count;
        for (var i = end - 1; i >= 0; i--)
        {
            var found = EffectOf(statements[i]);
            var isQuantum = found.Any(Effect.Gates);

            // A check must fire before the inverse of any later gate is applied.
            if (found.Any(Pinning)
                || (isQuantum && ((gatesFollow && found.Any(Effect.Throws)) || DeclaresForOthers(statements[i]))))
            {
                return i + 1;
            }

            gatesFollow |= isQuantum;
        }

        return 0;
    }

    private bool DeclaresForOthers(StatementSyntax statement) => statement is LocalDeclarationStatementSyntax
        || (RewriteRules.DeclaresVariables(statement)
            && effects.Uses(TextSpan.FromBounds(statement.Span.End, statement.Parent!.Span.End), statement.Span));

    // Declaring a local function does nothing: its effects show where it is called.
    public Effect EffectOf(StatementSyntax statement) =>
        statement is LocalFunctionStatementSyntax ? Effect.None : effects.Of(statement);

    private Step ReadStep(StatementSyntax statement) => EffectOf(statement).Any(Effect.Gates)
        ? inPlace.Read(statement) ?? new Step.Sequence([CodeOf(statement)], IsPreludeQuantum: true, [])
        : new Step.Classical(CodeOf(statement));
}
