namespace QGen.Analyzers.Reversibility;

/// <summary>
/// Decides the conditions on the way to a fact, with the constants that each call on that way passes.
/// </summary>
internal sealed class Guards
{
    private readonly Dictionary<ISymbol, object?> constants = new(SymbolEqualityComparer.Default);

    /// <summary>
    /// Null if no run gets there. False if that rests on a constant in a way that cannot be followed.
    /// </summary>
    public static bool? Reach(Fact fact)
    {
        var guards = new Guards();
        var isCertain = true;
        foreach (var step in fact.Trail)
        {
            foreach (var (condition, wanted) in ConditionsFor(step.At))
            {
                var value = guards.ValueOf(condition);
                if (wanted is not null && value is { HasValue: true, Value: bool actual } && actual != wanted)
                {
                    return null;
                }

                isCertain &= (value.HasValue && wanted is not null)
                    || !condition.DescendantsAndSelf()
                        .Any(part => part.Variable() is { } used && guards.constants.ContainsKey(used));
            }

            guards.Enter(step.Cause?.Site);
        }

        return isCertain;
    }

    /// <summary>
    /// The expressions that decide whether the operation runs, each with the truth value that it needs, if one.
    /// </summary>
    private static IEnumerable<(IOperation Condition, bool? Wanted)> ConditionsFor(IOperation operation)
    {
        for (; operation.Parent is { } parent
            and not (IAnonymousFunctionOperation or ILocalFunctionOperation); operation = parent)
        {
            var first = parent.ChildOperations.First();
            switch (parent)
            {
                case IConditionalOperation choice when operation != first:
                    yield return (first, operation == choice.WhenTrue);
                    break;
                case IBinaryOperation
                {
                    OperatorKind: BinaryOperatorKind.ConditionalAnd
                    or BinaryOperatorKind.ConditionalOr
                } both
                    when operation != first:
                    yield return (first, both.OperatorKind == BinaryOperatorKind.ConditionalAnd);
                    break;
                case ISwitchOperation or ISwitchExpressionOperation or ICoalesceOperation when operation != first:
                    yield return (first, null);
                    break;
                case IBlockOperation block:
                    foreach (var exit in block.Operations.TakeWhile(statement => statement != operation)
                        .OfType<IConditionalOperation>())
                    {
                        if ((exit.WhenTrue is IBlockOperation { Operations: [.., var last] } ? last : exit.WhenTrue)
                            is IReturnOperation { Kind: not OperationKind.YieldReturn } or IBranchOperation)
                        {
                            yield return (exit.Condition, false);
                        }
                    }

                    break;
            }
        }
    }

    private static bool? Compare(BinaryOperatorKind kind, object? left, object? right)
    {
        var order = left is IComparable ordered && left.GetType() == right?.GetType()
            ? ordered.CompareTo(right)
            : (int?)null;
        return kind switch
        {
            BinaryOperatorKind.Equals
                or BinaryOperatorKind.NotEquals when order is not null || left is null || right is null =>
                Equals(left, right) == (kind == BinaryOperatorKind.Equals),
            _ when order is null => null,
            BinaryOperatorKind.LessThan => order < 0,
            BinaryOperatorKind.LessThanOrEqual => order <= 0,
            BinaryOperatorKind.GreaterThan => order > 0,
            BinaryOperatorKind.GreaterThanOrEqual => order >= 0,
            _ => null,
        };
    }

    private static Optional<object?> Known(bool? value) => value is null ? default : new Optional<object?>(value);

    private void Enter(CallSite? site)
    {
        if (site is null)
        {
            return;
        }

        var given = site.Callee.Symbol.Parameters
            .Select(parameter =>
                (parameter, Value: site.Arguments.For(parameter) is { } value ? ValueOf(value) : default)).ToList();
        foreach (var (parameter, value) in given)
        {
            constants.Remove(parameter);
            if (value.HasValue && site.Callee.Body.VariableOf(parameter).Writes.Count == 0)
            {
                constants[parameter] = value.Value;
            }
        }
    }

    private Optional<object?> ValueOf(IOperation expression) => expression switch
    {
        { ConstantValue.HasValue: true } => expression.ConstantValue,
        IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion => ValueOf(conversion.Operand),
        IParameterReferenceOperation reference when constants.TryGetValue(reference.Parameter, out var value) =>
            new(value),
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } negation =>
            Known(!(ValueOf(negation.Operand).Value as bool?)),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } both =>
            Known((ValueOf(both.LeftOperand).Value as bool?) & (ValueOf(both.RightOperand).Value as bool?)),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr } either =>
            Known((ValueOf(either.LeftOperand).Value as bool?) | (ValueOf(either.RightOperand).Value as bool?)),
        IBinaryOperation { Type.SpecialType: SpecialType.System_Boolean } test
            when ValueOf(test.LeftOperand) is { HasValue: true } left
                && ValueOf(test.RightOperand) is { HasValue: true } right =>
            Known(Compare(test.OperatorKind, left.Value, right.Value)),
        IIsPatternOperation test when ValueOf(test.Value) is { HasValue: true } tested =>
            Known(Matches(test.Pattern, tested.Value)),
        _ => default,
    };

    private bool? Matches(IPatternOperation pattern, object? value) => pattern switch
    {
        IConstantPatternOperation constant => Compare(BinaryOperatorKind.Equals, value, ValueOf(constant.Value).Value),
        IRelationalPatternOperation bound => Compare(bound.OperatorKind, value, ValueOf(bound.Value).Value),
        INegatedPatternOperation negation => !Matches(negation.Pattern, value),
        IRecursivePatternOperation when value is null => false,
        _ => null,
    };
}
