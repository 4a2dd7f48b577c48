using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace QGen.Generator.Planning;

/// <summary>
/// Proves, where that is simple, that no measured value decides which quantum calls a body makes, or their arguments.
/// </summary>
/// <remarks>
/// A circuit builder then needs one run of the body. Without the proof it tries the outcomes, which is as right and
/// slower.
/// </remarks>
internal sealed class OutcomeFlow(EffectMap effects, Rewrites rewrites)
{
    // The declarations of the variables that may depend on an outcome.
    private readonly HashSet<TextSpan> tainted = [];
    private bool areObjectsTainted;
    private bool isAllTainted;

    public bool SteersNothing(SyntaxNode body) =>
        effects.Of(body) is var found
        && found.Any(Effect.Measures)
        && !found.Any(Effect.MayMeasure)
        && !body.DescendantNodes().Any(node => node is GotoStatementSyntax)
        && IsSafe(body);

    private static bool MaySkipOperands(SyntaxNode node) =>
        node is ConditionalExpressionSyntax or SwitchExpressionSyntax or ConditionalAccessExpressionSyntax
        || node.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression
            or SyntaxKind.CoalesceExpression
            or SyntaxKind.CoalesceAssignmentExpression;

    private static bool DeclaresSeveral(SyntaxNode node) =>
        node is LocalDeclarationStatementSyntax { Declaration.Variables.Count: > 1 }
        || RewriteRules.DeclaresVariables(node);

    private bool IsSafe(SyntaxNode? node)
    {
        if (node is null or LocalFunctionStatementSyntax)
        {
            return true;
        }

        var found = effects.Of(node);
        if (!found.Any(Effect.Gates))
        {
            if (IsTainted(node.Span))
            {
                Taint(node);
                isAllTainted |= found.Any(Effect.Leaves);
            }

            return true;
        }

        return !isAllTainted && (!IsTainted(node.Span) || node switch
        {
            BlockSyntax block => block.Statements.All(IsSafe),
            IfStatementSyntax branch =>
                (rewrites.OutcomeBranches.TryGetValue(branch, out var test)
                    ? IsSafe(test.Outcome)
                    : !IsTainted(branch.Condition.Span))
                && IsSafe(branch.Statement)
                && IsSafe(branch.Else?.Statement),
            UsingStatementSyntax scope => IsHeadClean(scope, scope.Statement) && IsSafe(scope.Statement),
            ForStatementSyntax loop => IsLoopSafe(loop, loop.Statement),
            CommonForEachStatementSyntax loop => IsLoopSafe(loop, loop.Statement),
            WhileStatementSyntax loop => IsLoopSafe(loop, loop.Statement),
            ExpressionSyntax or ExpressionStatementSyntax or LocalDeclarationStatementSyntax or ReturnStatementSyntax =>
                OnlyMeasures(node),
            _ => false,
        });
    }

    private bool IsHeadClean(SyntaxNode statement, SyntaxNode body) =>
        !IsTainted(TextSpan.FromBounds(statement.SpanStart, body.SpanStart));

    private bool IsLoopSafe(SyntaxNode loop, SyntaxNode body)
    {
        (int, bool, bool) before;
        do
        {
            before = (tainted.Count, areObjectsTainted, isAllTainted);
            if (isAllTainted || !IsHeadClean(loop, body) || !IsSafe(body))
            {
                return false;
            }
        }
        while (before != (tainted.Count, areObjectsTainted, isAllTainted));

        return true;
    }

    private bool OnlyMeasures(SyntaxNode node)
    {
        var calls = effects.In(node.Span).Where(occurrence => occurrence.Effect.Any(Effect.Gates)).ToList();

        // One measurement must not reach the arguments of the next through a variable.
        var isSafe = !effects.Of(node).Any(Effect.Mutates)
            && (calls.Count == 1 || !(effects.Of(node).Any(Effect.Assigns) || DeclaresSeveral(node)))
            && calls.All(gates => gates.Effect.Any(Effect.Measures)
                && rewrites.Measurements[gates.Position] is var call
                && !IsTainted(call.ArgumentList.Span)
                && !call.Ancestors().TakeWhile(node.Contains).Any(MaySkipOperands));
        Taint(node);
        return isSafe;
    }

    private bool IsTainted(TextSpan span) => effects.In(span).Any(occurrence => occurrence.Effect.Any(Effect.Measures)
        || (occurrence.Symbol is { } variable
            && ((areObjectsTainted && variable.TypeOfVariable()?.IsImmutable() == false)
                || tainted.Any(declaring => !occurrence.IsVisibleFrom(declaring)))));

    private void Taint(SyntaxNode node)
    {
        tainted.Add(node.Span);
        isAllTainted |= effects.Of(node).Any(Effect.Mutates);
        foreach (var write in effects.In(node.Span).Where(write => write.SeenFrom(node.Span).Any(Effect.Assigns)))
        {
            // An alias of an array, or a lambda that has captured the variable, sees the new value too.
            areObjectsTainted = true;
            tainted.Add(write.Scope.GetValueOrDefault());
        }
    }
}
