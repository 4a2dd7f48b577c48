using QGen.Analyzers.Code;

namespace QGen.Analyzers.Reversibility;

/// <summary>Recognises classical code that looks irreversible, but cannot change any gate of the enclosing run.</summary>
internal static class Exemptions
{
    private const int MaxHops = 3;

    /// <summary>Whether the value goes nowhere but into a log.</summary>
    public static bool IsOnlyLogged(IOperation value, Body body, int hops = 0) =>
        value.Ancestors().TakeWhile(outer => outer is not (IExpressionStatementOperation or IBlockOperation)).Any(outer => outer switch
        {
            IInvocationOperation call =>
                KnownMembers.IsLogging(call.TargetMethod) && !call.Arguments.Any(argument => argument.Value.Type.IsQuantum()),
            IVariableDeclaratorOperation local => hops < MaxHops && body.VariableOf(local.Symbol) is { Reads: [_, ..] reads, Writes: [] }
                && reads.TrueForAll(read => IsOnlyLogged(read, body, hops + 1)),
            _ => false,
        });

    /// <summary>Whether a write to <paramref name="target"/> fills a cache: a member that was null, or an entry that was missing.</summary>
    public static bool FillsCache(IOperation write, IOperation? target, Body body)
    {
        var entry = target as IPropertyReferenceOperation is { Property.IsIndexer: true } indexer ? indexer : null;
        if (write is ICoalesceAssignmentOperation || (entry?.Instance ?? target) is not IMemberReferenceOperation { Member: var cache })
        {
            return write is ICoalesceAssignmentOperation;
        }

        // Either the write stands under "if missing", or "if present" has returned before it.
        return write is ISimpleAssignmentOperation or IInvocationOperation { TargetMethod.Name: "Add" or "TryAdd" }
            && body.Root.Descendants().OfType<IConditionalOperation>().Any(test => test.WhenTrue.Syntax.Contains(write.Syntax)
                ? IsMissing(test.Condition)
                : IsLookup(test.Condition) && test.Syntax.SpanStart < write.Syntax.SpanStart
                    && test.WhenTrue.DescendantsAndSelf().OfType<IReturnOperation>().Any());

        bool IsCache(IOperation? value) => value?.WithoutConversions() is IMemberReferenceOperation other && other.Member.Is(cache);

        bool IsLookup(IOperation test) =>
            test is IInvocationOperation { TargetMethod.Name: "TryGetValue" or "ContainsKey" } call && IsCache(call.Instance);

        bool IsMissing(IOperation test) => test switch
        {
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } negation => IsLookup(negation.Operand),
            IIsPatternOperation { Pattern: IConstantPatternOperation constant } pattern => IsCache(pattern.Value) && IsNull(constant.Value),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals } equality =>
                IsCache(equality.LeftOperand) && IsNull(equality.RightOperand),
            _ => false,
        };
    }

    /// <summary>Whether a delegate given for <paramref name="parameter"/> gets a run of its own, or may for all that can be seen.</summary>
    public static bool RunsSeparately(IMethodSymbol method, IParameterSymbol? parameter, Body body, int hops = 0) =>
        body.Index.TargetOf(method).Kind switch
        {
            CallKind.Classical => method.ContainingAssembly?.Name == "QGen",
            CallKind.Inspection => true,
            CallKind.Helper => body.FunctionOf(method) is not { } helper || hops == MaxHops
                || helper.Symbol.Parameters.ElementAtOrDefault(parameter?.Ordinal ?? 0) is not { } own
                || helper.Body.VariableOf(own).Reads.SelectMany(read => read.Ancestors()).Any(ancestor =>
                    ancestor is IArgumentOperation { Parent: IInvocationOperation call, Value.Type.TypeKind: TypeKind.Delegate } argument
                    && RunsSeparately(call.TargetMethod, argument.Parameter, helper.Body, hops + 1)),
            _ => false,
        };

    private static bool IsNull(IOperation value) => value.WithoutConversions().ConstantValue is { HasValue: true, Value: null };
}
