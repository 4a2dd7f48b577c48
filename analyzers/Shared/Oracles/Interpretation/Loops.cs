using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>Unrolls loops until no input is left in them.</summary>
internal sealed class Loops(Interpreter run)
{
    private const int ShortCount = 32;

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
                var collection = each.Collection is IConversionOperation { IsImplicit: true } wrapper
                    ? wrapper.Operand
                    : each.Collection;
                Flow.ForEachCase(run.Expressions.Evaluate(collection), loop, elements => Visit(each, elements));
                break;
        }
    }

    private void Repeat(
        ILoopOperation loop,
        IEnumerable<ILocalSymbol> locals,
        IOperation? condition,
        IEnumerable<IOperation> step,
        bool testsFirst)
    {
        var (start, exits) = (Flow.Here, Flow.Fork());
        var (searched, openPasses) = (start.Reached, 0);
        var hasCounter = condition is { ConstantValue.HasValue: false };
        for (var pass = 0; Flow.State is not null; pass++)
        {
            using var block = run.Variables.Enter(locals);
            if (condition is not null && (testsFirst || pass > 0))
            {
                exits.Add(() => !run.Expressions.Test(condition), () => Composite.Nothing);
            }

            // Only a pass that some inputs have left can be the one that all have. A short count needs no search.
            var isOpen = !hasCounter || exits.Count > 0;
            if (Flow.State is { Reached: var reached } && reached.Key != searched.Key
                && (isOpen || pass >= ShortCount))
            {
                searched = reached;
                EndIfEmpty(loop, openPasses += isOpen ? 1 : 0);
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

    private void EndIfEmpty(ILoopOperation loop, int openPasses)
    {
        var isReached = run.Hazards.IsPossible(Bit.True);
        if (isReached == false)
        {
            Flow.State = null;
        }
        else if (openPasses > (isReached is null ? OracleLimits.UndecidedPasses : OracleLimits.OpenPasses))
        {
            throw isReached is null
                ? OracleRefusal.Unsupported(
                    loop, "it could not be proved that this loop ends. Count its passes to a constant bound")
                : OracleRefusal.TooLarge(
                    OracleLimits.OpenPasses, "passes of a loop whose length depends on the inputs", loop);
        }
    }

    private Composite Visit(IForEachLoopOperation loop, Value collection)
    {
        if (loop.IsAsynchronous || loop.Locals.Any(local => local.IsRef))
        {
            throw OracleRefusal.Unsupported(
                loop.LoopControlVariable, "this kind of foreach has no quantum form. Loop over the indices");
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
