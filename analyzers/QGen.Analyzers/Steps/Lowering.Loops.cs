using QGen.Analyzers.Code;
using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

// Loops: unrolled, counted, or run any number of times.
internal sealed partial class Lowering
{
    // Loops of one length share a counter, so that a second pass over a register meets the qubits of the first.
    private readonly Dictionary<(Linear Count, int Depth), Unknown> counters = [];

    private Context InLoop => context with { LoopDepth = context.LoopDepth + 1 };

    private void VisitLoop(ILoopOperation loop)
    {
        switch (loop)
        {
            case IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation variable } each
                when each.Collection.WithoutConversions() is var register && register.Type.IsRegister():
                ForEachQubit(QubitsOf(register), CanUnroll(loop), qubit =>
                {
                    bound[variable.Symbol] = qubit;
                    Visit(loop.Body);
                });
                break;
            case IForEachLoopOperation each:
                Visit(each.Collection);
                Emit(new Loop(Collect(() => Array.ForEach([each.LoopControlVariable, each.Body], Visit), InLoop)));
                break;
            case IForLoopOperation counted when TryVisitCounted(counted):
                break;
            default:
                Emit(new Loop(Collect(() => VisitChildren(loop), InLoop)));
                break;
        }
    }

    private bool TryVisitCounted(IForLoopOperation loop)
    {
        if (loop is not { Before: [IVariableDeclarationGroupOperation { Declarations: [{ Declarators: [var declarator] }] }] }
            || loop is not { Condition: IBinaryOperation test, AtLoopBottom: [IExpressionStatementOperation { Operation: var advance }] }
            || !IsIndex(declarator.Symbol.Type)
            || context.Body.VariableOf(declarator.Symbol) is not { InitialValue: { } initial, Writes: [var write] }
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
            ICompoundAssignmentOperation { Value.ConstantValue.Value: 1, OperatorKind: BinaryOperatorKind.Subtract } => -1,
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

        var start = IntegerOf(initial);
        Repeat((stride * (IntegerOf(test.RightOperand) - start)) + inclusive.Value, CanUnroll(loop), iteration =>
        {
            bound[declarator.Symbol] = start + (stride * iteration);
            Visit(loop.Body);
        });
        return true;
    }

    private void ForEachQubit(Segment[] register, bool canUnroll, Action<Segment[]> visit)
    {
        if (register is [var only])
        {
            Repeat(only.Length, canUnroll, index => visit([only.Slice(index, 1)]));
        }
        else if (canUnroll && stepCount < StepBudget)
        {
            Array.ForEach(register, segment => ForEachQubit([segment], canUnroll, visit));
        }
        else
        {
            var qubit = Foreign(1);
            Escape(register, context.Body.Root.Syntax);
            Emit(new Loop(Collect(() => visit(qubit), InLoop)));
        }
    }

    private void Repeat(Linear count, bool canUnroll, Action<Linear> visit)
    {
        if (canUnroll && stepCount < StepBudget && count.Value is { } times and <= Segment.MaxSpelledOut)
        {
            for (var i = 0; i < times; i++)
            {
                stepCount++;
                visit(i);
            }

            return;
        }

        if (!counters.TryGetValue((count, context.LoopDepth), out var counter))
        {
            counters[(count, context.LoopDepth)] = counter = new() { Varies = true, Count = count };
        }

        Emit(new Loop(Collect(() => visit(counter), InLoop), counter));
    }

    // A release in one iteration's copy might lie on a path which that iteration never takes.
    private bool CanUnroll(IOperation code) => followsState && !code.Descendants().Any(part => part switch
    {
        IBranchOperation or IReturnOperation { IsImplicit: false } => true,
        IInvocationOperation call => context.Body.Index.TargetOf(call.TargetMethod).Kind is CallKind.Allocation or CallKind.Release,
        _ => false,
    });
}
