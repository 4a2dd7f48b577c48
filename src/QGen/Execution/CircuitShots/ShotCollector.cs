using System.Runtime.InteropServices;
using QGen.Engines;
using QGen.Execution.Shots;

namespace QGen.Execution.CircuitShots;

/// <summary>Draws the outcomes of a number of shots.</summary>
internal sealed class ShotCollector(SplitMix64 random, RunMonitor monitor) : IOutcomeCollector
{
    public Dictionary<string, int> Counts { get; } = [];

    public void Divide(IStateEngine state, int[] wires, double weight, ShareVisitor visitor)
    {
        if (wires.Length == 0)
        {
            visitor([], weight);
            return;
        }

        for (var left = (int)weight; left > 0;)
        {
            var draws = new Draws(state, wires, left, random);
            for (int first = 0, next = 1; first < draws.Count; first = next++)
            {
                while (next < draws.Count && draws[first].SequenceEqual(draws[next]))
                {
                    next++;
                }

                visitor(draws[first], next - first);
            }

            left -= draws.Count;
        }
    }

    public void Collect(IStateEngine state, OutcomeKey key, double weight) =>
        Divide(state, key.Wires, weight, (basisState, shots) =>
        {
            Add(key, basisState, (int)shots);
            monitor.ShotsFinished((int)shots);
        });

    private void Add(OutcomeKey key, ReadOnlySpan<ulong> basisState, int shots)
    {
        var outcome = key.For(basisState);
        for (var left = key.Readouts.Count > 0 ? shots : 0; left > 0; left--)
        {
            char[]? reported = null;
            foreach (var (position, error) in key.Readouts)
            {
                if (random.NextDouble() < OutcomeKey.ChanceOfFlip(outcome[position], error))
                {
                    (reported ??= outcome.ToCharArray())[position] = OutcomeKey.Flipped(outcome[position]);
                }
            }

            if (reported is not null)
            {
                Add(new string(reported), 1);
                shots--;
            }
        }

        if (shots > 0)
        {
            Add(outcome, shots);
        }
    }

    private void Add(string outcome, int shots) =>
        CollectionsMarshal.GetValueRefOrAddDefault(Counts, outcome, out _) += shots;
}
