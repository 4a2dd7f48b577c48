using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Declarations;
using QGen.Generator.Model;
using QGen.Generator.Planning;
using QGen.Generator.Text;

namespace QGen.Generator.Reading;

/// <summary>
/// Copies the C# that stays plain inside lifted code. Where it names a lifted variable, it asks for the value.
/// </summary>
internal sealed class PlainCode(LiftContext context, BodyReader reader)
{
    private readonly Dictionary<SyntaxNode, string> replaced = [];

    // The expressions that are lifted as a whole, so that their copies are no angles.
    private readonly HashSet<SyntaxNode> lifted = [];

    /// <summary>A local function whose plain twin is being copied, and whose own variables are plain there.</summary>
    public SyntaxNode? Twin { get; set; }

    public string Copy(SyntaxNode node)
    {
        var code = context.Snippets.Embed(reader.CodeOf(node));
        var scope = node.Ancestors().TakeWhile(outer => outer is not StatementSyntax).OfType<CheckedExpressionSyntax>()
            .FirstOrDefault();
        return scope is null || node is not ExpressionSyntax || node is ThrowExpressionSyntax
            ? code
            : $"{scope.Keyword.Text}({code})";
    }

    /// <summary>A statement that tells the run time what plain code is about to do, if it has to know.</summary>
    public string Check(Conduct conduct) =>
        (conduct & Conduct.Checked) == 0
            ? ""
            : $"{context.Flow}.Check({LiftContext.TextOf(conduct & Conduct.Checked)}); ";

    /// <summary>The lifted value of an expression that no circuit can compute.</summary>
    public string Value(IOperation value)
    {
        lifted.Add(value.Syntax);
        var (operands, conduct) = Hoist(value);
        var type = context.NameOf(value.Type);
        var code = (value.Syntax is InitializerExpressionSyntax ? $"new {type} " : "") + Copy(value.Syntax);
        var check = (conduct & Conduct.Checked) == 0 ? "" : $".Check({LiftContext.TextOf(conduct & Conduct.Checked)})";
        return operands.Around(CanExplore(value, conduct)
            ? $"{context.Flow}.Get<{type}>({LiftContext.TextOf(conduct)}, () => {code})"
            : $"{context.Flow}{check}.Of<{type}>({code})");
    }

    /// <summary>An expression as a statement.</summary>
    public string Statement(IOperation expression)
    {
        var (operands, conduct) = Hoist(expression);
        var code = Copy(expression.Syntax) + (context.Rewrites.Replaces(expression.Syntax) ? "" : ";");
        return operands.Before(CanExplore(expression, conduct)
            ? $"{context.Flow}.Do({LiftContext.TextOf(conduct)}, () => {{ {code} }});"
            : Check(conduct) + code);
    }

    /// <summary>A change to a collection, which is left out if it depends on outcomes.</summary>
    public string Collect(IInvocationOperation call, ISymbol collection)
    {
        var operands = new Operands(context.Names);
        var values = call.Arguments.Select(
            argument => operands.Add(context.Expressions.Lift(argument.Value)) + ".Value").Commas();
        var (name, isSteered) = (SyntaxText.Identifier(collection.Name), context.Plan.IsSteeredSince(call, collection));
        string[] arguments = [name, isSteered ? "true" : "false",
            $"() => {name}.Value.{call.TargetMethod.Name}({values})", .. operands.Names];
        return operands.Before($"{context.Flow}.Collect({arguments.Commas()});");
    }

    /// <summary>What stands for a node in copied code, or null if it is copied too.</summary>
    public Code? Substitute(SyntaxNode node)
    {
        if (!replaced.TryGetValue(node, out var text) && (text = TextFor(context.Plan.OperationAt(node))) is not null
            && node is AnonymousFunctionExpressionSyntax)
        {
            replaced[node] = text;
        }

        return text is null ? null : context.Snippets.Expand(InferredNames.PrefixOf(node) + text, node.Line());
    }

    private string? TextFor(IOperation? operation)
    {
        if (operation is INameOfOperation { ConstantValue.Value: string name })
        {
            return SyntaxText.Literal(name);
        }

        if (operation is null)
        {
            return null;
        }

        var isOwn = Twin is null && !operation.Ancestors().Any(outer => outer is IInterpolatedStringOperation);
        return operation switch
        {
            _ when isOwn && !lifted.Contains(operation.Syntax) && IsAngle(operation) && IsCalculation(operation) =>
                $"{context.Expressions.Lift(Converted(operation))}.AsAngle()",
            ILocalReferenceOperation or IParameterReferenceOperation when IsLiftedHere(operation.Variable()) =>
                SyntaxText.Identifier(operation.Variable()!.Name) + ".Value",
            IAnonymousFunctionOperation lambda when isOwn && context.Plan.IsSteered(lambda) =>
                context.Statements.OfLambda(lambda),
            IArrayElementReferenceOperation element
                when isOwn && IsCalculation(element) && context.Expressions.IsPlace(element)
                && (!element.IsWritten() || element.Parent is IAssignmentOperation or IIncrementOrDecrementOperation)
                && element.Syntax.Parent
                    is not (RefExpressionSyntax or ArgumentSyntax { RefKindKeyword.RawKind: not 0 })
                && element.Parent is not IFieldReferenceOperation =>
                $"{context.Expressions.Place(element)}.Value",
            IPropertyReferenceOperation
                when isOwn && IsCalculation(operation) && context.Calls.Length(operation) is { } length =>
                $"{length}.Value",
            _ => null,
        };
    }

    private bool IsLiftedHere(ISymbol? variable) =>
        context.Plan.IsLifted(variable) && (Twin is null || !variable!.IsDeclaredIn(Twin));

    private static IOperation Converted(IOperation value) =>
        value.Parent is IConversionOperation { IsImplicit: true } outer ? outer : value;

    // Whether it only computes from lifted variables, so that it means the same in any lambda and whenever it runs.
    private bool IsCalculation(IOperation value) =>
        value.DescendantsAndSelf().Any(part => context.Plan.IsLifted(part.Variable()))
        && (context.Conducts.Of(value) & ~(Conduct.Keeps | Conduct.UnseenOperation)) == 0
        && !RewriteRules.DeclaresVariables(value.Syntax)
        && !value.Ancestors().Any(outer => outer is ITranslatedQueryOperation);

    private bool CanExplore(IOperation code, Conduct conduct) =>
        context.Plan.Depends(code) && !conduct.HasFlag(Conduct.Assigns) && context.Plan.Limits.CanWrap(code)
        && code.Variable() is null
        && !(code is IInvocationOperation call && !call.Arguments.Any(context.Plan.Depends)
            && call.TargetMethod.Name is "M" or "MResetZ" && call.TargetMethod.ContainingType.IsQGen("Gates"));

    /// <summary>Takes out the parts that a circuit can compute, as far as that changes no order that matters.</summary>
    private (Operands Operands, Conduct Remaining) Hoist(IOperation code)
    {
        var (operands, hasActed, hasRead) = (new Operands(context.Names), false, false);
        HashSet<IOperation> hoisted = [];
        if (context.Plan.Depends(code) && !RewriteRules.DeclaresVariables(code.Syntax))
        {
            Visit(code);
        }

        return (operands, context.Conducts.Of(code, hoisted.Contains));

        void Visit(IOperation part)
        {
            var effects = context.Facts.In(part).Aggregate(Effect.None, (all, fact) => all | fact.Effect);
            if (part != code && (part.Syntax != code.Syntax || !IsAngle(part)) && !hasActed
                && !(hasRead && effects.Any(Effect.Changes | Effect.Unseen)) && IsWorthHoisting(part))
            {
                var isAngle = IsAngle(part);
                var operand = operands.Add(context.Expressions.Lift(isAngle ? Converted(part) : part));
                replaced[part.Syntax] = operand + (isAngle ? ".AsAngle()" : ".Value");
                hoisted.Add(part);
                return;
            }

            if (EvaluatesInOrder(part))
            {
                part.ChildOperations.ToList().ForEach(Visit);
            }

            hasActed |= context.Facts.In(part, hoisted.Contains).Any(
                fact => fact.Effect.Any(Effect.Gates | Effect.Changes | Effect.Unseen));
            hasRead |= !IsSteady(part) && (part.Type is not null || part.Variable() is not null)
                && part is not IConversionOperation;
        }
    }

    private bool IsSteady(IOperation part) => part.ConstantValue.HasValue || part is IInstanceReferenceOperation
        || (part.Variable() is { } variable && part.Type.IsImmutable()
            && context.Body.VariableOf(variable).Writes.Count == 0);

    private bool IsWorthHoisting(IOperation part) =>
        context.Plan.Depends(part) && !part.IsImplicit && part.Variable() is null && !part.IsWritten()
        && part.Syntax.Parent is not (RefExpressionSyntax or ArgumentSyntax { RefKindKeyword.RawKind: not 0 })
        && (part.Type.IsScalar() ? context.Expressions.IsNative(part) || IsAngle(part)
            : part is IInvocationOperation call && part.Type.CanBeCopied() && context.Calls.IsLiftedCall(call));

    private static bool IsAngle(IOperation part) =>
        Converted(part).Parent is IArgumentOperation { Parent: IInvocationOperation call } argument
        && argument.Parameter!.Type.IsReal() && call.TargetMethod.ContainingType.IsQGen("Gates");

    private static bool EvaluatesInOrder(IOperation part) => part
        is IInvocationOperation or IArgumentOperation or IConversionOperation or IUnaryOperation or ITupleOperation
        or IObjectCreationOperation { Initializer: null } or IPropertyReferenceOperation or IFieldReferenceOperation
        or IArrayElementReferenceOperation or ISimpleAssignmentOperation or ICompoundAssignmentOperation
        or IArrayCreationOperation or IArrayInitializerOperation or ICollectionExpressionOperation
        or IBinaryOperation
        {
            OperatorKind: not (BinaryOperatorKind.ConditionalAnd
            or BinaryOperatorKind.ConditionalOr)
        };
}
