using System.Globalization;
using System.Text.RegularExpressions;

namespace QGen.Algorithms;

/// <summary>The Fortran namelist that opens an FCIDUMP file. Keys that no energy depends on are skipped.</summary>
internal sealed partial class FcidumpHeader
{
    private readonly FcidumpLines lines;
    private readonly List<(string Key, int Line, List<string> Values)> entries = [];
    private readonly int firstLine;

    public FcidumpHeader(FcidumpLines lines)
    {
        this.lines = lines;
        var line = lines.Read() ?? throw lines.Fault($"the file is empty, but FCIDUMP starts with &FCI");
        firstLine = lines.Number;
        line = Opening.Match(line) is { Success: true } opening
            ? line[opening.Length..]
            : throw lines.Fault($"FCIDUMP starts with &FCI, not with {FcidumpLines.Quote(line)}");
        while (!ReadUntilClosed(line))
        {
            line = lines.Read() ?? throw Unclosed("the file ends");
        }

        RefuseIf(
            "UHF", "the file is unrestricted, with indices of spin orbitals; only the blocks of IUHF=1 can be read");
        RefuseIf("TREL", "the file is relativistic, but only real integrals without spin flips can be read");
        RefuseIf("ST", "the file is similarity-transformed, so its Hamiltonian is not Hermitian");
        IsUnrestricted = IsSet("IUHF");
        Orbitals = Integer("NORB", 1, ElectronIntegrals.MaxOrbitals);
        var electrons = Integer("NELEC", 0, 2 * Orbitals);
        var mostSpin = Math.Min(electrons, (2 * Orbitals) - electrons);
        var spin = Find("MS2") is null ? 0 : Integer("MS2", -mostSpin, mostSpin);
        (Up, Down) = int.IsEvenInteger(electrons + spin)
            ? ((electrons + spin) / 2, (electrons - spin) / 2)
            : throw lines.Fault(
                $"NELEC={electrons} and MS2={spin} must both be even or both be odd",
                    (Find("MS2") ?? Find("NELEC"))?.Line);
    }

    public int Orbitals { get; }

    /// <summary>The electrons of spin up.</summary>
    public int Up { get; }

    public int Down { get; }

    /// <summary>Whether each spin has its own integrals, in blocks.</summary>
    public bool IsUnrestricted { get; }

    [GeneratedRegex(@"^[&$]\s*FCI\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Opening { get; }

    [GeneratedRegex(
        """(?<end>[&$]\s*END\b|[&$/])|(?<key>(?>[A-Z]\w*))(?>\s*)(\([0-9:, ]*\)\s*)?=|'[^']*'|"[^"]*"|[^\s,/&$]+""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Token { get; }

    [GeneratedRegex(@"^[-+]?[0-9]*\.[-+0-9DEde]*(\s+[0-9]+){4}$")]
    private static partial Regex Integral { get; }

    private bool ReadUntilClosed(string line)
    {
        if (Integral.IsMatch(line))
        {
            throw Unclosed("the integrals begin");
        }

        foreach (Match token in Token.Matches(line))
        {
            if (token.Groups["end"].Success)
            {
                var rest = line[(token.Index + token.Length)..].Trim(' ', '\t', ',');
                return rest.Length == 0
                    ? true
                    : throw lines.Fault(
                        $"{FcidumpLines.Quote(rest)} follows the header's end, and needs a line of its own");
            }

            if (token.Groups["key"] is { Success: true } key)
            {
                entries.Add((key.Value.ToUpperInvariant(), lines.Number, []));
            }
            else
            {
                var values = entries is [.., var last]
                    ? last.Values
                    : throw lines.Fault($"expected a key such as NORB=, not {FcidumpLines.Quote(token.Value)}");
                values.Add(token.Value);
            }
        }

        return false;
    }

    private FormatException Unclosed(string what) =>
        lines.Fault($"{what}, but the header from line {firstLine} is not closed by &END or /");

    private (string Value, int Line)? Find(string key) => entries.FindAll(entry => entry.Key == key) switch
    {
        [] => null,
        [(_, var line, [var value])] => (value, line),
        [var only] => throw lines.Fault($"{key} needs one value, not {only.Values.Count}", only.Line),
        var many => throw lines.Fault($"{key} is given twice", many[1].Line),
    };

    private int Integer(string key, int least, int most)
    {
        var (text, line) = Find(key) ?? throw lines.Fault($"the header has no {key}", firstLine);
        return int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
            ? value
            : throw lines.Fault(
                $"{key} must be a whole number from {least} to {most}, not {FcidumpLines.Quote(text)}", line);
    }

    // Programs write a flag as a number or as one of Fortran's logical values.
    private bool IsSet(string key) => Find(key) is var (text, line) && text.Trim('.').ToUpperInvariant() switch
    {
        "T" or "TRUE" or "1" => true,
        "F" or "FALSE" or "0" => false,
        _ => throw lines.Fault($"{key} must be 0, 1, .TRUE. or .FALSE., not {FcidumpLines.Quote(text)}", line),
    };

    private void RefuseIf(string key, string cause)
    {
        if (IsSet(key))
        {
            throw lines.Fault($"{key} is set: {cause}", Find(key)?.Line);
        }
    }
}
