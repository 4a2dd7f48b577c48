using System.Numerics;

namespace QGen.Engines.Dense;

/// <summary>Reads the distribution of a state. Sums are formed over fixed pieces and in a fixed order, whichever thread takes a piece.</summary>
internal static unsafe class Weights
{
    // Few enough blocks for a sum in single precision to stay accurate, and for a sample to be found by walking through them.
    private const int GroupBlockBits = 7;

    /// <summary>The weight of the indices that fit a pattern, and of the others.</summary>
    public static (double Matching, double Others) Split(StateVector state, ulong mask, ulong values) =>
        state.Layout.Count <= state.Shape.TileQubits ? Split(state, 0, state.Length, mask, values) : SplitByTiles(state, mask, values);

    /// <summary>Finds the index at each of the ascending places in the cumulative distribution. An index of weight 0 is never found.</summary>
    /// <param name="state">The state.</param>
    /// <param name="places">The places.</param>
    /// <param name="areFractions">Whether they are fractions of the total weight.</param>
    /// <param name="indices">Receives the indices.</param>
    public static void Find(StateVector state, ReadOnlySpan<double> places, bool areFractions, Span<ulong> indices)
    {
        var (weights, size) = (OfGroups(state), GroupSize(state));
        var unit = areFractions ? weights.Sum() : 1;
        var lastGroup = Array.FindLastIndex(weights, weight => weight > 0);
        var (shot, before, norm) = (0, 0.0, Of(state.Factor));
        for (var group = 0; group <= lastGroup && shot < places.Length; before += weights[group++])
        {
            var end = group == lastGroup ? double.PositiveInfinity : before + weights[group];
            var (next, found, reached) = (group * size, group * size, before);
            for (; shot < places.Length && places[shot] * unit < end; shot++)
            {
                for (; reached <= places[shot] * unit && next < (group + 1) * size; next++)
                {
                    var weight = Of(state.Amplitudes[next]) * norm;
                    (found, reached) = (weight > 0 ? next : found, reached + weight);
                }

                indices[shot] = (ulong)found;
            }
        }
    }

    public static long CountAbove(StateVector state, double weight, long limit)
    {
        var (count, size) = (0L, GroupSize(state));
        for (var start = 0L; start < state.Length && count < limit; start += size)
        {
            // The margin is for the rounding of the group's sum.
            if (2 * Split(state, start, size, 0, 0).Matching >= weight)
            {
                for (var index = start; index < start + size; index++)
                {
                    count += Of(state[index]) > weight ? 1 : 0;
                }
            }
        }

        return Math.Min(count, limit);
    }

    private static double Of(Complex amplitude) => (amplitude.Real * amplitude.Real) + (amplitude.Imaginary * amplitude.Imaginary);

    private static long GroupSize(StateVector state) =>
        1L << Math.Min(state.Shape.LaneBits + GroupBlockBits, Math.Min(state.Layout.Count, state.Shape.TileQubits));

    private static double[] OfGroups(StateVector state)
    {
        var size = GroupSize(state);
        var weights = new double[state.Length / size];
        var tiles = Math.Max(1, state.Length >> state.Shape.TileQubits);
        var groups = weights.Length / tiles;
        state.Workers.Run(tiles, sweeps: 1, (_, tile) =>
        {
            for (var group = tile * groups; group < (tile + 1) * groups; group++)
            {
                weights[group] = Split(state, group * size, size, 0, 0).Matching;
            }
        });
        return weights;
    }

    private static (double Matching, double Others) SplitByTiles(StateVector state, ulong mask, ulong values)
    {
        var size = 1L << state.Shape.TileQubits;
        var parts = new (double Matching, double Others)[state.Length / size];
        state.Workers.Run(parts.Length, sweeps: 1, (_, tile) => parts[tile] = Split(state, tile * size, size, mask, values));
        return (parts.Sum(part => part.Matching), parts.Sum(part => part.Others));
    }

    private static (double Matching, double Others) Split(StateVector state, long start, long count, ulong mask, ulong values)
    {
        // Stored amplitudes may be too large to square. A power of two brings them back exactly.
        var norm = Of(state.Factor);
        var power = Math.ScaleB(1, Math.ILogB(norm) / 2);
        var (matching, others, size) = (0.0, 0.0, GroupSize(state));
        for (var group = start; group < start + count; group += size)
        {
            var part = state.Shape.Kernels.Weigh(state.Amplitudes.Data, (ulong)group, (ulong)size, mask, values, power);
            (matching, others) = (matching + part.Matching, others + part.Others);
        }

        var rest = norm / (power * power);
        return (matching * rest, others * rest);
    }
}
