using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Declarations;

namespace QGen.Generator.Planning;

/// <summary>Which patterns are comparisons that a circuit can make.</summary>
internal static class Patterns
{
    public static bool CanLift(IPatternOperation pattern) => pattern switch
    {
        IDiscardPatternOperation => true,
        IConstantPatternOperation constant => pattern.InputType.IsScalar() && IsNumber(constant.Value),
        IRelationalPatternOperation relation => pattern.InputType.IsScalar() && IsNumber(relation.Value),
        INegatedPatternOperation negated => CanLift(negated.Pattern),
        IBinaryPatternOperation pair => CanLift(pair.LeftPattern) && CanLift(pair.RightPattern),
        IRecursivePatternOperation { DeclaredSymbol: null, PropertySubpatterns.IsEmpty: true } tuple =>
            pattern.InputType.IsTupleType && pattern.InputType.CanBeLifted()
                && tuple.DeconstructionSubpatterns.All(CanLift),
        _ => false,
    };

    public static bool CanLift(ISwitchOperation choice) =>
        choice.Value.Type.CanBeLifted() && !RewriteRules.DeclaresVariables(choice.Value.Syntax)
        && choice.Cases.SelectMany(section => section.Clauses).All(clause => clause switch
        {
            IDefaultCaseClauseOperation => true,
            ISingleValueCaseClauseOperation single => choice.Value.Type.IsScalar() && IsNumber(single.Value),
            IPatternCaseClauseOperation test => CanLift(test.Pattern) && !RewriteRules.DeclaresVariables(test.Syntax),
            _ => false,
        });

    // The pattern NaN matches NaN, which no comparison does.
    private static bool IsNumber(IOperation constant) =>
        constant.Type.IsScalar() && constant.ConstantValue.Value is not (double.NaN or float.NaN);
}
