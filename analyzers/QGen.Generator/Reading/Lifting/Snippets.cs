using System.Globalization;
using System.Text;
using QGen.Generator.Model;

namespace QGen.Generator.Reading;

/// <summary>Lets lifted code be put together as strings, with marks where the user's own text goes.</summary>
internal sealed class Snippets
{
    private const char CodeMark = '\u0001';
    private const char LineMark = '\u0002';
    private const char EndMark = '\u0003';

    private readonly List<Code> embedded = [];

    /// <summary>
    /// Starts a line that stands for one of the user's. A line that starts otherwise stands for none.
    /// </summary>
    public static string Line(int line) => FormattableString.Invariant($"\n{LineMark}{line}{EndMark}");

    public string Embed(Code code)
    {
        embedded.Add(code);
        return FormattableString.Invariant($"{CodeMark}{embedded.Count - 1}{EndMark}");
    }

    /// <summary>The code for some text that starts on a line of the user's.</summary>
    public Code Expand(string text, int firstLine)
    {
        List<Part> parts = [];
        var (piece, depth, line) = (new StringBuilder(), 0, firstLine);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n')
            {
                var next = i + 1 < text.Length ? text[i + 1] : ' ';
                StartLine(next == LineMark ? Number(ref i, 2) : 0, depth - (next == '}' ? 1 : 0));
            }
            else if (text[i] == CodeMark)
            {
                var code = embedded[Number(ref i, 1)];
                if (code.Line != line)
                {
                    StartLine(code.Line, depth + 1);
                }

                Flush();
                parts.AddRange(code.Parts.Select(part => Indented(part, depth)));
                line = code.Parts.All(part => part is Part.Text) ? line : -1;
            }
            else
            {
                depth = Math.Max(0, depth + (text[i] == '{' ? 1 : text[i] == '}' ? -1 : 0));
                piece.Append(text[i]);
            }
        }

        Flush();
        return new(firstLine, [.. parts]);

        int Number(ref int at, int skipped)
        {
            var (start, end) = (at + skipped, at = text.IndexOf(EndMark, at));
            return int.Parse(text.Substring(start, end - start), CultureInfo.InvariantCulture);
        }

        void StartLine(int mapped, int indent)
        {
            Flush();
            parts.Add(new Part.Break(line = mapped, Math.Max(0, indent)));
        }

        void Flush()
        {
            parts.AddRange(piece.Length > 0 ? [new Part.Text(piece.ToString())] : []);
            piece.Clear();
        }
    }

    private static Part Indented(Part part, int depth) => part switch
    {
        Part.Break next => next with { Indent = next.Indent + depth },
        Part.Statement statement => statement with { Indent = statement.Indent + depth },
        Part.Function function => function with { Parts = [.. function.Parts.Select(inner => Indented(inner, depth))] },
        _ => part,
    };
}
