namespace QGen.Algorithms;

/// <summary>Orders terms so that those on different qubits run side by side.</summary>
/// <remarks>A term only passes terms that commute with it, so every product formula keeps its matrix.</remarks>
internal static class TermLayers
{
    // How many terms on a qubit a later one may pass, which keeps the work linear in the number of terms.
    private const int Reach = 128;

    public static PauliTerm[] Order(IEnumerable<PauliTerm> terms)
    {
        Dictionary<int, History> histories = [];
        List<(PauliTerm Term, int Layer)> placed = [];
        HashSet<int> busy = [];
        foreach (var term in terms)
        {
            History[] own =
                [.. term.Positions.Select(qubit => histories[qubit] = histories.GetValueOrDefault(qubit) ?? new())];
            var layer = own.Select(history => history.FirstOpenLayer).Append(0).Max();
            busy.Clear();
            foreach (var earlier in own.SelectMany(history => history.Recent.Reverse()))
            {
                busy.Add(earlier.Layer);
                layer = earlier.Layer >= layer && !earlier.Term.CommutesWith(term) ? earlier.Layer + 1 : layer;
            }

            while (busy.Contains(layer))
            {
                layer++;
            }

            placed.Add((term, layer));
            Array.ForEach(own, history => history.Add(term, layer));
        }

        return [.. placed.OrderBy(entry => entry.Layer).Select(entry => entry.Term)];
    }

    /// <summary>The terms on one qubit.</summary>
    private sealed class History
    {
        public Queue<(PauliTerm Term, int Layer)> Recent { get; } = [];

        /// <summary>The layer after those of the terms that are no longer recent.</summary>
        public int FirstOpenLayer { get; private set; }

        public void Add(PauliTerm term, int layer)
        {
            Recent.Enqueue((term, layer));
            if (Recent.Count > Reach)
            {
                FirstOpenLayer = Math.Max(FirstOpenLayer, Recent.Dequeue().Layer + 1);
            }
        }
    }
}
