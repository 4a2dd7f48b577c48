using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Model;

namespace QGen.Generator.Planning;

/// <summary>
/// Which calls are sure to keep their meaning when rewritten. The others stay, and the run time inverts and controls
/// them.
/// </summary>
internal static class RewriteRules
{
    /// <summary>How a call of a gate or an operation can be rewritten, or null if it cannot.</summary>
    /// <param name="call">The call.</param>
    /// <param name="target">Its callee.</param>
    /// <param name="hasActiveArguments">Whether evaluating its receiver or its arguments may apply gates.</param>
    public static Timing? TimingOf(IInvocationOperation call, CallTarget target, bool hasActiveArguments)
    {
        if (!StandsAlone(call, out var syntax)
            || !(syntax.Expression is SimpleNameSyntax
                || syntax.Expression.IsKind(SyntaxKind.SimpleMemberAccessExpression))
            || target.Stem.IsConditional)
        {
            return null;
        }

        var canHoist = call.Instance is null or IInstanceReferenceOperation
            && call.Arguments.All(
                argument => argument is
                {
                    ArgumentKind: ArgumentKind.Explicit
                    or ArgumentKind.DefaultValue, Parameter.RefKind: RefKind.None
                }
                && argument.Parameter.Type.CanBeNamed());
        if (hasActiveArguments || DeclaresVariables(syntax))
        {
            return canHoist && syntax.Parent?.Parent is not LabeledStatementSyntax ? Timing.ArgumentsFirst : null;
        }

        var hasMutableInput = call.Instance is not null
            || call.TargetMethod.Parameters.Any(parameter => !parameter.Type.IsImmutable());
        return canHoist && !hasMutableInput && target.Kind == CallKind.Operation ? Timing.Deferrable : Timing.Now;
    }

    public static bool CanLowerBlock(IInvocationOperation call) =>
        call.TargetMethod.Name is not ("If" or "Named")
        && StandsAlone(call, out var syntax)
        && !DeclaresVariables(syntax)
        && call.Arguments.All(argument =>
            argument.Parameter!.Type.TypeKind != TypeKind.Delegate || CanInline(argument.Value));

    /// <summary>
    /// The name in a plain call or a method group of an operation, if the hidden forward variant can take its place.
    /// </summary>
    public static SimpleNameSyntax? NameToTrace(IOperation mention, IMethodSymbol method)
    {
        var callee = mention.Syntax is InvocationExpressionSyntax invocation && mention is IInvocationOperation
            ? invocation.Expression
            : mention.Syntax;
        var name = callee is MemberAccessExpressionSyntax { Expression: BaseExpressionSyntax } ? null : NameOf(callee);
        return name?.Identifier.ValueText == method.Name && !method.IsConditional ? name : null;
    }

    public static SimpleNameSyntax? NameOf(SyntaxNode callee) => callee switch
    {
        MemberAccessExpressionSyntax access => access.Name,
        MemberBindingExpressionSyntax binding => binding.Name,
        _ => callee as SimpleNameSyntax,
    };

    /// <summary>
    /// Whether an expression or a statement declares a pattern or an <c>out</c> variable outside its lambdas.
    /// </summary>
    public static bool DeclaresVariables(SyntaxNode node) =>
        node.DescendantNodes(child => child is not AnonymousFunctionExpressionSyntax)
            .Any(child => child is SingleVariableDesignationSyntax);

    private static bool StandsAlone(IInvocationOperation call, out InvocationExpressionSyntax syntax)
    {
        syntax = (call.Syntax as InvocationExpressionSyntax)!;
        return call is { IsImplicit: false, TargetMethod.ReturnsVoid: true }
            && syntax?.Parent is ExpressionStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax;
    }

    private static bool CanInline(IOperation function) =>
        function is IDelegateCreationOperation { IsImplicit: true } creation && creation.Target switch
        {
            IAnonymousFunctionOperation { Symbol.IsAsync: false, Syntax: AnonymousFunctionExpressionSyntax } => true,
            IMethodReferenceOperation { Instance: null or IInstanceReferenceOperation } => true,
            _ => false,
        };
}
