using QGen.Simulation.Sparse;

namespace QGen.Simulation.Shots;

/// <summary>Independent draws of all live wires from one state, to be handed out once each.</summary>
internal sealed class DrawnStates
{
    private const int MaxWords = 1 << 22;

    private readonly ulong[] samples;
    private readonly int[] order;
    private readonly int width;
    private int used;

    public DrawnStates(IStateEngine state, int[] wires, int wanted, SplitMix64 random)
    {
        Wires = wires;
        width = BitColumns.WordsFor(wires.Length);
        var uniforms = new double[Math.Min(wanted, MaxWords / width)];
        var shotOfSample = new int[uniforms.Length];
        for (var shot = 0; shot < uniforms.Length; shot++)
        {
            (uniforms[shot], shotOfSample[shot]) = (random.NextDouble(), shot);
        }

        // The engine wants its numbers sorted, and the shots must get them in the order in which they were drawn.
        Array.Sort(uniforms, shotOfSample);
        samples = new ulong[uniforms.Length * width];
        state.Sample(wires, uniforms, samples);
        order = new int[uniforms.Length];
        for (var sample = 0; sample < order.Length; sample++)
        {
            order[shotOfSample[sample]] = sample;
        }
    }

    /// <summary>The wire of each bit of a draw, in ascending order.</summary>
    public int[] Wires { get; }

    public bool IsUsedUp => used == order.Length;

    public ReadOnlySpan<ulong> Next() => samples.AsSpan(order[used++] * width, width);
}
