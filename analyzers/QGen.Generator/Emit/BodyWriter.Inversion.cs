using QGen.Generator.Model;

namespace QGen.Generator.Emit;

// The statements whose inverse is more than the inverse of their parts.
internal sealed partial class BodyWriter
{
    private static IEnumerable<Piece> PiecesOf(Increment increment, bool undo)
    {
        var sign = increment.IsUp != undo ? "+" : "-";
        return increment.Amount is { } amount ? [$"{increment.Variable} {sign}= ", amount] : [increment.Variable + sign + sign];
    }

    /// <summary>The prelude runs forwards into notes, the steps run backwards, and then the notes do.</summary>
    private void WriteBackwards(Step.Sequence sequence, Context context, bool returns)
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
            WritePrelude(context with { Direction = Direction.Noting, CanDefer = body.CanDefer });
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
            foreach (var code in sequence.Prelude)
            {
                WriteLine(forwards, code);
            }
        }

        void WriteSteps()
        {
            var quantum = sequence.Steps.Where(step => step is not Step.Classical);
            foreach (var step in sequence.Steps.OfType<Step.Classical>().Concat(quantum.Reverse()))
            {
                Write(step, context);
            }
        }
    }

    private void WriteCountedLoop(Step.CountedLoop loop, Context context)
    {
        var increments = Separated(loop.Increments.Select(increment => PiecesOf(increment, undo: false))).ToList();
        if (context.Direction != Direction.Backward)
        {
            WriteLine(context, ["for (", loop.Declaration, "; ", loop.Condition, "; ", .. increments, ")"]);
            WriteBraced(loop.Body, context);
            return;
        }

        // The empty loop finds the number of iterations and the final values, whatever the bounds and the step.
        var left = names.Fresh("iterations");
        using var scope = writer.Block();
        WriteLine(context, loop.Declaration, ";");
        writer.Line($"var {left} = 0L;");
        WriteLine(context, ["for (; ", loop.Condition, "; ", .. increments, $") {left}++;"]);
        using var iteration = writer.Block($"while ({left}-- > 0)", loop.Condition.Line);
        foreach (var increment in loop.Increments.Reverse())
        {
            WriteLine(loop.Condition.Line, context, [.. PiecesOf(increment, undo: true), ";"]);
        }

        WriteSequence(loop.Body, context);
    }

    private void WriteForEach(Step.ForEach loop, Context context)
    {
        if (context.Direction != Direction.Backward || loop.Count is null)
        {
            var (open, close) = context.Direction == Direction.Backward ? ("(", ").Reversed()") : ("", "");
            WriteLine(context, "foreach (", loop.Variable, " in " + open, loop.Collection, close + ")");
            WriteBraced(loop.Body, context);
            return;
        }

        var (items, index) = (names.Fresh("items"), names.Fresh("index"));
        using var scope = writer.Block();
        WriteLine(context, $"var {items} = ", loop.Collection, ";");
        using var iteration = writer.Block($"for (var {index} = {items}.{loop.Count} - 1; {index} >= 0; {index}--)", loop.Collection.Line);
        WriteLine(context, loop.Variable, $" = {items}[{index}];");
        WriteSequence(loop.Body, context);
    }
}
