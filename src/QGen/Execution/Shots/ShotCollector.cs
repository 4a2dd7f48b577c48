using System.Runtime.InteropServices;
using QGen.Engines;

namespace QGen.Execution.Shots;

/// <summary>Draws the outcomes of a number of shots.</summary>
internal sealed class ShotCollector(SplitMix64 random, RunMonitor monitor) : IOutcomeCollector
{
    public Dictionary<string, int> Counts { get; } = [];

    public (double Zero, double One) Split(double weight, double probabilityOfZero, double probabilityOfOne)
    {
        var ones = 0;
        for (var shot = 0; shot < weight; shot++)
        {
            ones += random.NextDouble() < probabilityOfOne ? 1 : 0;
        }

        return (weight - ones, ones);
    }

    public void Collect(IStateEngine state, OutcomeKey key, double weight)
    {
        for (var left = (int)weight; left > 0;)
        {
            var draws = key.Wires.Length == 0 ? null : new Draws(state, key.Wires, left, random);
            var shots = draws?.Count ?? left;
            if (draws is null)
            {
                Add(key.For([]), shots);
            }
            else
            {
                Add(key, draws);
            }

            left -= shots;
            monitor.ShotsFinished(shots);
        }
    }

    // Equal neighbours share one key.
    private void Add(OutcomeKey key, Draws draws)
    {
        for (int first = 0, next = 1; first < draws.Count; first = next++)
        {
            while (next < draws.Count && draws[first].SequenceEqual(draws[next]))
            {
                next++;
            }

            Add(key.For(draws[first]), next - first);
        }
    }

    private void Add(string outcome, int shots) => CollectionsMarshal.GetValueRefOrAddDefault(Counts, outcome, out _) += shots;
}
