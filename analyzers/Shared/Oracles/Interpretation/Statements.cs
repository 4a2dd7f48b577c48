using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>Runs statements.</summary>
internal sealed class Statements(Interpreter run)
{
    private Flow Flow => run.Flow;

    public Value Execute(IEnumerable<IOperation> statements)
    {
        foreach (var statement in statements)
        {
            Execute(statement);
        }

        return Composite.Nothing;
    }

    public void Execute(IOperation? statement)
    {
        if (statement is not null)
        {
            Flow.Try(() =>
            {
                using var level = run.Budget.Descend(statement);
                Dispatch(statement);
                return statement;
            });
        }
    }

    private void Dispatch(IOperation statement)
    {
        switch (statement)
        {
            case IBlockOperation block:
                using (run.Variables.Enter(block.Locals))
                {
                    Execute(block.Operations);
                }

                break;
            case IVariableDeclarationGroupOperation or IVariableDeclarationOperation:
                Execute(statement.ChildOperations);
                break;
            case IEmptyOperation or ILocalFunctionOperation:
                break;
            case IVariableDeclaratorOperation declarator:
                Declare(declarator);
                break;
            case IExpressionStatementOperation expression:
                run.Expressions.Evaluate(expression.Operation);
                break;
            case IConditionalOperation branch:
                Flow.If(
                    run.Expressions.Test(branch.Condition),
                    () => Execute(branch.WhenTrue),
                    () => Execute(branch.WhenFalse));
                break;
            case IReturnOperation { Kind: OperationKind.Return, ReturnedValue: var result }:
                Flow.Return(
                    result is null ? Composite.Nothing : run.Expressions.Evaluate(result),
                    isBool: result?.Type?.SpecialType == SpecialType.System_Boolean);
                break;
            case ILoopOperation loop:
                run.Loops.Unroll(loop);
                break;
            case ISwitchOperation choice:
                Switch(choice);
                break;
            case IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump:
                Flow.Jump(jump.Target);
                break;
            case IBranchOperation jump when SectionAt(jump) is { } section:
                run.Budget.Step(jump);
                Execute(section.Body);
                Flow.State = null;
                break;
            case IThrowOperation:
                throw run.Expressions.Throw(statement);
            case IInvalidOperation:
                throw OracleRefusal.BrokenCode();
            default:
                throw OracleRefusal.Unsupported(
                    statement, "this statement has no quantum form. Use locals, if, switch, loops and return");
        }
    }

    // The target of a 'goto case' or a 'goto default'.
    private static ISwitchCaseOperation? SectionAt(IBranchOperation jump)
    {
        var around = jump.Parent;
        while (around is not (null or ISwitchOperation))
        {
            around = around.Parent;
        }

        return (around as ISwitchOperation)?.Cases.FirstOrDefault(
            section =>
                section.Clauses.Any(clause => SymbolEqualityComparer.Default.Equals(clause.Label, jump.Target)));
    }

    private void Declare(IVariableDeclaratorOperation declarator)
    {
        if (declarator.Symbol.IsConst || declarator.GetVariableInitializer() is not { Value: var initial })
        {
            return;
        }

        if (declarator.Symbol.IsRef)
        {
            run.Variables.Scope.Variables[declarator.Symbol] = run.Accesses.Locate(initial);
        }
        else
        {
            run.Variables.Declare(declarator.Symbol).Write(run.Expressions.Evaluate(initial), declarator);
        }
    }

    private void Switch(ISwitchOperation choice)
    {
        var value = run.Expressions.Evaluate(choice.Value);
        using var block =
            run.Variables.Enter(choice.Locals.Concat(choice.Cases.SelectMany(section => section.Locals)));
        var cascade = Flow.Fork();
        foreach (var section in choice.Cases)
        {
            foreach (var group in Tests(section))
            {
                cascade.Add(
                    () => group.Select(clause => Matches(clause, value)).Aggregate(run.Graph.Or), () => Run(section));
            }
        }

        var fallback =
            choice.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default));
        cascade.Close(() => fallback is null ? Composite.Nothing : Run(fallback));

        Value Run(ISwitchCaseOperation section)
        {
            var start = Flow.Here;
            Execute(section.Body);
            Flow.Land(choice.ExitLabel, start);
            return Composite.Nothing;
        }
    }

    // Labels share one run of their section, unless a 'when' must not be evaluated after an earlier label has matched.
    private static IEnumerable<ICaseClauseOperation[]> Tests(ISwitchCaseOperation section)
    {
        ICaseClauseOperation[] clauses = [.. section.Clauses.Where(clause => clause.CaseKind != CaseKind.Default)];
        return clauses.Length == 0 || clauses.Any(clause => clause is IPatternCaseClauseOperation { Guard: not null })
            ? clauses.Select(clause => new[] { clause })
            : [clauses];
    }

    private Bit Matches(ICaseClauseOperation clause, Value value) => clause switch
    {
        IPatternCaseClauseOperation arm => run.Patterns.Match(arm.Pattern, arm.Guard, value),
        ISingleValueCaseClauseOperation label => run.Values.Equal(value, run.Expressions.Evaluate(label.Value), label),
        _ => throw OracleRefusal.BrokenCode(),
    };
}
