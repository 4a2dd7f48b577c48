using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

/// <summary>Estimates how many rows a sparse state will reach under the gates that are queued, by following a few of its rows.</summary>
/// <remarks>
/// Rows that differ on a wire which no coming gate changes can never meet. So whenever the followed rows get too many, it keeps
/// those that agree with a random one on such a wire, and lets each stand for so many more. The estimate is unbiased as far as
/// it gets. Nearer horizons leave more wires unchanged, and farther ones see more growth, so it tries several.
/// </remarks>
internal sealed class GrowthForecast(SparseState state, GateLog queue, int first)
{
    private const int FollowedRows = 32;
    private const int NearestHorizon = 16;
    private const int FarthestHorizon = 4096;
    private const double RowsThatNeedConfirming = 1 << 22;

    private readonly SplitMix64 random = new(0);
    private readonly int mostFollowedRows = Math.Max(256, state.Rows / 64);

    // For each wire, the last gate before the horizon that may change its column.
    private readonly Dictionary<int, int> lastChange = [];
    private readonly HashSet<int> chosenBy = [];

    /// <summary>The most rows that it can foresee. A large figure is the least of three independent estimates.</summary>
    public double PeakRows()
    {
        var peak = Estimate();
        for (var repeat = 0; repeat < 2 && peak > RowsThatNeedConfirming; repeat++)
        {
            peak = Math.Min(peak, Estimate());
        }

        return peak;
    }

    private double Estimate()
    {
        var (peak, farthest) = ((double)state.Rows, Math.Min(queue.Count - first, Math.Min(64 + state.Rows, FarthestHorizon)));
        for (var horizon = NearestHorizon; ; horizon *= 2)
        {
            if (!TryFollow(first + Math.Min(horizon, farthest), ref peak) || horizon >= farthest)
            {
                return peak;
            }
        }
    }

    private bool TryFollow(int end, ref double peak)
    {
        FindLastChanges(end);
        chosenBy.Clear();
        var share = 1.0;
        var part = Thin(state, first, ref share);
        for (var index = first; index < end && part is not null;)
        {
            index += part.TryApply(queue[index]) ? 1 : 0;
            peak = Math.Max(peak, part.Rows / share);
            part = part.Rows > 2 * FollowedRows && index < end ? Thin(part, index, ref share) : part;
        }

        return part is not null;
    }

    private void FindLastChanges(int end)
    {
        lastChange.Clear();
        HashSet<int> mayBeDeferred = [.. state.Deferred.Wires];
        for (var index = first; index < end; index++)
        {
            var call = queue[index];
            var shape = GateShapes.Of(call);
            var isAlone = call.Controls.IsEmpty && call.Targets.Length == 1;
            if (call.Controls.IsEmpty && (isAlone ? shape == GateShape.Branching : shape == GateShape.Permutation))
            {
                // A lone branching gate waits for the wire's next use, and a swap may bring one along.
                mayBeDeferred.UnionWith(call.Targets.ToArray());
            }

            foreach (var wire in call.Controls)
            {
                Note(wire, mayBeDeferred.Contains(wire));
            }

            foreach (var wire in call.Targets)
            {
                Note(wire, isAlone ? shape == GateShape.Permutation : shape != GateShape.Diagonal || mayBeDeferred.Contains(wire));
            }

            void Note(int wire, bool mayChange)
            {
                if (mayChange)
                {
                    lastChange[wire] = index;
                }
            }
        }
    }

    // Gives a state that may be changed, or null if too many rows can still meet.
    private SparseState? Thin(SparseState whole, int index, ref double share)
    {
        var table = whole.Table;
        var chosen = (int)(random.NextDouble() * table.Count);
        var mask = table.Select([]);
        var rows = table.Count;
        for (var wire = 0; wire < table.Columns.Length && rows > FollowedRows; wire++)
        {
            if (!table.IsConstant(wire) && IsFinal(whole, wire, index))
            {
                chosenBy.Add(wire);
                rows = mask.Narrow(wire, BitColumns.IsSet(table.Find(wire), chosen)).Count;
            }
        }

        share *= (double)rows / table.Count;
        return rows > mostFollowedRows ? null
            : rows == table.Count && whole != state ? whole
            : whole.Part(mask.Bits, chosenBy);
    }

    private bool IsFinal(SparseState current, int wire, int index)
    {
        var last = lastChange.GetValueOrDefault(wire, -1);
        var call = queue[index];
        return last < index
            || (last == index && !current.Deferred.Has(wire) && (GateShapes.Of(call) == GateShape.Diagonal || !call.Targets.Contains(wire)));
    }
}
