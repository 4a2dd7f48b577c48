using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Generator.Planning;

/// <summary>
/// Finds each <c>if (r == Result.One)</c> that a circuit can hold as a conditional block, both of whose branches it
/// records.
/// </summary>
internal static class OutcomeBranches
{
    private const Effect Classical = Effect.Assigns | Effect.Mutates | Effect.Leaves | Effect.Throws;

    public static void AddTo(
        Rewrites rewrites, IMethodSymbol method, SyntaxNode body, SemanticModel model, EffectMap effects)
    {
        // A lambda in a struct cannot use its members.
        if (method is { IsStatic: false, ContainingType.IsValueType: true })
        {
            return;
        }

        // A conditional block is refused in reversible code, where any function may be called, and has no place in a
        // try.
        var branches = body.DescendantNodes(node =>
            node is not (ExpressionSyntax or LocalFunctionStatementSyntax or TryStatementSyntax));
        foreach (var branch in branches.OfType<IfStatementSyntax>())
        {
            if (TestOf(model.GetOperation(branch) as IConditionalOperation) is { } test
                && !RewriteRules.DeclaresVariables(branch.Condition)
                && new[] { branch.Statement, branch.Else?.Statement }.OfType<StatementSyntax>().ToList() is var arms
                && arms.Any(arm => effects.Of(arm).Any(Effect.Gates))
                && arms.All(arm =>
                    !effects.Of(arm).Any(Classical) && effects.In(arm.Span).All(use => CanBeCaptured(use.Symbol))))
            {
                rewrites.OutcomeBranches[branch] = test;
            }
        }
    }

    private static bool CanBeCaptured(ISymbol? variable) =>
        variable is not (ILocalSymbol { IsRef: true } or IParameterSymbol { RefKind: not RefKind.None })
        && variable?.TypeOfVariable() is not ({ IsRefLikeType: true } or IPointerTypeSymbol
            or ITypeParameterSymbol { AllowsRefLikeType: true });

    private static (SyntaxNode Outcome, bool IsOne)? TestOf(IConditionalOperation? branch)
    {
        if (branch?.Condition is not IBinaryOperation { IsLifted: false, OperatorMethod.ContainingType: var type } test
            || !type.IsQGen("Result"))
        {
            return null;
        }

        var (outcome, constant) = IsOne(test.RightOperand) is { } right
            ? (test.LeftOperand, right)
            : (test.RightOperand, IsOne(test.LeftOperand));
        return constant is null || !outcome.Type.IsQGen("Result")
            ? null
            : (outcome.Syntax, constant == (test.OperatorKind == BinaryOperatorKind.Equals));
    }

    private static bool? IsOne(IOperation operand) =>
        operand is IPropertyReferenceOperation { Property: { Name: "One" or "Zero" } property }
        && property.ContainingType.IsQGen("Result")
            ? property.Name == "One"
            : null;
}
