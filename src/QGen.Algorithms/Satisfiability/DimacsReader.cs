using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>Reads the DIMACS CNF format: comments, one <c>p cnf</c> line, and clauses that end in 0 wherever the lines break.</summary>
internal sealed class DimacsReader
{
    private const int MaxCharacters = 64 << 20;
    private const int LongestQuote = 40;

    private readonly List<IReadOnlyList<int>> clauses = [];
    private readonly string? source;
    private List<int> clause = [];
    private (int Variables, int Clauses, int Line)? header;
    private int line;

    private DimacsReader(string? source) => this.source = source;

    public static CnfFormula Read(TextReader text, string? source) => new DimacsReader(source).ReadAll(text);

    private static bool TryParse(string word, out int value) => int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);

    private static string Quote(string word) =>
        string.Concat(word.Take(LongestQuote).Select(c => char.IsControl(c) ? Invariant($"\\u{(int)c:x4}") : c.ToString()));

    private CnfFormula ReadAll(TextReader text)
    {
        var lines = new StringReader(ReadBounded(text).TrimStart('\uFEFF').TrimEnd('\u001A'));
        while (lines.ReadLine() is { } content)
        {
            line++;
            var words = content.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

            // SATLIB's files close with a line "%" and a stray 0.
            if (words is ["%", ..])
            {
                break;
            }

            ReadLine(words);
        }

        return Finish();
    }

    private string ReadBounded(TextReader text)
    {
        var all = new StringBuilder();
        var block = new char[1 << 14];
        for (int count; (count = text.Read(block)) > 0;)
        {
            if (all.Append(block, 0, count).Length > MaxCharacters)
            {
                throw new FormatException(Invariant($"{source ?? "The text"} is longer than the limit of {MaxCharacters} characters."));
            }
        }

        return all.ToString();
    }

    private void ReadLine(string[] words)
    {
        switch (words)
        {
            case [] or [['c' or 'C', ..], ..]:
                break;
            case ["p" or "P", ..]:
                ReadHeader(words);
                break;
            default:
                foreach (var word in words.TakeWhile(word => word != "c"))
                {
                    ReadLiteral(word);
                }

                break;
        }
    }

    private void ReadHeader(string[] words)
    {
        if (header is { Line: var first })
        {
            throw Error(Invariant($"a second 'p' line; the first is line {first}"));
        }

        header = words is [_, "cnf" or "CNF", var v, var c] && TryParse(v, out var variables) && TryParse(c, out var count) && variables >= 0 && count >= 0
            ? (variables, count, line)
            : throw Error($"expected 'p cnf VARIABLES CLAUSES', but found '{Quote(string.Join(' ', words))}'");
    }

    private void ReadLiteral(string word)
    {
        var (variables, declared, _) = header ?? throw Error($"expected the line 'p cnf VARIABLES CLAUSES' before '{Quote(word)}'");
        if (!TryParse(word, out var literal))
        {
            throw Error($"'{Quote(word)}' is not a literal. Write a whole number, negative for a negated variable");
        }

        if (clauses.Count == declared)
        {
            throw Error(Invariant($"more clauses than the {declared} that the 'p' line declares"));
        }

        if (literal == 0)
        {
            clauses.Add(clause);
            clause = [];
        }
        else
        {
            clause.Add(CnfFormula.IsLiteral(literal, variables) ? literal : throw Error(Invariant($"the literal {literal} is outside the {variables} declared variables")));
        }
    }

    private CnfFormula Finish()
    {
        line = Math.Max(line, 1);
        var (variables, declared, headerLine) = header ?? throw Error("the line 'p cnf VARIABLES CLAUSES' is missing");

        // The format lets the end of the file end the last clause.
        if (clause.Count > 0)
        {
            clauses.Add(clause);
        }

        return clauses.Count == declared
            ? new(variables, clauses)
            : throw Error(Invariant($"the formula ends after {clauses.Count} clauses, but line {headerLine} declares {declared}. Each clause ends with 0"));
    }

    private FormatException Error(string cause) => new(Invariant($"{(source is null ? "Line" : source + ", line")} {line}: {cause}."));
}
