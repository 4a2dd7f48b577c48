using QGen.Engines;
using QGen.Engines.Sparse;

namespace QGen.Execution.Shots;

/// <summary>Independent draws of some wires from one state: one for each shot that shares its history.</summary>
internal sealed class Draws
{
    private const int MaxWords = 1 << 22;

    private readonly ulong[] samples;
    private readonly int width;

    /// <summary>Draws so many times, or as often as a fixed amount of memory allows.</summary>
    public Draws(IStateEngine state, int[] wires, int wanted, SplitMix64 random)
    {
        (Wires, width) = (wires, BitColumns.WordsFor(wires.Length));
        var uniforms = new double[Count = Math.Min(wanted, MaxWords / width)];
        foreach (ref var uniform in uniforms.AsSpan())
        {
            uniform = random.NextDouble();
        }

        Array.Sort(uniforms);
        samples = new ulong[Count * width];
        state.Sample(wires, uniforms, samples);
    }

    /// <summary>The wire of each bit of a draw, in ascending order.</summary>
    public int[] Wires { get; }

    /// <summary>The draws that have not been taken.</summary>
    public int Count { get; private set; }

    public long Bytes => (8L * samples.Length) + (4L * Wires.Length);

    /// <summary>One draw. Until any is taken, equal ones tend to be neighbours.</summary>
    public Span<ulong> this[int index] => samples.AsSpan(index * width, width);

    /// <summary>Takes one draw at random, so that the order of the shots tells nothing.</summary>
    public ReadOnlySpan<ulong> Take(SplitMix64 random)
    {
        var chosen = this[(int)(random.Next() % (ulong)Count)];
        var last = this[--Count];
        for (var i = 0; i < width; i++)
        {
            (chosen[i], last[i]) = (last[i], chosen[i]);
        }

        return last;
    }
}
