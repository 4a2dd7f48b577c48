using System.Globalization;
using System.Text;

namespace QGen.Generator.Text;

/// <summary>Writes indented C#, and the <c>#line</c> directives that tie it to the user's file.</summary>
/// <param name="path">The user's file, or null to map no line.</param>
internal sealed class SourceWriter(string? path = null)
{
    private const int Hidden = 0;
    private const int Unmapped = -1;
    private const int Lost = -2;

    private readonly StringBuilder text = new();
    private readonly bool canMap = path is { Length: > 0 }
        && path.IndexOfAny(['"', '\r', '\n', '\u0085', '\u2028', '\u2029']) < 0;
    private int nextLine = Unmapped;
    private int wantedLine;
    private int wantedIndent;
    private bool isPathWritten;
    private bool isLineOpen;

    public int Depth { get; set; }

    /// <summary>Writes a line that is not the user's, which a debugger steps over.</summary>
    public void Line(string line)
    {
        Start(Hidden);
        Append(line);
        End();
    }

    /// <summary>Writes a line that stands for the user's line <paramref name="sourceLine"/>.</summary>
    public void Line(int sourceLine, string line)
    {
        Start(sourceLine);
        Append(line);
        End();
    }

    public void BlankLine()
    {
        End();
        text.Append('\n');
        nextLine += nextLine > Hidden ? 1 : 0;
    }

    /// <summary>
    /// Writes braces, after <paramref name="header"/> if there is one. Dispose the result to close them.
    /// </summary>
    public Braces Block(string? header = null, int sourceLine = Hidden)
    {
        if (header is not null)
        {
            Line(sourceLine, header);
        }

        Line("{");
        Depth++;
        return new(this);
    }

    /// <summary>
    /// Makes what is appended next begin a line that stands for the user's line <paramref name="sourceLine"/>, or for
    /// none if that is 0.
    /// </summary>
    public void Start(int sourceLine, int indent = 0)
    {
        End();
        (wantedLine, wantedIndent) = (sourceLine, indent);
    }

    public void Append(string part)
    {
        if (!isLineOpen && part.Length > 0)
        {
            Open();
        }

        text.Append(part);
        if (nextLine > Hidden && part.IndexOf('\n') >= 0)
        {
            nextLine = Lost;
        }
    }

    public void End()
    {
        if (isLineOpen)
        {
            isLineOpen = false;
            BlankLine();
        }
    }

    /// <summary>Makes the following lines stand for themselves again.</summary>
    public void Unmap()
    {
        End();
        if (nextLine != Unmapped)
        {
            text.Append("#line default\n");
            (nextLine, isPathWritten) = (Unmapped, false);
        }
    }

    public override string ToString() => text.ToString();

    private void Open()
    {
        if (canMap && wantedLine != nextLine && (wantedLine, nextLine) != (Hidden, Unmapped))
        {
            text.Append("#line ").Append(wantedLine == Hidden
                ? "hidden"
                : wantedLine.ToString(CultureInfo.InvariantCulture));
            text.Append(wantedLine == Hidden || isPathWritten ? "\n" : $" \"{path}\"\n");
            isPathWritten |= wantedLine != Hidden;
            nextLine = wantedLine;
        }

        text.Append(' ', 4 * (Depth + wantedIndent));
        isLineOpen = true;
    }

    public readonly struct Braces(SourceWriter? writer) : IDisposable
    {
        public void Dispose()
        {
            if (writer is not null)
            {
                writer.Depth--;
                writer.Line("}");
            }
        }
    }
}
