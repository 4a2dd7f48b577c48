using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>The lines of an FCIDUMP file that hold more than a comment, and errors that name them.</summary>
internal sealed class FcidumpLines(TextReader reader, string source)
{
    /// <summary>The number of the last line read.</summary>
    public int Number { get; private set; }

    /// <summary>The next line, or null at the end.</summary>
    public string? Read()
    {
        while (reader.ReadLine() is { } line)
        {
            Number++;

            // Fortran's comments start with '!', and scripts' with '#'. DOS ended its files with Ctrl-Z.
            var content = line.AsSpan().Trim("\uFEFF\u001A");
            content = (content.IndexOfAny('!', '#') is >= 0 and var comment ? content[..comment] : content).Trim();
            if (!content.IsEmpty)
            {
                return content.ToString();
            }
        }

        return null;
    }

    public static string Quote(string text) => $"\"{(text.Length > 40 ? text[..40] + "..." : text)}\"";

    public FormatException Fault(FormattableString cause, int? line = null) =>
        new(Invariant($"{source}, line {Math.Max(1, line ?? Number)}: {Invariant(cause)}."));
}
