using System.Diagnostics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Reading;

/// <summary>Runs loops. They are unrolled while no outcome steers them, and else become loops of the circuit.</summary>
/// <param name="machine">The state of the reading.</param>
/// <param name="evaluator">Computes the conditions and ranges.</param>
/// <param name="assignments">Evaluates arrays.</param>
/// <param name="run">Runs a body.</param>
/// <param name="mayRepeat">Whether a repeat of the circuit may stand here, which it cannot in a gate.</param>
internal sealed class Loops(
    Machine machine, Evaluator evaluator, Assignments assignments, Action<Statement> run, Func<bool> mayRepeat)
{
    /// <summary>With more passes, a loop whose passes are all alike is kept as a repeat.</summary>
    public const int PassesUnrolled = 64;

    // With more passes left, a range that an outcome may end is counted by the circuit.
    private const int GuardedPassesUnrolled = 1024;
    private const int OrdinaryDepth = 4;
    private const string What = "This loop";

    private readonly Expansion expansion = new(evaluator, machine.Budget);
    private int rereading;

    public void Run(WhileStatement loop) =>
        CatchingBreaks(loop.Body, loop.Place, () => Rereading(loop.Place, () => RunWhile(loop)));

    public void Run(ForStatement loop) => CatchingBreaks(loop.Body, loop.Place, () =>
    {
        switch (loop.Values)
        {
            case RangeSelector range:
                RunRange(loop, range);
                break;
            case SetSelector set:
                RunOver(loop, evaluator.EvaluateAll(set.Parts, isKept: true));
                break;
            case IndexSelector { Index: var source }:
                RunOver(loop, ItemsOf(source));
                break;
            default:
                throw new UnreachableException();
        }
    });

    private void RunWhile(WhileStatement loop)
    {
        var condition = Conditions.Always;

        // A first pass that makes the condition depend on an outcome is undone, so that the body stands only once.
        var isKnown = machine.Flow.Try(() => Step() && (condition == Conditions.Never || StaysKnown()));
        machine.Budget.RunOpenEnded(What, loop.Place, () =>
        {
            while (isKnown && condition == Conditions.Always)
            {
                isKnown = machine.Flow.Try(Step);
            }
        });
        if (!isKnown)
        {
            machine.Flow.Loop(Test, () => RunPass(loop.Body, loop.Place), loop.Place);
        }

        ClassicalExpression Test() => machine.Flow.ShortCircuit(
            isAnd: true, [() => machine.Jumps.IsRunning, () => evaluator.Condition(loop.Condition)], loop.Place);

        bool Step()
        {
            if ((condition = Test()) == Conditions.Always)
            {
                RunPass(loop.Body, loop.Place);
            }

            return condition is BooleanConstant;
        }

        bool StaysKnown()
        {
            var isConstant = false;
            machine.Flow.Discard(() => isConstant = Test() is BooleanConstant);
            return isConstant;
        }
    }

    // The body of a loop of the circuit is read several times, so the work multiplies with their nesting.
    private void Rereading(Place place, Action loop)
    {
        if (++rereading > OrdinaryDepth)
        {
            machine.Budget.RunOpenEnded("This nest of loops", place, loop);
        }
        else
        {
            loop();
        }

        rereading--;
    }

    private void CatchingBreaks(LoopBody body, Place place, Action loop)
    {
        if (body.Jumps.Contains(JumpKind.Break))
        {
            machine.Jumps.Catch(JumpKind.Break, place, loop);
        }
        else
        {
            loop();
        }
    }

    private void RunPass(LoopBody body, Place place)
    {
        machine.Budget.Spend(1, place);
        machine.Jumps.AssumeRunning();
        if (body.Jumps.Contains(JumpKind.Continue))
        {
            machine.Jumps.Catch(JumpKind.Continue, place, () => run(body.Statement));
        }
        else
        {
            run(body.Statement);
        }
    }

    private void RunPass(ForStatement loop, Value value)
    {
        var typed = loop.Type is { } type ? Casts.Implicit(value, evaluator.TypeOf(type), loop.Values.Place) : value;
        loop.Variable.Binding = machine.Storage.Bind(loop.Variable, typed);
        RunPass(loop.Body, loop.Place);
    }

    private void RunOver(ForStatement loop, Value[] values) => machine.Jumps.RunSteps(
        values.Length,
        index =>
        {
            RunPass(loop, values[index]);
            return 1;
        },
        loop.Place);

    // The items are taken before the first pass, which may change them.
    private Value[] ItemsOf(Expression source)
    {
        var (shape, items) = assignments.ItemsOf(source, isKept: true);
        return (shape, items) switch
        {
            ([_], _) => items,
            ([], [{ Type: { Kind: TypeKind.Bits } type } bits]) =>
                Array.ConvertAll(machine.Storage.PartsOf(bits, type, source.Place), Value.Bool),
            _ =>
                throw source.Place.Error("A loop goes over a range, a set, a bit string or an array of one dimension."),
        };
    }

    private void RunRange(ForStatement loop, RangeSelector range)
    {
        var first = evaluator.Evaluate(range.Start!, isKept: true).AsInteger("A range's start", range.Start!.Place);
        var step = range.Step is null
            ? 1
            : Subscripts.CheckedStep(evaluator.Integer(range.Step, "A range's step"), range);
        var last = evaluator.Evaluate(range.Stop!, isKept: true).AsInteger("A range's end", range.Stop!.Place);
        if (!Terms.IsConstant(first) || !Terms.IsConstant(last))
        {
            Rereading(loop.Place, () => RunCounted(loop, first, step, last));
            return;
        }

        var start = Evaluator.Known(first, "A range's start", range.Start.Place);
        var count = Subscripts.CountOf(start, step, Evaluator.Known(last, "A range's end", range.Stop.Place));
        var (isAlike, openCount) =
            (!loop.Variable.IsUsed && count > PassesUnrolled && mayRepeat(), machine.Flow.OpenCount);
        if (loop.Body.Jumps.Count > 0 && count > GuardedPassesUnrolled)
        {
            machine.Budget.RunOpenEnded(What, loop.Place, () => machine.Jumps.RunSteps(count, RunFrom, loop.Place));
            return;
        }

        machine.Budget.Require(expansion.AtLeast(loop, count, isAlike), loop.Place);
        machine.Jumps.RunSteps(count, RunFrom, loop.Place);

        long RunFrom(long index)
        {
            var value = Value.Int(start + (index * step));
            if (machine.Flow.OpenCount > openCount && count - index > GuardedPassesUnrolled)
            {
                Rereading(loop.Place, () => RunCounted(loop, value.Term, step, last));
                return count - index;
            }

            if (isAlike && index < PassesUnrolled)
            {
                return machine.Flow.Repeat(count - index, () => RunPass(loop, value), loop.Place);
            }

            RunPass(loop, value);
            return 1;
        }
    }

    private void RunCounted(ForStatement loop, ClassicalExpression first, long step, ClassicalExpression last)
    {
        var counter = machine.Memory.Allocate($"{loop.Variable.Name}_next", loop.Place, new(TypeKind.Int)).Items[0];
        machine.Memory.Write(counter, first);
        machine.Flow.Loop(
            () => Conditions.And(
                machine.Jumps.IsRunning,
                    Terms.Binary(Memory.Read(counter), step > 0 ? LessOrEqual : GreaterOrEqual, last)),
            () =>
            {
                RunPass(loop, Value.Int(Memory.Read(counter)));
                machine.Memory.Write(counter, Terms.Binary(Memory.Read(counter), Add, step));
            },
            loop.Place);
    }
}
