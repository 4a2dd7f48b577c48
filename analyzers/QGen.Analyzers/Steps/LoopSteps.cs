using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

/// <summary>Turns loops into steps: unrolled, counted, or run any number of times.</summary>
internal sealed class LoopSteps(StepBuilder builder)
{
    // Loops of one length share a counter, so that a second pass over a register meets the qubits of the first.
    private readonly Dictionary<(Linear Count, int Depth), Unknown> counters = [];

    private Setting InLoop => builder.Context with { LoopDepth = builder.Context.LoopDepth + 1 };

    public void VisitLoop(ILoopOperation loop)
    {
        switch (loop)
        {
            case IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation variable } each
                when each.Collection.WithoutConversions() is var register && register.Type.IsRegister():
                ForEachQubit(builder.Values.QubitsOf(register), CanUnroll(loop), qubit =>
                {
                    builder.Values.Assume(variable.Symbol, qubit);
                    builder.Statements.Visit(loop.Body);
                });
                break;
            case IForEachLoopOperation each:
                builder.Statements.Visit(each.Collection);
                builder.Emit(new Loop(builder.Collect(
                    () => Array.ForEach([each.LoopControlVariable, each.Body], builder.Statements.Visit), InLoop)));
                break;
            case IForLoopOperation counted when TryVisitCounted(counted):
                break;
            default:
                builder.Emit(new Loop(builder.Collect(() => builder.Statements.VisitChildren(loop), InLoop)));
                break;
        }
    }

    private bool TryVisitCounted(IForLoopOperation loop)
    {
        if (loop
            is not { Before: [IVariableDeclarationGroupOperation { Declarations: [{ Declarators: [var declarator] }] }] }
            || loop
                is not { Condition: IBinaryOperation test, AtLoopBottom: [IExpressionStatementOperation { Operation: var advance }] }
            || !Values.IsIndex(declarator.Symbol.Type)
            || builder.Context.Body.VariableOf(declarator.Symbol)
                is not { InitialValue: { } initial, Writes: [var write] }
            || write.Parent != advance
            || !test.LeftOperand.WithoutConversions().Variable().Is(declarator.Symbol)
            || test.RightOperand.DescendantsAndSelf()
                .Any(part => part is IInvocationOperation || part.IsWritten() || part.Variable().Is(declarator.Symbol)))
        {
            return false;
        }

        var stride = advance switch
        {
            IIncrementOrDecrementOperation => advance.Kind == OperationKind.Increment ? 1 : -1,
            ICompoundAssignmentOperation { Value.ConstantValue.Value: 1, OperatorKind: BinaryOperatorKind.Add } => 1,
            ICompoundAssignmentOperation { Value.ConstantValue.Value: 1, OperatorKind: BinaryOperatorKind.Subtract } =>
                -1,
            _ => 0,
        };
        int? inclusive = (stride, test.OperatorKind) switch
        {
            (1, BinaryOperatorKind.LessThan) or (-1, BinaryOperatorKind.GreaterThan) => 0,
            (1, BinaryOperatorKind.LessThanOrEqual) or (-1, BinaryOperatorKind.GreaterThanOrEqual) => 1,
            _ => null,
        };
        if (inclusive is null)
        {
            return false;
        }

        var start = builder.Values.IntegerOf(initial);
        Repeat(
            (stride * (builder.Values.IntegerOf(test.RightOperand) - start)) + inclusive.Value,
            CanUnroll(loop),
            iteration =>
            {
                builder.Values.Assume(declarator.Symbol, start + (stride * iteration));
                builder.Statements.Visit(loop.Body);
            });
        return true;
    }

    public void ForEachQubit(Segment[] register, bool canUnroll, Action<Segment[]> visit)
    {
        if (register is [var only])
        {
            Repeat(only.Length, canUnroll, index => visit([only.Slice(index, 1)]));
        }
        else if (canUnroll && builder.HasRoom)
        {
            Array.ForEach(register, segment => ForEachQubit([segment], canUnroll, visit));
        }
        else
        {
            var qubit = builder.Values.Foreign(1);
            builder.Escape(register, builder.Context.Body.Root.Syntax);
            builder.Emit(new Loop(builder.Collect(() => visit(qubit), InLoop)));
        }
    }

    private void Repeat(Linear count, bool canUnroll, Action<Linear> visit)
    {
        if (count.Value is { } times
            && (times <= 0 || (canUnroll && builder.HasRoom && times <= Segment.MaxSpelledOut)))
        {
            for (var i = 0; i < times; i++)
            {
                builder.Spend();
                visit(i);
            }

            return;
        }

        if (!counters.TryGetValue((count, builder.Context.LoopDepth), out var counter))
        {
            counters[
                (count, builder.Context.LoopDepth)] = counter = new()
                {
                    Depth = builder.Context.LoopDepth
                    + 1,
                    Count = count
                };
        }

        builder.Emit(new Loop(builder.Collect(() => visit(counter), InLoop), counter));
    }

    // A release in one iteration's copy might lie on a path which that iteration never takes.
    public bool CanUnroll(IOperation code) => builder.FollowsState && !code.Descendants().Any(part => part switch
    {
        IBranchOperation or IReturnOperation { IsImplicit: false } => true,
        IInvocationOperation call =>
            builder.Context.Body.Index.TargetOf(call.TargetMethod).Kind is CallKind.Allocation or CallKind.Release,
        _ => false,
    });
}
