using System.Runtime.InteropServices;
using QGen.Circuits;

namespace QGen.Resources;

/// <summary>Counts gates by their name and number of controls.</summary>
internal sealed class GateKinds
{
    private const int FewControls = 4;
    private const int Primitives = (int)GateKind.Composite;

    private readonly long[] common = new long[Primitives * FewControls];
    private readonly Dictionary<(string Name, int Controls), long> others = [];

    public void Add(in Gate gate, int controls)
    {
        if (controls < FewControls && gate.Kind != GateKind.Composite)
        {
            common[(controls * Primitives) + (int)gate.Kind]++;
        }
        else
        {
            CollectionsMarshal.GetValueRefOrAddDefault(others, (gate.Definition.Name, controls), out _)++;
        }
    }

    public void Add(GateKinds added)
    {
        for (var i = 0; i < common.Length; i++)
        {
            common[i] += added.common[i];
        }

        foreach (var (key, count) in added.others)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(others, key, out _) += count;
        }
    }

    /// <summary>The counts by name, the highest first.</summary>
    public OrderedDictionary<string, long> ByName() => new(common
        .Select((count, i) => (Name: NameOf(GateTable.All[i % Primitives].Name, i / Primitives), Count: count))
        .Concat(others.Select(pair => (Name: NameOf(pair.Key.Name, pair.Key.Controls), Count: pair.Value)))
        .Where(entry => entry.Count > 0)
        .OrderByDescending(entry => entry.Count)
        .ThenBy(entry => entry.Name, StringComparer.Ordinal)
        .Select(entry => KeyValuePair.Create(entry.Name, entry.Count)));

    private static string NameOf(string gate, int controls) => (gate, controls) switch
    {
        (nameof(GateKind.X), 1) => "CNOT",
        (nameof(GateKind.X), 2) => "CCNOT",
        (_, <= 2) => new string('C', controls) + gate,
        _ => FormattableString.Invariant($"C{controls}{gate}"),
    };
}
