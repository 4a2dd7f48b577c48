using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Declarations;
using QGen.Generator.Planning;
using static System.FormattableString;

namespace QGen.Generator.Reading;

/// <summary>Turns patterns into comparisons.</summary>
internal sealed class PatternLifter(LiftContext context)
{
    public Func<string>? Translation(IOperation value) => value switch
    {
        IIsPatternOperation test when test.Value.Type.CanBeLifted() && Patterns.CanLift(test.Pattern) =>
            () => WithSubject(test.Value, subject => Match(subject, test.Pattern)),
        ISwitchExpressionOperation { Arms.IsEmpty: false } choice
            when choice.Value.Type.CanBeLifted() && choice.Arms.All(arm => Patterns.CanLift(arm.Pattern))
                && context.Plan.Limits.CanWrap([.. choice.Arms]) =>
            () => WithSubject(choice.Value, subject => Arms(subject, choice, 0)),
        _ => null,
    };

    /// <summary>Whether a section of a <c>switch</c> statement is entered, unless an earlier one was.</summary>
    public string Enters(string subject, ISwitchCaseOperation section) => section.Clauses
        .Select(clause => clause is IPatternCaseClauseOperation test
            ? Guarded(Match(subject, test.Pattern), test.Guard)
            : Compare(subject, "Equal", ((ISingleValueCaseClauseOperation)clause).Value))
        .Aggregate((first, second) => $"{first}.OrElse(() => {second})");

    private string WithSubject(IOperation value, Func<string, string> use)
    {
        var operands = new Operands(context.Names);
        return operands.Around(use(operands.Add(context.Expressions.Lift(value))));
    }

    private string Arms(string subject, ISwitchExpressionOperation choice, int index)
    {
        if (index == choice.Arms.Length)
        {
            return "throw new global::System.Runtime.CompilerServices.SwitchExpressionException()";
        }

        var arm = choice.Arms[index];
        var isLast = index > 0 && index + 1 == choice.Arms.Length && choice.IsExhaustive && arm.Guard is null
            && !choice.Value.Type.Carries(type => type?.TypeKind == TypeKind.Enum);
        return isLast ? context.Expressions.Lift(arm.Value)
            : $"{Guarded(Match(subject, arm.Pattern), arm.Guard)}.Choose<{context.NameOf(choice.Type)}>("
                + $"() => {context.Expressions.Lift(arm.Value)}, () => {Arms(subject, choice, index + 1)})";
    }

    private string Guarded(string match, IOperation? guard) =>
        guard is null ? match : $"{match}.AndAlso(() => {context.Expressions.Lift(guard)})";

    private string Match(string subject, IPatternOperation pattern) => pattern switch
    {
        IConstantPatternOperation constant => Compare(subject, "Equal", constant.Value),
        IRelationalPatternOperation relation =>
            Compare(subject, ExpressionLifter.OperatorOf(relation.OperatorKind)!, relation.Value),
        INegatedPatternOperation negated => $"{Match(subject, negated.Pattern)}.Not()",
        IBinaryPatternOperation pair =>
            Join(Match(subject, pair.LeftPattern), pair.OperatorKind, Match(subject, pair.RightPattern)),
        IRecursivePatternOperation { DeconstructionSubpatterns.IsEmpty: false } tuple => tuple.DeconstructionSubpatterns
            .Select((item, i) => Match(Invariant($"{subject}.Item<{context.NameOf(item.InputType)}>({i})"), item))
            .Aggregate((first, second) => Join(first, BinaryOperatorKind.And, second)),
        _ => $"{context.Flow}.Of(true)",
    };

    private static string Join(string left, BinaryOperatorKind kind, string right) =>
        ExpressionLifter.Apply(left, ExpressionLifter.OperatorOf(kind)!, right, "bool");

    private string Compare(string subject, string op, IOperation constant) =>
        ExpressionLifter.Apply(subject, op, context.Expressions.Lift(constant), "bool");
}
