using System.Globalization;

namespace QGen.Generator.Text;

/// <summary>Hands out names that differ from each other, and from every identifier of the user's method.</summary>
internal sealed class NameSupply(IEnumerable<string> taken)
{
    private readonly HashSet<string> taken = [.. taken];
    private readonly Dictionary<string, int> counts = [];

    public string Fresh(string stem)
    {
        counts.TryGetValue(stem, out var count);
        string name;
        do
        {
            name = ++count == 1 ? stem : stem + count.ToString(CultureInfo.InvariantCulture);
        }
        while (!taken.Add(name));

        counts[stem] = count;
        return name;
    }
}
