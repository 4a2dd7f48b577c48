using System.Globalization;
using System.Text;
using QGen.Qasm.Reading;

namespace QGen.Qasm.Writing;

/// <summary>
/// Hands out identifiers that are valid in a version, and that nothing else in the program or its library has.
/// </summary>
internal sealed class Names(QasmVersion version)
{
    private readonly HashSet<string> taken =
        [.. StandardGates.BuiltIn(version).Concat(GateLibrary.Of(version).Gates).Select(gate => gate.Name)];

    private readonly Dictionary<string, int> suffixes = [];

    /// <summary>Names that can stay as they are do, even if an earlier one would be changed into them.</summary>
    public string[] ClaimAll(string[] wanted)
    {
        var kept = Array.ConvertAll(wanted, name => name == Sanitised(name) && TryClaim(name));
        return [.. wanted.Select((name, i) => kept[i] ? name : Claim(name))];
    }

    public string Claim(string wanted)
    {
        var stem = Sanitised(wanted);
        var name = stem;
        while (!TryClaim(name))
        {
            var suffix = suffixes[stem] = suffixes.GetValueOrDefault(stem) + 1;
            name = string.Create(CultureInfo.InvariantCulture, $"{stem}_{suffix}");
        }

        return name;
    }

    private bool TryClaim(string name) => !Keywords.IsBuiltIn(name, version) && taken.Add(name);

    // Version 2 has ASCII names that start in lower case.
    private string Sanitised(string name)
    {
        var text = new StringBuilder();
        foreach (var character in name)
        {
            var isLetter = version == QasmVersion.V3 && char.IsLetter(character);
            text.Append(isLetter || char.IsAsciiLetterOrDigit(character) ? character : '_');
        }

        if (text.Length == 0 || char.IsAsciiDigit(text[0])
            || (text[0] == '_' && (version == QasmVersion.V2 || text.Length == 1)))
        {
            text.Insert(0, 'n');
        }

        text[0] = version == QasmVersion.V2 ? char.ToLowerInvariant(text[0]) : text[0];
        return text.ToString();
    }
}
