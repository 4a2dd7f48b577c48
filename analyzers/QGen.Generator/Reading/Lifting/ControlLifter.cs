using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Planning;
using QGen.Generator.Text;
using static System.FormattableString;
using static QGen.Generator.Reading.StatementLifter;

namespace QGen.Generator.Reading;

/// <summary>Translates branches, loops and jumps. Those that no outcome steers stay C#'s own.</summary>
internal sealed class ControlLifter(LiftContext context)
{
    private readonly Dictionary<(IOperation Target, bool IsContinue), string> labels = [];

    private LiftPlan Plan => context.Plan;

    private StatementLifter Statements => context.Statements;

    /// <summary>Whether a jump leaves an operation that cannot be copied as it stands.</summary>
    public bool HasLiftedJump(IOperation operation) =>
        Jumps.Leaving(operation).Any(jump => jump is IReturnOperation || Plan.IsSteered(Jumps.TargetOf(jump)));

    /// <summary>Null for any other kind of statement.</summary>
    public string? Of(StatementSyntax statement, IOperation operation)
    {
        var text = (statement, operation) switch
        {
            (IfStatementSyntax syntax, IConditionalOperation choice) => OfIf(syntax, choice),
            (SwitchStatementSyntax syntax, ISwitchOperation choice) => OfSwitch(syntax, choice),
            (WhileStatementSyntax syntax, IWhileLoopOperation loop) =>
                OfLoop(loop, syntax.Condition, loop.Condition, syntax.Statement),
            (DoStatementSyntax syntax, IWhileLoopOperation loop) =>
                OfLoop(loop, syntax.Condition, loop.Condition, syntax.Statement),
            (ForStatementSyntax syntax, IForLoopOperation loop) => Braced(
                (syntax.Declaration is { } declared
                    ? Statements.Variables.OfDeclaration(declared)
                    : OfEach(loop.Before))
                + OfLoop(loop, syntax.Condition, loop.Condition, syntax.Statement)),
            (CommonForEachStatementSyntax syntax, IForEachLoopOperation loop) => OfForEach(syntax, loop),
            (UsingStatementSyntax syntax, IUsingOperation scope) =>
                $"{Head(scope, scope.Body)}using ({Copy(syntax.Declaration ?? (SyntaxNode)syntax.Expression!)})"
                    + Braced(
                    Plan.MayBeLeft(scope)
                        ? Statements.Disposing([syntax.Statement])
                        : Statements.Inside(syntax.Statement)),
            (_, IReturnOperation jump) when jump.EnclosingFunction() is not IAnonymousFunctionOperation =>
                Return(statement, jump.ReturnedValue),
            (_, IReturnOperation or IBranchOperation) when Plan.IsSteered(Jumps.TargetOf(operation)) =>
                $"\n{labels[(Jumps.TargetOf(operation)!, statement is ContinueStatementSyntax)]}.Jump(); return;",
            _ => null,
        };
        var isWrapped = Plan.IsSteered(operation)
            ? HasLiftedJump(operation)
            : operation is IUsingOperation && Plan.MayBeLeft(operation);
        return text is null ? null
            : text + (isWrapped ? Statements.Resume : "")
                + (isWrapped || Plan.IsSteered(operation) ? End(statement) : "");
    }

    public string Return(SyntaxNode place, IOperation? value) =>
        Statements.At(place) + (value?.WithoutCasts() is IThrowOperation
        ? $"{context.Expressions.Lift(value)};"
        : $"{context.Flow}.Return({(value is null ? "" : context.Expressions.Lift(value))}); return;");

    /// <summary>A call that runs statements, which may jump to their end if there is a target.</summary>
    public string Leavable(IOperation? target, bool isContinue, Func<string> statements)
    {
        if (target is null)
        {
            return $"{context.Flow}.Block(() =>{Braced(statements())})";
        }

        var flag = isContinue ? "continued" : target is IAnonymousFunctionOperation ? "returned" : "broke";
        return $"{context.Flow}.Leavable(\"{flag}\", {Label(target, isContinue)} =>{Braced(statements())})";
    }

    private static IEnumerable<IOperation> PartsOf(IOperation? condition, BinaryOperatorKind joint) =>
        condition is IBinaryOperation pair && pair.OperatorKind == joint
            ? PartsOf(pair.LeftOperand, joint).Concat(PartsOf(pair.RightOperand, joint))
            : condition is IBinaryOperation { LeftOperand.Type: var type } && type.IsInteger() ? [condition] : [];

    private string Label(IOperation target, bool isContinue) =>
        labels[(target, isContinue)] = context.Names.Fresh(isContinue ? "next" : "exit");

    private string Copy(SyntaxNode node) => context.Plain.Copy(node);

    // C# has to see that no path gets past such a statement, or it would miss the assignments of patterns.
    private string End(StatementSyntax statement) =>
        RewriteRules.DeclaresVariables(context.Body.Root.Syntax)
        && !context.Body.Root.SemanticModel!.AnalyzeControlFlow(statement)!.EndPointIsReachable
            ? "\nreturn;"
            : "";

    /// <summary>What stands before a statement of C#'s own, whose head is plain code.</summary>
    private string Head(IOperation statement, params IOperation?[] inner) =>
        Statements.At(statement.Syntax) + context.Plain.Check(context.Conducts.Of(statement, inner.Contains));

    private string OfEach(IEnumerable<IOperation> expressions) =>
        string.Concat(
            expressions.Select(each => Statements.OfExpression(((IExpressionStatementOperation)each).Operation)));

    private string OfIf(IfStatementSyntax syntax, IConditionalOperation choice)
    {
        var (then, otherwise) = (Braced(Statements.Inside(syntax.Statement)), syntax.Else is { } other
            ? Braced(Statements.Inside(other.Statement))
            : null);
        if (!Plan.IsSteered(choice))
        {
            return $"{Head(choice, choice.WhenTrue, choice.WhenFalse)}if ({Copy(syntax.Condition)}){then}"
                + $"{(otherwise is null ? "" : "\nelse" + otherwise)}";
        }

        context.RequireWrappable(choice.WhenTrue, choice.WhenFalse);
        return $"{Statements.At(syntax)}{context.Flow}.If({context.Expressions.Lift(choice.Condition)}, () =>{then}"
            + (otherwise is null ? "" : ", () =>" + otherwise)
            + (context.Rewrites.OutcomeBranches.ContainsKey(syntax) && otherwise is not null
                ? ", isSimple: true);"
                : ");");
    }

    private string OfSwitch(SwitchStatementSyntax syntax, ISwitchOperation choice)
    {
        if (!Plan.IsSteered(choice))
        {
            return Own();
        }

        context.RequireWrappable(choice);
        return $"{Statements.At(syntax)}"
            + $"{Leavable(choice, isContinue: false, Patterns.CanLift(choice) ? Lifted : Own)};";

        string Own() =>
            $"{Head(choice, [.. choice.Cases.SelectMany(section => section.Body)])}switch ({Copy(syntax.Expression)})"
                + Braced(
            string.Concat(syntax.Sections.Select(section =>
                $"\n{string.Join(" ", section.Labels.Select(Copy))}{Statements.Of(section.Statements)}\nbreak;")));

        string Lifted()
        {
            var operands = new Operands(context.Names);
            var subject = operands.Add(context.Expressions.Lift(choice.Value));
            var sections =
                choice.Cases.Zip(syntax.Sections, (section, written) => (Case: section, written.Statements)).ToList();
            sections.ForEach(section => context.RequireWrappable(section.Case));
            var fallback = sections.FindIndex(
                section => section.Case.Clauses.Any(clause => clause is IDefaultCaseClauseOperation));

            // A label beside `default` still hides the sections after it.
            if (fallback >= 0 && fallback + 1 < sections.Count && sections[fallback].Case.Clauses.Length > 1)
            {
                throw new NotSupportedException();
            }

            return "\n" + operands.Before(sections.Where((_, i) => i != fallback).Reverse().Aggregate(
                fallback < 0 ? "" : Statements.Of(sections[fallback].Statements),
                (others, section) =>
                    $"{Statements.At(section.Case.Syntax)}{context.Flow}.If("
                    + $"{context.Expressions.Patterns.Enters(subject, section.Case)}, "
                    + $"() =>{Braced(Statements.Of(section.Statements))}, () =>{Braced(others)});"));
        }
    }

    private string OfLoop(ILoopOperation loop, ExpressionSyntax? written, IOperation? condition, StatementSyntax body)
    {
        var (steps, testsFirst) =
            ((loop as IForLoopOperation)?.AtLoopBottom ?? [], loop.Syntax is not DoStatementSyntax);
        if (!Plan.IsSteered(loop))
        {
            var (head, test) = (Head(loop, [loop.Body, .. (loop as IForLoopOperation)?.Before ?? []]), written is null
                ? ""
                : Copy(written));
            return testsFirst
                ? $"{head}for (; {test}; {steps.Select(step => Copy(step.Syntax)).Commas()})"
                    + $"{Braced(Statements.Inside(body))}"
                : $"{head}do{Braced(Statements.Inside(body))}\nwhile ({test});";
        }

        context.RequireWrappable(condition);
        context.RequireWrappable([loop.Body, .. steps]);
        var exits = BodyReader.StatementsOf(body).Select(Statements.OperationOf).OfType<IConditionalOperation>()
            .Where(choice => Jumps.Leaving(choice.WhenTrue).Any(
                jump => jump is not IBranchOperation { BranchKind: BranchKind.Continue }));
        context.Expressions.Bounds.UnionWith(PartsOf(condition, BinaryOperatorKind.ConditionalAnd)
            .Concat(exits.SelectMany(choice => PartsOf(choice.Condition, BinaryOperatorKind.ConditionalOr)))
            .Where(test => test.Descendants().Any(part => part.Variable() is { } counter
                && context.Body.VariableOf(counter).Writes.Exists(
                    write => loop.Syntax.Span.Contains(write.Syntax.Span)))));
        var goesOn = condition is null ? $"{context.Flow}.Of(true)" : context.Expressions.Lift(condition);
        return $"{Statements.At(loop.Syntax)}{context.Flow}.Loop({Invariant($"{loop.Syntax.SpanStart}")}, "
            + $"{(testsFirst ? "true" : "false")}, "
            + $"() =>{Braced($"{Statements.At(written ?? loop.Syntax)}return {goesOn};")}, "
            + $"{Label(loop, isContinue: false)} =>"
            + $"{Braced(Pass(loop, body) + OfEach(steps))});";
    }

    private string Pass(ILoopOperation loop, StatementSyntax body) => Jumps.Has(loop, BranchKind.Continue)
        ? $"\n{Leavable(loop, isContinue: true, () => Statements.Inside(body))};{Statements.Resume}"
        : Braced(Statements.Inside(body));

    private string OfForEach(CommonForEachStatementSyntax syntax, IForEachLoopOperation loop)
    {
        if (!Plan.IsSteered(loop))
        {
            return Own(() => Statements.Inside(syntax.Statement));
        }

        // The enumerator goes on after each pass, for the paths that are still in the loop.
        context.RequireWrappable(loop);
        context.RequireWrappable(loop.Body);
        var check = context.Plain.Check(context.Conducts.Of(loop, part => part == loop.Body));
        return $"\n{Leavable(loop, isContinue: false, () => Own(() => $"{Pass(loop, syntax.Statement)}\n{check}"))};";

        string Own(Func<string> pass)
        {
            if (loop.LoopControlVariable is not IVariableDeclaratorOperation { Symbol: var variable }
                || !Plan.IsLifted(variable))
            {
                var declared = syntax is ForEachStatementSyntax each
                    ? $"{each.Type.Flat()} {each.Identifier.Text}"
                    : ((ForEachVariableStatementSyntax)syntax).Variable.Flat();
                return $"{Head(loop, loop.Body)}foreach ({declared} in {Copy(syntax.Expression)}){Braced(pass())}";
            }

            var (item, array) = (context.Names.Fresh("item"), context.Expressions.Lift(loop.Collection.WithoutCasts()));
            return $"{Statements.At(syntax)}foreach (var {item} in {array}.Elements<{context.NameOf(variable.Type)}>())"
                + Braced($"\n{Statements.Variables.Declare(variable, item)}{pass()}");
        }
    }
}
