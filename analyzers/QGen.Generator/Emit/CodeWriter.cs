using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Emit;

/// <summary>Writes the user's text, and has <paramref name="writeStep"/> fill the holes in it.</summary>
internal sealed class CodeWriter(SourceWriter writer, Functors functors, Action<Step, Context> writeStep)
{
    public static IEnumerable<Piece> Separated(IEnumerable<IEnumerable<Piece>> items) =>
        items.SelectMany((item, index) => index == 0 ? item : item.Prepend(", "));

    /// <summary>Writes a line that stands for the one where its first piece of the user's code starts.</summary>
    public void WriteLine(Context context, params Piece[] pieces) =>
        WriteLine(pieces.First(piece => piece.Code is not null).Code!.Line, context, pieces);

    public void WriteLine(int line, Context context, Piece[] pieces)
    {
        writer.Start(line);
        foreach (var piece in pieces)
        {
            writer.Append(piece.Text ?? "");
            WriteParts(piece.Code?.Parts ?? [], context);
        }

        writer.End();
    }

    private void WriteParts(IEnumerable<Part> parts, Context context)
    {
        foreach (var part in parts)
        {
            switch (part)
            {
                case Part.Text text:
                    writer.Append(text.Value);
                    break;
                case Part.Break(var line, var indent):
                    writer.Start(line, indent);
                    break;
                case Part.Function function:
                    WriteParts(function.Parts, function.IsLocal ? ContextOfLocalFunction() : new(Direction.Forward));
                    break;
                case Part.Statement statement:
                    writer.Depth += statement.Indent;
                    using (statement is { NeedsBraces: true, Step: Step.Call or Step.AdjointBlock or Step.WithinBlock }
                        ? writer.Block()
                        : default)
                    {
                        writeStep(statement.Step, context);
                    }

                    writer.Depth -= statement.Indent;
                    break;
            }
        }
    }

    // A noted call and one under the controls of the run mean the plain call, from wherever the function is called.
    private Context ContextOfLocalFunction() =>
        new(functors.Has(Functors.Adjoint)
            ? Direction.Noting
            : Direction.Forward, IsControlledByRun: functors.Has(Functors.Controlled));
}
