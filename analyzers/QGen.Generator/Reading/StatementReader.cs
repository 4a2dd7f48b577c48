using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using QGen.Generator.Model;
using QGen.Generator.Planning;

namespace QGen.Generator.Reading;

/// <summary>
/// Reads the statements that reverse in place. Each is known to change nothing outside itself, and not to jump out.
/// </summary>
internal sealed class StatementReader(BodyReader reader, SemanticModel model, EffectMap effects, Rewrites rewrites)
{
    private static List<StatementSyntax> WithoutFinalBreak(SwitchSectionSyntax section)
    {
        var statements = section.Statements is [BlockSyntax block] ? block.Statements : section.Statements;
        return [.. statements.Take(statements is [.., BreakStatementSyntax] ? statements.Count - 1 : statements.Count)];
    }

    private static bool Declares(StatementSyntax statement) =>
        statement is LocalDeclarationStatementSyntax or LocalFunctionStatementSyntax
        || RewriteRules.DeclaresVariables(statement);

    public Step? Read(StatementSyntax statement) => statement switch
    {
        BlockSyntax => reader.ReadSequence(statement),
        ExpressionStatementSyntax { Expression: var call }
            when rewrites.Replaces(call) && reader.Calls.CanReverse(call) => reader.Calls.ReadInvocation(call),
        IfStatementSyntax branch when IsClassical(branch.Condition) && !rewrites.OutcomeBranches.ContainsKey(branch) =>
            new Step.If(
                reader.CodeOf(branch.Condition),
                reader.ReadSequence(branch.Statement),
                branch.Else is { } other ? reader.ReadSequence(other.Statement) : null),
        SwitchStatementSyntax choice => ReadSwitch(choice),
        ForStatementSyntax loop when CanRunBackwards(loop.Statement) => ReadCountedLoop(loop),
        CommonForEachStatementSyntax loop when CanRunBackwards(loop.Statement) => ReadForEach(loop),
        UsingStatementSyntax { Declaration: { } declaration } scope when rewrites.Allocations.Contains(scope)
            && !effects.Of(declaration).Any(Effect.Hidden) =>
            new Step.Using(reader.CodeOf(declaration), reader.ReadSequence(scope.Statement)),
        _ => null,
    };

    private bool IsClassical(SyntaxNode node) => !effects.Of(node).Any(Effect.Gates | Effect.Assigns);

    private Step.Switch? ReadSwitch(SwitchStatementSyntax choice)
    {
        var canReverse = IsClassical(choice.Expression) && choice.Sections.All(section =>
            section.Labels.All(IsClassical)
            && !WithoutFinalBreak(section).Any(statement => reader.EffectOf(statement).Any(Effect.Leaves))
            && !(section.Statements.Any(Declares)
                && choice.Sections.Any(other => other != section && effects.Uses(other.Span, section.Span))));
        var sections = choice.Sections.Select(section =>
            (reader.CodeOf(section.Labels), reader.ReadSequence(WithoutFinalBreak(section))));
        return canReverse ? new(reader.CodeOf(choice.Expression), [.. sections]) : null;
    }

    /// <summary>
    /// Whether no iteration bears on another. A <c>continue</c> is fine if it comes before the iteration's first gate.
    /// </summary>
    private bool CanRunBackwards(StatementSyntax body)
    {
        var found = effects.Of(body);
        if (found.Any((BodyReader.Pinning & ~Effect.Continues) | Effect.Throws))
        {
            return false;
        }

        var statements = BodyReader.StatementsOf(body);
        var end = statements.TakeWhile(statement => !BodyReader.IsUsingDeclaration(statement)).Count();
        return !found.Any(Effect.Continues)
            || ((end == statements.Count || reader.CanSplitAt(statements, end))
                && !statements.Take(reader.FirstInPlace(statements, end))
                    .Any(statement => reader.EffectOf(statement).Any(Effect.Gates)));
    }

    private Step.CountedLoop? ReadCountedLoop(ForStatementSyntax loop)
    {
        if (loop
            is not { Declaration: { Type: not RefTypeSyntax } declaration, Condition: { } condition, Incrementors.Count: > 0 }
            || !IsClassical(declaration)
            || !IsClassical(condition)
            || RewriteRules.DeclaresVariables(condition))
        {
            return null;
        }

        var increments = loop.Incrementors.Select(increment => ReadIncrement(increment, declaration)).ToList();
        return increments.Contains(null)
            ? null
            : new(reader.CodeOf(
                declaration), reader.CodeOf(condition), [.. increments!], reader.ReadSequence(loop.Statement));
    }

    private Increment? ReadIncrement(ExpressionSyntax increment, VariableDeclarationSyntax declaration)
    {
        (IOperation? target, BinaryOperatorKind kind, IOperation? amount) = model.GetOperation(increment) switch
        {
            IIncrementOrDecrementOperation step =>
                (step.Target, step.Kind == OperationKind.Increment
                    ? BinaryOperatorKind.Add
                    : BinaryOperatorKind.Subtract, null),
            ICompoundAssignmentOperation step => (step.Target, step.OperatorKind, step.Value),
            ISimpleAssignmentOperation { Target: ILocalReferenceOperation written, Value: IBinaryOperation sum }
                when SymbolEqualityComparer.Default.Equals(
                    written.Local, (sum.LeftOperand as ILocalReferenceOperation)?.Local) =>
                (written, sum.OperatorKind, sum.RightOperand),
            _ => default((IOperation?, BinaryOperatorKind, IOperation?)),
        };
        var isExact = kind is BinaryOperatorKind.Add or BinaryOperatorKind.Subtract
            && target is ILocalReferenceOperation
            && target.Type.IsInteger()
            && !RewriteRules.DeclaresVariables(increment)
            && !effects.Of(increment).Any(Effect.Gates)
            && (amount is null
                || (amount.Type.IsInteger() && IsClassical(amount.Syntax)
                    && !effects.Uses(amount.Syntax.Span, declaration.Span)));
        return isExact
            ? new(target!.Syntax.ToString(), kind == BinaryOperatorKind.Add, amount is null
                ? null
                : reader.CodeOf(amount.Syntax))
            : null;
    }

    private Step.ForEach? ReadForEach(CommonForEachStatementSyntax loop)
    {
        var type = model.GetTypeInfo(loop.Expression).Type;
        var count = type?.CountProperty();
        var headEffects = effects.Of(TextSpan.FromBounds(loop.SpanStart, loop.CloseParenToken.SpanStart));
        if ((count is null && !type.IsRegister()) || headEffects.Any(Effect.Gates))
        {
            return null;
        }

        var variable = loop switch
        {
            ForEachVariableStatementSyntax deconstructing => reader.CodeOf(deconstructing.Variable),
            ForEachStatementSyntax { Type: not RefTypeSyntax } named when named.Type.IsVar
                || model.GetForEachStatementInfo(named).ElementConversion.IsIdentity =>
                reader.CodeOf(named.Type, "", " " + named.Identifier.Text),
            _ => null,
        };

        // Assigned to a variable as it stands, a stackalloc would give a pointer.
        var (open, close) = type?.IsRefLikeType == true && loop.Expression is not IdentifierNameSyntax
            ? ("(", ")")
            : ("", "");
        return variable is null
            ? null
            : new(variable, reader.CodeOf(loop.Expression, open, close), count, reader.ReadSequence(loop.Statement));
    }
}
