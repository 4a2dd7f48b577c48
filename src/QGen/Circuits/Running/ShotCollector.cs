using System.Runtime.InteropServices;
using QGen.Simulation;

namespace QGen.Circuits;

/// <summary>Draws the outcomes of a number of shots.</summary>
internal sealed class ShotCollector(SplitMix64 random, RunMonitor monitor) : IOutcomeCollector
{
    private const int WordsAtOnce = 1 << 22;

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
        var words = (key.Wires.Length + 63) / 64;
        for (var left = (int)weight; left > 0;)
        {
            var shots = words == 0 ? left : Math.Min(left, WordsAtOnce / words);
            if (words == 0)
            {
                Add(key.For([]), shots);
            }
            else
            {
                Draw(state, key, shots, words);
            }

            left -= shots;
            monitor.ShotsFinished(shots);
        }
    }

    private void Draw(IStateEngine state, OutcomeKey key, int shots, int words)
    {
        var uniforms = new double[shots];
        foreach (ref var uniform in uniforms.AsSpan())
        {
            uniform = random.NextDouble();
        }

        Array.Sort(uniforms);
        var samples = new ulong[shots * words];
        state.Sample(key.Wires, uniforms, samples);

        // Equal samples tend to be neighbours, and share one key.
        for (int first = 0, next = 1; first < shots; first = next++)
        {
            var sample = samples.AsSpan(first * words, words);
            while (next < shots && sample.SequenceEqual(samples.AsSpan(next * words, words)))
            {
                next++;
            }

            Add(key.For(sample), next - first);
        }
    }

    private void Add(string outcome, int shots) => CollectionsMarshal.GetValueRefOrAddDefault(Counts, outcome, out _) += shots;
}
