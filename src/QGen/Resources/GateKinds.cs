using System.Runtime.InteropServices;
using QGen.Targets;

namespace QGen.Resources;

/// <summary>Counts gates by their kind and number of controls.</summary>
internal sealed class GateKinds
{
    private const int FewControls = 4;

    private static readonly int Kinds = GateTable.All.Count;

    private readonly long[] few = new long[Kinds * FewControls];
    private readonly Dictionary<(GateKind Kind, int Controls), long> many = [];

    private IEnumerable<(GateKind Kind, int Controls, long Count)> All => few
        .Select((count, index) => ((GateKind)(index % Kinds), index / Kinds, count))
        .Where(entry => entry.count > 0)
        .Concat(many.Select(pair => (pair.Key.Kind, pair.Key.Controls, pair.Value)));

    public void Add(GateKind kind, int controls, long count = 1)
    {
        if (controls < FewControls)
        {
            few[(controls * Kinds) + (int)kind] += count;
        }
        else
        {
            CollectionsMarshal.GetValueRefOrAddDefault(many, (kind, controls), out _) += count;
        }
    }

    public void Add(GateKinds other)
    {
        foreach (var (kind, controls, count) in other.All)
        {
            Add(kind, controls, count);
        }
    }

    /// <summary>The counts by name, the highest first.</summary>
    public OrderedDictionary<string, long> ByName() => new(All
        .Select(entry => KeyValuePair.Create(NameOf(entry.Kind, entry.Controls), entry.Count))
        .OrderByDescending(pair => pair.Value)
        .ThenBy(pair => pair.Key, StringComparer.Ordinal));

    private static string NameOf(GateKind kind, int controls) => (kind, controls) switch
    {
        (GateKind.X, 1) => "CNOT",
        (GateKind.X, 2) => "CCNOT",
        (_, <= 2) => new string('C', controls) + GateTable.Of(kind).Name,
        _ => FormattableString.Invariant($"C{controls}{GateTable.Of(kind).Name}"),
    };
}
