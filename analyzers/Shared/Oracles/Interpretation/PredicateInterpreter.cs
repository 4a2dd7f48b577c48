using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>Runs one call of a predicate on all inputs at once: both sides of a branch run, and loops unroll.</summary>
internal sealed partial class PredicateInterpreter
{
    private readonly InterpreterContext context;
    private FlowState? state = FlowState.Start;
    private Bit result = Bit.False;
    private int returns;
    private LoopExits loop = new();

    private PredicateInterpreter(InterpreterContext context) => this.context = context;

    private LogicGraph Graph => context.Graph;

    private FlowState State => state ?? throw OracleRefusal.BrokenCode();

    public static Bit Run(IMethodSymbol method, Word[] arguments, InterpreterContext context)
    {
        var definition = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        var body = context.BodyOf(definition) as IMethodBodyOperation;
        var interpreter = new PredicateInterpreter(context);
        foreach (var parameter in definition.Parameters)
        {
            interpreter.state = interpreter.State.With(parameter, arguments[parameter.Ordinal]);
        }

        interpreter.Execute(body?.BlockBody ?? body?.ExpressionBody ?? throw new OracleRefusal(OracleFault.Declaration, location: null, "it has no body. Give it one"));
        return interpreter.result;
    }

    private void Execute(IEnumerable<IOperation> statements)
    {
        foreach (var statement in statements)
        {
            Execute(statement);
        }
    }

    private void Execute(IOperation? statement)
    {
        if (statement is null || state is null)
        {
            return;
        }

        context.Descend(statement);
        switch (statement)
        {
            case IBlockOperation or IVariableDeclarationGroupOperation or IVariableDeclarationOperation or IEmptyOperation:
                Execute(statement.ChildOperations);
                break;
            case IVariableDeclaratorOperation declarator:
                Declare(declarator);
                break;
            case IExpressionStatementOperation expression:
                Evaluate(expression.Operation);
                break;
            case IConditionalOperation branch:
                Branch(Evaluate(branch.Condition)[0], () => Execute(branch.WhenTrue), () => Execute(branch.WhenFalse));
                break;
            case IReturnOperation { Kind: OperationKind.Return } exit:
                Return(Evaluate(exit.ReturnedValue ?? throw OracleRefusal.BrokenCode())[0]);
                break;
            case IForLoopOperation counted:
                Execute(counted.Before);
                Unroll(counted, counted.Condition, counted.AtLoopBottom, testsFirst: true);
                break;
            case IWhileLoopOperation repeated:
                Unroll(repeated, repeated.Condition, [], repeated.ConditionIsTop);
                break;
            case IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump:
                Jump(jump.BranchKind);
                break;
            case IInvalidOperation:
                throw OracleRefusal.BrokenCode();
            default:
                throw OracleRefusal.Unsupported(statement, "this statement has no quantum form. Use locals, if/else, return, and for or while loops with constant bounds");
        }

        context.Ascend();
    }

    private void Declare(IVariableDeclaratorOperation declarator)
    {
        if (declarator.Symbol.IsRef)
        {
            throw OracleRefusal.Unsupported(declarator, "a ref local has no quantum form. Copy the value");
        }

        if (!declarator.Symbol.IsConst && declarator.GetVariableInitializer() is { } initializer)
        {
            var value = Evaluate(initializer.Value);
            state = State.With(declarator.Symbol, value);
        }
    }

    // No input reaches two returns, so their contributions add.
    private void Return(Bit value)
    {
        result = Graph.Xor(result, Graph.And(State.Reached, value));
        returns++;
        state = null;
    }

    private void Jump(BranchKind kind)
    {
        ref var destination = ref kind == BranchKind.Break ? ref loop.Broken : ref loop.Continued;
        destination = FlowState.Join(context, destination, state);
        loop.Jumps++;
        state = null;
    }

    private void Branch(Bit condition, Action whenTrue, Action whenFalse)
    {
        if (condition.Constant is { } known)
        {
            (known ? whenTrue : whenFalse)();
            return;
        }

        var (before, exits) = (State, returns + loop.Jumps);
        state = before with { Reached = Graph.And(before.Reached, condition) };
        whenTrue();
        var afterTrue = state;
        state = before with { Reached = Graph.And(before.Reached, !condition) };
        whenFalse();
        state = FlowState.Join(context, afterTrue, state, condition);
        RestoreReach(before, nobodyLeft: returns + loop.Jumps == exits);
    }

    private void Unroll(ILoopOperation statement, IOperation? condition, IReadOnlyList<IOperation> step, bool testsFirst)
    {
        var (before, returnsBefore, enclosing) = (State, returns, loop);
        loop = new();
        for (var tests = testsFirst; state is not null && (!tests || Continues(condition)); tests = true)
        {
            context.Step(statement);
            Execute(statement.Body);
            (state, loop.Continued) = (FlowState.Join(context, loop.Continued, state), null);
            RestoreReach(before, nobodyLeft: returns == returnsBefore && loop.Broken is null);
            Execute(step);
        }

        state = FlowState.Join(context, loop.Broken, state);
        RestoreReach(before, nobodyLeft: returns == returnsBefore);
        loop = enclosing;
    }

    private bool Continues(IOperation? condition) => condition is null || (Evaluate(condition)[0].Constant
        ?? throw OracleRefusal.Unsupported(condition, "this loop's length depends on the inputs. Loop to a constant bound, and test the inputs in an if"));

    // The joined condition is equal to the earlier one, but would cost gates.
    private void RestoreReach(FlowState before, bool nobodyLeft) => state = nobodyLeft && state is not null ? state with { Reached = before.Reached } : state;

    private sealed class LoopExits
    {
        internal FlowState? Broken;
        internal FlowState? Continued;
        internal int Jumps;
    }
}
