using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>Recognises the filling of a cache, and the tests of one that decide a gate.</summary>
internal static class Caches
{
    /// <summary>
    /// Whether a write to <paramref name="target"/> sets a member that was null, or an entry that was missing.
    /// </summary>
    public static bool AreFilledBy(IOperation write, IOperation? target, Body body)
    {
        var holder = target is IPropertyReferenceOperation { Property.IsIndexer: true } entry ? entry.Instance : target;
        if (write is ICoalesceAssignmentOperation || holder is not IMemberReferenceOperation { Member: var cache })
        {
            return write is ICoalesceAssignmentOperation;
        }

        // Either the write stands on the side for "missing", or the side for "present" has returned before it.
        return write is ISimpleAssignmentOperation or IInvocationOperation { TargetMethod.Name: "Add" or "TryAdd" }
            && body.Root.Descendants().OfType<IConditionalOperation>().Any(choice =>
                TestIn(choice.Condition) is var (tested, isMissing) && tested is IMemberReferenceOperation other
                && other.Member.Is(cache)
                && SidesOf(choice)[isMissing ? 0 : 1].Any(part => part.Syntax.Contains(write.Syntax)));
    }

    /// <summary>
    /// The state that the operation tests for being there, if a gate or the result depends on the answer.
    /// </summary>
    public static (IOperation Cache, Influence Influence)? TestedForGates(IOperation operation, Body body)
    {
        if (operation is ICoalesceAssignmentOperation fill)
        {
            return fill.Value.DescendantsAndSelf().Any(part => ValueFlow.IsQuantumCall(part, body))
                ? (fill.Target, Influence.Gates)
                : null;
        }

        if (operation is not IConditionalOperation choice
            || TestIn(body.Resolve(choice.Condition)) is not ({ } tested, _))
        {
            return null;
        }

        var sides =
            SidesOf(choice).Select(side => side.SelectMany(part => part.DescendantsAndSelf()).ToList()).ToList();
        var gates = sides.ConvertAll(side => side.Count(part => ValueFlow.IsQuantumCall(part, body)));
        var constants = sides.ConvertAll(side => side.Where(part => IsTelltale(part, choice, side, body)).ToList());
        var differ = constants is [[var one], [var other]]
            && !Equals(one.ConstantValue.Value, other.ConstantValue.Value);
        var telltale = constants.SelectMany(side => side).FirstOrDefault(constant => differ || IsAssigned(constant));
        return gates[0] != gates[1] ? (tested, Influence.Gates)
            : telltale is null ? null : (tested, ValueFlow.Of(telltale, body));

        static bool IsAssigned(IOperation constant) => constant.Parent is IAssignmentOperation;
    }

    // A constant that leaves one side without going into the cache tells the rest of the code which side ran.
    private static bool IsTelltale(IOperation part, IConditionalOperation choice, List<IOperation> side, Body body) =>
        part.ConstantValue.HasValue
        && (part.Parent == choice || part.Parent is IReturnOperation
            || (part.Parent is IAssignmentOperation { Target: ILocalReferenceOperation { Local: var local } }
                && !local.IsDeclaredIn(choice.Syntax) && !body.VariableOf(local).Reads.Exists(side.Contains)))
        && ValueFlow.Of(part, body) >= Influence.Returned;

    /// <summary>The code that runs only if the condition is true, and the code that runs only if it is false.</summary>
    private static IOperation[][] SidesOf(IConditionalOperation choice)
    {
        IOperation[] rest = choice.Parent is IBlockOperation block
            ? [.. block.Operations.SkipWhile(one => one != choice).Skip(1)]
            : [];
        IOperation[] otherwise = choice.WhenFalse is { } other ? [other] : [];
        return [[choice.WhenTrue, .. otherwise.Any(Leaves)
            ? rest
            : []], [.. otherwise, .. Leaves(choice.WhenTrue) ? rest : []]];

        static bool Leaves(IOperation side) =>
            side.DescendantsAndSelf().Any(part => part is IReturnOperation { IsImplicit: false });
    }

    /// <summary>What a condition tests for being there, and whether it is true when that is missing.</summary>
    private static (IOperation? Tested, bool IsMissing)? TestIn(IOperation test) => test switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } negation =>
            TestIn(negation.Operand) is var (tested, isMissing) ? (tested, !isMissing) : null,
        IInvocationOperation { TargetMethod.Name: "TryGetValue" or "ContainsKey" } lookup => (lookup.Instance, false),
        IPropertyReferenceOperation { Property.Name: "HasValue" } presence => (presence.Instance, false),
        IIsPatternOperation { Pattern: IConstantPatternOperation constant } pattern when IsNull(constant.Value) =>
            (pattern.Value.WithoutConversions(), true),
        IIsPatternOperation { Pattern: INegatedPatternOperation { Pattern: IConstantPatternOperation constant } } pattern
            when IsNull(constant.Value) => (pattern.Value.WithoutConversions(), false),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } equality
            when IsNull(equality.RightOperand) =>
            (equality.LeftOperand.WithoutConversions(), equality.OperatorKind == BinaryOperatorKind.Equals),
        _ => null,
    };

    private static bool IsNull(IOperation value) =>
        value.WithoutConversions().ConstantValue is { HasValue: true, Value: null };
}
