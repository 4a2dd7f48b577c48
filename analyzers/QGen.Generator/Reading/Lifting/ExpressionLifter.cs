using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Declarations;
using QGen.Generator.Emit;
using QGen.Generator.Planning;
using QGen.Generator.Text;
using static System.FormattableString;

namespace QGen.Generator.Reading;

/// <summary>Turns an expression of type T into one of type <c>Lifted&lt;T&gt;</c>.</summary>
internal sealed class ExpressionLifter(LiftContext context)
{
    private readonly PatternLifter patterns = new(context);

    private LiftPlan Plan => context.Plan;

    /// <summary>The comparisons that can end a loop.</summary>
    public HashSet<IOperation> Bounds { get; } = [];

    public PatternLifter Patterns => patterns;

    public static string Apply(string left, string op, string right, string type) =>
        $"{left}.Apply<{type}>({Runtime.BinaryOperator}.{op}, {right})";

    public static string? OperatorOf(BinaryOperatorKind kind) => kind switch
    {
        BinaryOperatorKind.Add or BinaryOperatorKind.Subtract or BinaryOperatorKind.Multiply
            or BinaryOperatorKind.Divide
            or BinaryOperatorKind.Remainder or BinaryOperatorKind.And or BinaryOperatorKind.Or => kind.ToString(),
        BinaryOperatorKind.ExclusiveOr => "Xor",
        BinaryOperatorKind.LeftShift => "ShiftLeft",
        BinaryOperatorKind.RightShift => "ShiftRight",
        BinaryOperatorKind.Equals => "Equal",
        BinaryOperatorKind.NotEquals => "NotEqual",
        BinaryOperatorKind.LessThan => "Less",
        BinaryOperatorKind.LessThanOrEqual => "LessOrEqual",
        BinaryOperatorKind.GreaterThan => "Greater",
        BinaryOperatorKind.GreaterThanOrEqual => "GreaterOrEqual",
        _ => null,
    };

    public string Lift(IOperation value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value.WithoutCasts() is IThrowOperation failure ? context.Plain.Copy(failure.Syntax)
            : !value.Type.CanBeLifted() ? throw new NotSupportedException()
            : Translation(value)?.Invoke() ?? context.Plain.Value(value);
    }

    /// <summary>
    /// The value that a variable gets. A new array is taken over if its elements may depend on outcomes.
    /// </summary>
    public string LiftFor(IOperation? target, ISymbol? variable, IOperation value)
    {
        target = (target as IDeclarationExpressionOperation)?.Expression ?? target;
        if (target is ITupleOperation targets && value.WithoutCasts() is ITupleOperation values
            && Variants.IsSameType(values.Type!, value.Type!) && values.Elements.All(item => item.Type.CanBeLifted()))
        {
            return OfTuple(values, targets.Elements);
        }

        variable ??= target.Variable();
        while (target is IArrayElementReferenceOperation element)
        {
            (target, variable) = (element.ArrayReference, element.ArrayReference.Variable());
        }

        var created = value.WithoutCasts();
        return variable is null || value.Type is not IArrayTypeSymbol array || !array.ElementType.CanBeCopied()
            ? Lift(value)
            : ItemsOf(value) is not null && Translation(value) is not null ? NewArray(value, variable.Name)
            : Plan.IsContainer(variable) && IsNew(created)
                ? $"{context.Flow}.Own<{Name(array)}, {Name(array.ElementType)}>({SyntaxText.Literal(variable.Name)}, "
                    + $"{context.Plain.Value(value)}.Value)"
            : Lift(value);
    }

    /// <summary>Whether a circuit can compute the outermost step of an expression.</summary>
    public bool IsNative(IOperation value) => Translation(value) is not null;

    public bool IsPlace(IOperation target) => Plan.IsLifted(target.Variable())
        || (target is IArrayElementReferenceOperation element && Plan.Depends(element.ArrayReference)
            && element.Type.CanBeCopied() && element.Indices.All(index => index.Type.IsWhole()));

    /// <summary>The <c>LiftedVariable</c> for a variable or an element.</summary>
    public string Place(IOperation target) => target is IArrayElementReferenceOperation element
        ? $"{Lift(element.ArrayReference)}.Element<{Name(element.Type)}>({element.Indices.Select(Lift).Commas()})"
        : SyntaxText.Identifier(target.Variable()!.Name);

    public string Convert(string value, ITypeSymbol? from, ITypeSymbol? to) =>
        Variants.IsSameType(from!, to!) ? value : $"{value}.To<{Name(to)}>()";

    private static bool IsNew(IOperation array) => array is IArrayCreationOperation or ICollectionExpressionOperation
        || (array is IInvocationOperation { TargetMethod: var method }
            && ((method.Name == "ToArray" && method.ContainingType.IsInSystem())
                || (method.Name == "MeasureEach" && method.ContainingType.IsQGen("Gates"))));

    private static IReadOnlyList<IOperation>? ItemsOf(IOperation value) =>
        value.Type is IArrayTypeSymbol { Rank: 1 } array && array.ElementType.Carries(LiftedTypes.IsScalar)
        && array.ElementType.CanBeCopied() && (value as IConversionOperation)?.Operand is var inner
            ? (inner ?? value) switch
            {
                IArrayCreationOperation { Initializer.ElementValues: [_, ..] items } when inner is null => items,
                ICollectionExpressionOperation { Elements: [_, ..] items }
                    when !items.Any(item => item is ISpreadOperation) => items,
                _ => null,
            }
            : null;

    private static bool IsPlainOperator(IMethodSymbol? method, bool isChecked, params ITypeSymbol?[] types) =>
        (method is null || method.ContainingType.IsResult()) && types.All(LiftedTypes.IsScalar)
        && !(isChecked && types.Any(LiftedTypes.IsWhole));

    private string Name(ITypeSymbol? type) => context.NameOf(type);

    private bool CanWrap(params IOperation[] parts) => Plan.Limits.CanWrap(parts);

    private Func<string>? Translation(IOperation value) =>
        !Plan.Depends(value) || !value.Type.CanBeLifted() || RewriteRules.DeclaresVariables(value.Syntax)
            ? null
            : value switch
            {
                _ when IsPlace(value) => () => $"{Place(value)}.Get()",
                _ when ItemsOf(value) is not null => () => NewArray(value, "items"),
                IConversionOperation conversion => OfConversion(conversion),
                IBinaryOperation pair => OfBinary(pair),
                IUnaryOperation unary
                    when IsPlainOperator(unary.OperatorMethod, unary.IsChecked, unary.Type, unary.Operand.Type) =>
                    () => OfUnary(unary),
                IConditionalOperation { IsRef: false, WhenFalse: { } other } choice
                    when choice.Condition.Type.IsBoolean() && CanWrap(choice.WhenTrue, other) =>
                    () =>
                        $"{Lift(choice.Condition)}.Choose<{Name(value.Type)}>(() => {Lift(choice.WhenTrue)}, () => "
                        + $"{Lift(other)})",
                IIsPatternOperation or ISwitchExpressionOperation => patterns.Translation(value),
                ITupleOperation tuple when tuple.Elements.All(item => item.Type.CanBeLifted()) =>
                    () => OfTuple(tuple, null),
                IFieldReferenceOperation { Instance.Type: INamedTypeSymbol { IsTupleType: true } tuple } item
                    when tuple.CanBeLifted() && !item.IsWritten() && IndexOf(item.Field, tuple) is >= 0 and var index =>
                    () => Invariant($"{Lift(item.Instance)}.Item<{Name(value.Type)}>({index})"),
                ISimpleAssignmentOperation { IsRef: false } set when IsPlace(set.Target) =>
                    () => $"{Place(set.Target)}.Set({LiftFor(set.Target, null, set.Value)})",
                ISimpleAssignmentOperation { Target: IDiscardOperation } dropped => () => Lift(dropped.Value),
                ICompoundAssignmentOperation change
                    when IsPlace(change.Target) && OperatorOf(change.OperatorKind) is not null
                        && IsPlainOperator(change.OperatorMethod, change.IsChecked, change.Type, change.Value.Type) =>
                    () => OfCompound(change),
                IIncrementOrDecrementOperation step
                    when IsPlace(step.Target) && IsPlainOperator(step.OperatorMethod, step.IsChecked, step.Type) =>
                        () => OfStep(step),
                IInvocationOperation call => context.Calls.Translation(call),
                IPropertyReferenceOperation { Instance.Type: IArrayTypeSymbol, Property.Name: "Length" } =>
                    () => context.Calls.Length(value)!,
                _ => null,
            };

    private static int IndexOf(IFieldSymbol field, INamedTypeSymbol tuple) =>
        tuple.TupleElements.ToList().FindIndex(
            item => item.Name == field.Name || item.CorrespondingTupleField?.Name == field.Name);

    private Func<string>? OfConversion(IConversionOperation conversion)
    {
        var (from, to) = (conversion.Operand.Type, conversion.Type!);

        // Through a double, a long would be rounded twice on its way to a float.
        var isNumeric = IsPlainOperator(conversion.OperatorMethod, conversion.IsChecked, from, to)
            && !(to.SpecialType == SpecialType.System_Single
                && from!.SpecialType is SpecialType.System_Int64 or SpecialType.System_UInt64);
        return from is not null && (Variants.IsSameType(from, to) ? IsNative(conversion.Operand) : isNumeric)
            ? () => Convert(Lift(conversion.Operand), from, to)
            : null;
    }

    private Func<string>? OfBinary(IBinaryOperation pair)
    {
        var (left, right) = (pair.LeftOperand, pair.RightOperand);
        var isArithmetic =
            !pair.Type.IsBoolean() && pair.OperatorKind is >= BinaryOperatorKind.Add and <= BinaryOperatorKind.Multiply;
        return !IsPlainOperator(pair.OperatorMethod, pair.IsChecked && isArithmetic, pair.Type, left.Type, right.Type)
            ? null
            : pair.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr
                ? !CanWrap(right) ? null
                : () =>
                    $"{Lift(left)}."
                    + $"{(pair.OperatorKind == BinaryOperatorKind.ConditionalAnd ? "AndAlso" : "OrElse")}(() => {Lift(right)})"
            : OperatorOf(pair.OperatorKind) is not { } op ? null
            : () => Apply(Kept(Lift(left), left, right), op, Lift(right), Name(pair.Type))
                + (Bounds.Contains(pair) ? ".AsBound()" : "");
    }

    // A value is an expression of variables, so it needs a copy if a later operand may assign to one.
    private string Kept(string lifted, IOperation value, IOperation later) =>
        Plan.Depends(value) && context.Facts.In(later).Any(fact => fact.Effect.Any(Effect.Changes))
            ? $"{context.Flow}.Let(\"operand\", {lifted}).Get()"
            : lifted;

    private string OfUnary(IUnaryOperation unary)
    {
        var (operand, type) = (Convert(Lift(unary.Operand), unary.Operand.Type, unary.Type), Name(unary.Type));
        return unary.OperatorKind switch
        {
            UnaryOperatorKind.Not => $"{operand}.Not()",
            UnaryOperatorKind.Minus => $"{operand}.Apply<{type}>({Runtime.UnaryOperator}.Minus)",
            UnaryOperatorKind.BitwiseNegation =>
                Apply(operand, "Xor", $"{context.Flow}.Of<{type}>(unchecked(({type})(-1)))", type),
            _ => operand,
        };
    }

    private string OfTuple(ITupleOperation tuple, IReadOnlyList<IOperation>? targets)
    {
        var (self, types) = (context.Names.Fresh("tuple"), ((INamedTypeSymbol)tuple.Type!).TupleElements);
        var values = types.Select((item, i) => Invariant($"{self}.Item<{Name(item.Type)}>({i}).Value")).Commas();
        var items = tuple.Elements.Select((item, i) => Kept(LiftFor(targets?[i], null, item), item, tuple)).Commas();
        return $"{context.Flow}.Tuple<{Name(tuple.Type)}>({self} => ({values}), {items})";
    }

    private string NewArray(IOperation value, string name)
    {
        var (array, items) = ((IArrayTypeSymbol)value.Type!, ItemsOf(value)!);
        return $"{context.Flow}.Own<{Name(array)}, {Name(array.ElementType)}>({SyntaxText.Literal(name)}, "
            + $"[{items.Select(_ => "default").Commas()}], "
            + $"{items.Select(item => Kept(Lift(item), item, value)).Commas()})";
    }

    private string OfCompound(ICompoundAssignmentOperation change)
    {
        var isShift = change.OperatorKind is BinaryOperatorKind.LeftShift or BinaryOperatorKind.RightShift;
        var computed = isShift ? change.Type : change.Value.Type;
        return Update(change.Target, "Set", old =>
        {
            var left = Convert(Kept(old, change.Target, change.Value), change.Type, computed);
            return Convert(Apply(left, OperatorOf(change.OperatorKind)!, Lift(change.Value), Name(computed)), computed,
                change.Type);
        });
    }

    private string OfStep(IIncrementOrDecrementOperation step) => Update(
        step.Target,
        step.IsPostfix && step.Parent is not IExpressionStatementOperation ? "Exchange" : "Set",
        old => Apply(
            old, step.Kind == OperationKind.Increment
                ? "Add"
                : "Subtract", $"{context.Flow}.Of(({Name(step.Type)})1)", Name(step.Type)));

    private string Update(IOperation target, string method, Func<string, string> change)
    {
        var operands = new Operands(context.Names);
        var place = target.Variable() is null ? operands.Add(Place(target)) : Place(target);
        return operands.Around($"{place}.{method}({change($"{place}.Get()")})");
    }
}
