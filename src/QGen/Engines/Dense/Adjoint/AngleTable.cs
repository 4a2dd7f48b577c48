using System.Runtime.CompilerServices;

namespace QGen.Engines.Dense;

/// <summary>
/// Rotations with one flip, as one rotation whose angle depends on a few parities of the index, its key.
/// </summary>
internal sealed class AngleTable
{
    // The same rotations, with masks on the key.
    private readonly (ulong Parity, ParityCondition[] Conditions)[] signs;

    public AngleTable(List<PauliRotation> rotations, ulong laneMask)
    {
        Rotations = rotations;
        var conditions = rotations.ConvertAll(rotation => rotation.Conditions);
        if (rotations is [var alone])
        {
            (conditions[0], Guards) = SplitOffGuards(alone.Conditions, laneMask);
        }

        var key = new Subspace();
        signs = [.. rotations.Zip(conditions, (rotation, own) => (
            OnKey(rotation.Parity),
            Array.ConvertAll(own, condition => condition with { Mask = OnKey(condition.Mask) })))];
        KeyMasks = [.. key.Basis];

        ulong OnKey(ulong mask)
        {
            key.Add(mask);
            return key.CoordinatesOf(mask);
        }
    }

    public List<PauliRotation> Rotations { get; }

    public ulong[] KeyMasks { get; }

    /// <summary>Conditions outside the key, which hold for whole vectors. Where one fails, nothing happens.</summary>
    public ParityCondition[] Guards { get; } = [];

    public int Length => 1 << KeyMasks.Length;

    /// <summary>Adds up the angle for each key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Angles()
    {
        var angles = new double[Length];
        for (var rotation = 0; rotation < signs.Length; rotation++)
        {
            for (var key = 0; key < angles.Length; key++)
            {
                angles[key] += SignAt(rotation, key) * Rotations[rotation].Angle;
            }
        }

        return angles;
    }

    /// <summary>The overlap of one rotation, from that for each key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Overlap(int rotation, ReadOnlySpan<double> overlaps)
    {
        var sum = 0.0;
        for (var key = 0; key < overlaps.Length; key++)
        {
            sum += SignAt(rotation, key) * overlaps[key];
        }

        return sum;
    }

    // By elimination, at most one condition for each lane bit looks at the lanes, however many controls there are.
    private static (ParityCondition[] OnLanes, ParityCondition[] Guards) SplitOffGuards(
        ParityCondition[] conditions, ulong laneMask)
    {
        List<ParityCondition> onLanes = [], guards = [];
        foreach (var condition in conditions)
        {
            var rest = onLanes.Aggregate(condition, (rest, earlier) => Bits.Has(rest.Mask, Bits.Lowest(earlier.Mask))
                ? new(rest.Mask ^ earlier.Mask, rest.IsOdd ^ earlier.IsOdd)
                : rest);
            ((rest.Mask & laneMask) == 0 ? guards : onLanes).Add(rest);
        }

        return ([.. onLanes], [.. guards]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SignAt(int rotation, int key)
    {
        var (parity, conditions) = signs[rotation];
        foreach (var condition in conditions)
        {
            if (!condition.HoldsAt((ulong)key))
            {
                return 0;
            }
        }

        return 1 - (2 * (Bits.Count(parity & (ulong)key) & 1));
    }
}
