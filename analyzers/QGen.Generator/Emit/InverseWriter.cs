using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Emit;

/// <summary>Writes the statements whose inverse is more than the inverse of their parts.</summary>
internal sealed class InverseWriter(
    NameSupply names, SourceWriter writer, CodeWriter code, BodyWriter steps, bool canDefer)
{
    private static IEnumerable<Piece> PiecesOf(Increment increment, bool undo)
    {
        var sign = increment.IsUp != undo ? "+" : "-";
        return increment.Amount is { } amount
            ? [$"{increment.Variable} {sign}= ", amount]
            : [increment.Variable + sign + sign];
    }

    /// <summary>The prelude runs forwards into notes, the steps run backwards, and then the notes do.</summary>
    public void WriteBackwards(Step.Sequence sequence, Context context, bool returns)
    {
        if (!sequence.IsPreludeQuantum)
        {
            WritePrelude(context with { Direction = Direction.Forward });
            WriteSteps();
            return;
        }

        var notes = names.Fresh("notes");
        writer.Line($"using var {notes} = {Runtime.Notes}.Begin();");
        using (writer.Block(returns ? "try" : null))
        {
            WritePrelude(context with { Direction = Direction.Noting, CanDefer = canDefer });
            if (sequence.Steps.Any(step => step is not Step.Classical))
            {
                writer.Line($"{notes}.End();");
            }

            WriteSteps();
        }

        // A return must play the notes, and an exception must not.
        if (returns)
        {
            writer.Line($"catch when ({notes}.Abandon()) {{ }}");
        }

        using (returns ? writer.Block("finally") : default)
        {
            writer.Line(sequence.Prelude[0].Line, $"{notes}.PlayBackwards();");
        }

        void WritePrelude(Context forwards)
        {
            foreach (var statement in sequence.Prelude)
            {
                code.WriteLine(forwards, statement);
            }
        }

        void WriteSteps()
        {
            var quantum = sequence.Steps.Where(step => step is not Step.Classical);
            foreach (var step in sequence.Steps.OfType<Step.Classical>().Concat(quantum.Reverse()))
            {
                steps.Write(step, context);
            }
        }
    }

    public void WriteCountedLoop(Step.CountedLoop loop, Context context)
    {
        var increments =
            CodeWriter.Separated(loop.Increments.Select(increment => PiecesOf(increment, undo: false))).ToList();
        if (context.Direction != Direction.Backward)
        {
            code.WriteLine(context, ["for (", loop.Declaration, "; ", loop.Condition, "; ", .. increments, ")"]);
            steps.WriteBraced(loop.Body, context);
            return;
        }

        // The empty loop finds the number of iterations and the final values, whatever the bounds and the step.
        var left = names.Fresh("iterations");
        using var scope = writer.Block();
        code.WriteLine(context, loop.Declaration, ";");
        writer.Line($"var {left} = 0L;");
        code.WriteLine(context, ["for (; ", loop.Condition, "; ", .. increments, $") {left}++;"]);
        using var iteration = writer.Block($"while ({left}-- > 0)", loop.Condition.Line);
        foreach (var increment in loop.Increments.Reverse())
        {
            code.WriteLine(loop.Condition.Line, context, [.. PiecesOf(increment, undo: true), ";"]);
        }

        steps.WriteSequence(loop.Body, context);
    }

    public void WriteForEach(Step.ForEach loop, Context context)
    {
        if (context.Direction != Direction.Backward || loop.Count is null)
        {
            var (open, close) = context.Direction == Direction.Backward ? ("(", ").Reversed()") : ("", "");
            code.WriteLine(context, "foreach (", loop.Variable, " in " + open, loop.Collection, close + ")");
            steps.WriteBraced(loop.Body, context);
            return;
        }

        var (items, index) = (names.Fresh("items"), names.Fresh("index"));
        using var scope = writer.Block();
        code.WriteLine(context, $"var {items} = ", loop.Collection, ";");
        using var iteration = writer.Block(
            $"for (var {index} = {items}.{loop.Count} - 1; {index} >= 0; {index}--)", loop.Collection.Line);
        code.WriteLine(context, loop.Variable, $" = {items}[{index}];");
        steps.WriteSequence(loop.Body, context);
    }
}
