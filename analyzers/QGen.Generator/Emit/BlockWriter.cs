using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Emit;

/// <summary>Writes the blocks of the language as plain statements.</summary>
internal sealed class BlockWriter(NameSupply names, SourceWriter writer, CodeWriter code, BodyWriter steps)
{
    public void WriteIfBlock(Step.IfBlock block, Context context)
    {
        code.WriteLine(context, "global::QGen.Gates.If(", block.Outcome, ", () =>");
        steps.WriteBraced(block.One, context);
        if (block.Zero is not { Prelude.Count: 0, Steps.Count: 0 })
        {
            writer.Line(", () =>");
            steps.WriteBraced(block.Zero, context);
        }

        writer.Line(");");
    }

    public void WriteAdjoint(Step.AdjointBlock block, Context context)
    {
        using var braces =
            writer.Block(context.Direction == Direction.Noting ? $"using ({Runtime.Notes}.ByInverse())" : null);
        var direction = context.Direction == Direction.Forward ? Direction.Backward : Direction.Forward;
        steps.WriteInline(block.Body, context with { Direction = direction });
    }

    public void WriteControlled(Step.ControlledBlock block, Context context)
    {
        using var braces = writer.Block();
        if (!block.IsPattern)
        {
            WriteUnder(block.Arguments[0].Value, block, context);
            return;
        }

        var pattern = names.Fresh("pattern");
        var arguments = CodeWriter.Separated(block.Arguments.Select(argument =>
            new Piece[] { argument.Parameter + ": ", argument.Value }));
        code.WriteLine(block.Line, context, [$"var {pattern} = new {Runtime.ControlPattern}(", .. arguments, ");"]);
        WriteConjugation(
            block.Line, context, Flip, () => WriteUnder($"{pattern}.Controls", block, context), uncompute: null);

        void Flip() => writer.Line(block.Line, $"{pattern}.FlipZeros();");
    }

    private void WriteUnder(Piece controls, Step.ControlledBlock block, Context context)
    {
        if (context is { Controls: null, IsControlledByRun: false } && !block.Body.HidesGates)
        {
            context = context with { Controls = names.Fresh("controls") };
            code.WriteLine(block.Line, context, [$"{Runtime.Register} {context.Controls} = ", controls, ";"]);
        }
        else
        {
            // Joining these to the controls of the variant would allocate.
            code.WriteLine(block.Line, context, [$"using ({Runtime.ControlScope}.Add(", controls, "))"]);
            context = context with { IsControlledByRun = context.Controls is null };
        }

        using var braces = writer.Block();
        steps.WriteInline(block.Body, context);
    }

    public void WriteWithin(Step.WithinBlock block, Context context)
    {
        if (block.CanRepeat)
        {
            WriteConjugation(
                block.Line,
                context,
                () => WriteCompute(Direction.Forward),
                WriteApply,
                () => WriteCompute(Direction.Backward));
            return;
        }

        var notes = names.Fresh("computed");
        using var braces = writer.Block();
        writer.Line($"using var {notes} = {Runtime.Notes}.Begin();");
        using (writer.Block($"using ({Runtime.ControlScope}.Suspend({context.Controls}))", block.Line))
        {
            WriteCompute(Direction.Forward);
        }

        using (writer.Block("try"))
        {
            writer.Line(block.Line, $"{notes}.Play();");
            WriteApply();
        }

        using (writer.Block("finally"))
        {
            writer.Line(block.Line, $"{notes}.Undo();");
        }

        void WriteCompute(Direction direction) => steps.WriteInline(block.Compute, new(direction));

        void WriteApply() => steps.WriteInline(block.Apply, context);
    }

    /// <summary>
    /// The run time picks the part to run next, so that it can undo the first whichever of them throws.
    /// </summary>
    /// <param name="line">The line of the block.</param>
    /// <param name="context">Its controls go on the second part alone.</param>
    /// <param name="compute">Writes the first part.</param>
    /// <param name="apply">Writes the second part.</param>
    /// <param name="uncompute">Writes the inverse of the first part; null if that is its own inverse.</param>
    private void WriteConjugation(int line, Context context, Action compute, Action apply, Action? uncompute)
    {
        var (within, failure) = (names.Fresh("within"), names.Fresh("failure"));
        var start = $"new {Runtime.Conjugation}({context.Controls ?? "[]"})";
        using var loop = writer.Block($"for (var {within} = {start}; {within}.MoveNext();)", line);
        using (writer.Block("try"))
        {
            WritePart(uncompute is null ? $"if (!{within}.Applies)" : $"if ({within}.Computes)", compute);
            WritePart(uncompute is null ? "else" : $"else if ({within}.Applies)", apply);
            WritePart("else", uncompute);
        }

        writer.Line($"catch (global::System.Exception {failure}) {{ {within}.Fail({failure}); }}");

        void WritePart(string header, Action? write)
        {
            using var braces = write is null ? default : writer.Block(header);
            write?.Invoke();
        }
    }
}
