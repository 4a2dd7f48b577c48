using QGen.Generator.Model;

namespace QGen.Generator.Emit;

// The blocks.
internal sealed partial class BodyWriter
{
    private void WriteIfBlock(Step.IfBlock block, Context context)
    {
        WriteLine(context, "global::QGen.Gates.If(", block.Outcome, ", () =>");
        WriteBraced(block.One, context);
        if (block.Zero is not { Prelude.Count: 0, Steps.Count: 0 })
        {
            writer.Line(", () =>");
            WriteBraced(block.Zero, context);
        }

        writer.Line(");");
    }

    private void WriteAdjoint(Step.AdjointBlock block, Context context)
    {
        using var braces = writer.Block(context.Direction == Direction.Noting ? $"using ({Runtime.Notes}.ByInverse())" : null);
        var direction = context.Direction == Direction.Forward ? Direction.Backward : Direction.Forward;
        WriteInline(block.Body, context with { Direction = direction });
    }

    private void WriteControlled(Step.ControlledBlock block, Context context)
    {
        using var braces = writer.Block();
        if (!block.IsPattern)
        {
            WriteUnder(block.Arguments[0].Value, block, context);
            return;
        }

        var pattern = names.Fresh("pattern");
        var arguments = Separated(block.Arguments.Select(argument => new Piece[] { argument.Parameter + ": ", argument.Value }));
        WriteLine(block.Line, context, [$"var {pattern} = new {Runtime.ControlPattern}(", .. arguments, ");"]);
        writer.Line(block.Line, $"{pattern}.FlipZeros({context.Controls});");
        WriteUnder($"{pattern}.Controls", block, context);
        writer.Line(block.Line, $"{pattern}.FlipZeros({context.Controls});");
    }

    private void WriteUnder(Piece controls, Step.ControlledBlock block, Context context)
    {
        if (context is { Controls: null, IsControlledByRun: false } && !block.Body.HidesGates)
        {
            context = context with { Controls = names.Fresh("controls") };
            WriteLine(block.Line, context, [$"{Runtime.Register} {context.Controls} = ", controls, ";"]);
        }
        else
        {
            // Joining these to the controls of the variant would allocate.
            WriteLine(block.Line, context, [$"using ({Runtime.ControlScope}.Add(", controls, "))"]);
            context = context with { IsControlledByRun = context.Controls is null };
        }

        using var braces = writer.Block();
        WriteInline(block.Body, context);
    }

    private void WriteWithin(Step.WithinBlock block, Context context)
    {
        using var braces = writer.Block();
        var notes = block.CanRepeat ? null : names.Fresh("computed");
        if (notes is not null)
        {
            writer.Line($"using var {notes} = {Runtime.Notes}.Begin();");
        }

        WriteCompute(Direction.Forward);
        if (notes is not null)
        {
            writer.Line(block.Line, $"{notes}.Play();");
        }

        using (writer.Block())
        {
            WriteInline(block.Apply, context);
        }

        if (notes is not null)
        {
            writer.Line(block.Line, $"{notes}.PlayBackwards();");
        }
        else
        {
            WriteCompute(Direction.Backward);
        }

        void WriteCompute(Direction direction)
        {
            using var uncontrolled = writer.Block($"using ({Runtime.ControlScope}.Suspend({context.Controls}))", block.Line);
            WriteInline(block.Compute, new(direction));
        }
    }
}
