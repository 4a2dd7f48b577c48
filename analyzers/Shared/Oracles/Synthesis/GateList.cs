namespace QGen.Oracles;

/// <summary>
/// A reversible circuit whose every gate is its own inverse. Wires number the inputs, then the work qubits.
/// </summary>
internal sealed class GateList(int inputs)
{
    /// <summary>The wire of the result. It is never a control.</summary>
    public const int Output = -1;

    private readonly SortedSet<int> free = [];

    public List<Gate> Gates { get; } = [];

    public int WorkQubits { get; private set; }

    public int[] Take(int count) => [.. Enumerable.Range(0, count).Select(_ => TakeOne())];

    public void GiveBack(IEnumerable<int> wires) => free.UnionWith(wires);

    public void Flip(int target, params int[] controls) => Add(new(target, controls));

    public void Add(Gate gate) =>
        Gates.Add(Gates.Count < OracleLimits.Gates ? gate : throw OracleRefusal.TooLarge(OracleLimits.Gates, "gates"));

    /// <summary>
    /// Adds the gates of <paramref name="compute"/>, then of <paramref name="apply"/>, then the first ones backwards.
    /// </summary>
    public void Within(Action compute, Action apply)
    {
        var start = Gates.Count;
        compute();
        var end = Gates.Count;
        apply();
        for (var i = end - 1; i >= start; i--)
        {
            Add(Gates[i]);
        }
    }

    /// <summary>Removes equal gates that only gates on other wires stand between.</summary>
    public void CancelPairs()
    {
        var kept = new Gate?[Gates.Count];
        Stack<int>[] history = [.. Enumerable.Range(0, inputs + WorkQubits + 1).Select(_ => new Stack<int>())];
        for (var i = 0; i < Gates.Count; i++)
        {
            var gate = Gates[i];
            Stack<int>[] touched = [.. gate.Controls.Append(gate.Target).Select(wire => history[wire - Output])];
            var last = touched[^1].Count > 0 ? touched[^1].Peek() : -1;
            if (last >= 0 && gate.IsSameAs(kept[last]!) && touched.All(wire => wire.Peek() == last))
            {
                kept[last] = null;
                Array.ForEach(touched, wire => wire.Pop());
            }
            else
            {
                kept[i] = gate;
                Array.ForEach(touched, wire => wire.Push(i));
            }
        }

        Gates.Clear();
        Gates.AddRange(kept.OfType<Gate>());
    }

    private int TakeOne()
    {
        var wire = free.Count > 0 ? free.Min : inputs + WorkQubits++;
        free.Remove(wire);
        return wire;
    }

    /// <summary>Flips the target where all controls are 1, or where the named oracle holds on them.</summary>
    public sealed record Gate(int Target, int[] Controls, string? Oracle = null)
    {
        public bool IsSameAs(Gate other) =>
            Target == other.Target && Oracle == other.Oracle && Controls.SequenceEqual(other.Controls);
    }
}
