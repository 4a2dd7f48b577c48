using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>Unrolls loops until no input is left in them.</summary>
internal sealed class Loops(Interpreter run)
{
    private Flow Flow => run.Flow;

    public void Unroll(ILoopOperation loop)
    {
        switch (loop)
        {
            case IForLoopOperation counted:
                using (run.Variables.Enter(counted.Locals))
                {
                    run.Statements.Execute(counted.Before);
                    Repeat(loop, counted.ConditionLocals, counted.Condition, counted.AtLoopBottom, testsFirst: true);
                }

                break;
            case IWhileLoopOperation repeated:
                Repeat(loop, loop.Locals, repeated.Condition, [], repeated.ConditionIsTop);
                break;
            case IForEachLoopOperation each:
                var collection = each.Collection is IConversionOperation { IsImplicit: true } wrapper ? wrapper.Operand : each.Collection;
                Flow.ForEachCase(run.Expressions.Evaluate(collection), loop, elements => Visit(each, elements));
                break;
        }
    }

    private void Repeat(ILoopOperation loop, IEnumerable<ILocalSymbol> locals, IOperation? condition, IEnumerable<IOperation> step, bool testsFirst)
    {
        var (start, exits) = (Flow.Here, Flow.Fork());
        var known = start.Reached;
        for (var tests = testsFirst; Flow.State is not null; tests = true)
        {
            using var block = run.Variables.Enter(locals);
            if (tests && condition is not null)
            {
                exits.Add(() => !run.Expressions.Test(condition), () => Composite.Nothing);
            }

            // Only a pass that some inputs have left can be the one that all have.
            if (Flow.State is { Reached: var reached } && reached.Key != known.Key)
            {
                known = reached;
                Flow.State = run.Hazards.IsImpossible(Bit.True) ? null : Flow.State;
                if (exits.Count > OracleLimits.OpenPasses)
                {
                    throw OracleRefusal.TooLarge(OracleLimits.OpenPasses, "passes of a loop whose length depends on the inputs", loop);
                }
            }

            if (Flow.State is not null)
            {
                Pass(loop);
                run.Statements.Execute(step);
            }
        }

        exits.Close(() => Composite.Nothing);
        Flow.Land(loop.ExitLabel, start);
    }

    private Composite Visit(IForEachLoopOperation loop, Value collection)
    {
        if (loop.IsAsynchronous || loop.Locals.Any(local => local.IsRef))
        {
            throw OracleRefusal.Unsupported(loop.LoopControlVariable, "this kind of foreach has no quantum form. Loop over the indices");
        }

        var start = Flow.Here;
        using var elements = run.Sequences.InOrder(collection, loop.Collection).GetEnumerator();
        while (Flow.Try(() => elements.MoveNext() ? elements.Current : null!) is { } element)
        {
            using var block = run.Variables.Enter(loop.Locals);
            Flow.If(element.IsPresent, () =>
            {
                run.Accesses.Target(loop.LoopControlVariable)(element.Item);
                Pass(loop);
            });
        }

        Flow.Land(loop.ExitLabel, start);
        return Composite.Nothing;
    }

    private void Pass(ILoopOperation loop)
    {
        run.Budget.Step(loop);
        var start = Flow.Here;
        run.Statements.Execute(loop.Body);
        Flow.Land(loop.ContinueLabel, start);
    }
}
