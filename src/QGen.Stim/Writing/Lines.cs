using System.Globalization;
using System.Text;

namespace QGen.Stim.Writing;

/// <summary>
/// The text of a circuit. Equal instructions in a row share a line, and M and R on a qubit become MR.
/// </summary>
internal sealed class Lines
{
    private const int MaxCharacters = 1 << 29;

    private readonly StringBuilder text = new();
    private string? openHead;
    private (string Suffix, int Qubit)? measurement;
    private string tag = "";
    private int depth;

    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public void SetTag(string? value) => tag = string.IsNullOrEmpty(value) ? "" : "[" + value
        .Replace("\\", "\\B", StringComparison.Ordinal).Replace("]", "\\C", StringComparison.Ordinal)
        .Replace("\n", "\\n", StringComparison.Ordinal).Replace("\r", "\\r", StringComparison.Ordinal) + "]";

    /// <summary>Adds one application of an instruction that can have many on a line.</summary>
    public void Add(string name, ReadOnlySpan<double> arguments, params ReadOnlySpan<int> qubits)
    {
        Start(name + Suffix(arguments), isShared: true);
        foreach (var qubit in qubits)
        {
            text.Append(CultureInfo.InvariantCulture, $" {qubit}");
        }
    }

    /// <summary>Adds an instruction with other targets than qubits.</summary>
    public void AddTargets(
        string name, ReadOnlySpan<double> arguments, IEnumerable<string> targets, bool isShared = false)
    {
        Start(name + Suffix(arguments), isShared);
        foreach (var target in targets)
        {
            text.Append(' ').Append(target);
        }
    }

    public void Measure(int qubit, double error)
    {
        Flush("M");
        measurement = (Suffix(error > 0 ? [error] : []), qubit);
    }

    public void Reset(int qubit)
    {
        if (measurement?.Qubit == qubit
            && (tag.Length == 0 || measurement.Value.Suffix.StartsWith(tag, StringComparison.Ordinal)))
        {
            Flush("MR");
        }
        else
        {
            Add("R", [], qubit);
        }
    }

    public void Repeat(int count, Action body)
    {
        Start(string.Create(CultureInfo.InvariantCulture, $"REPEAT {count} {{"), isShared: false);
        depth++;
        body();
        Flush("M");
        depth--;
        Start("}", isShared: false);
    }

    public string Finish()
    {
        Flush("M");
        return text.Append(text.Length > 0 ? "\n" : "").ToString();
    }

    private string Suffix(ReadOnlySpan<double> arguments) => arguments.Length > byte.MaxValue
        ? throw Refusals.Of("more than 255 coordinates")
        : arguments.IsEmpty ? tag : $"{tag}({string.Join(", ", arguments.ToArray().Select(Number))})";

    private void Flush(string name)
    {
        if (measurement is var (suffix, qubit))
        {
            measurement = null;
            Start(name + suffix, isShared: true);
            text.Append(CultureInfo.InvariantCulture, $" {qubit}");
        }
    }

    private void Start(string head, bool isShared)
    {
        Flush("M");
        if (text.Length > MaxCharacters)
        {
            throw new NotSupportedException(
                "The circuit's text in Stim's format is past the limit of 2^29 characters.");
        }

        if (head != openHead)
        {
            text.Append(text.Length > 0 ? "\n" : "").Append(' ', 4 * depth).Append(head);
        }

        openHead = isShared ? head : null;
    }
}
