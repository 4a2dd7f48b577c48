using System.Runtime.CompilerServices;

namespace QGen.Engines.Dense;

/// <summary>
/// Reorders commuting rotations into passes over memory, and those of a pass into groups with one flip.
/// </summary>
internal sealed class SweepPlanner
{
    private readonly SweepShape shape;
    private readonly PauliRotation[] rotations;

    // For each rotation, how many earlier ones it still has to wait for.
    private readonly int[] waits;
    private readonly List<int> ready = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SweepPlanner(SweepShape shape, PauliRotation[] rotations)
    {
        (this.shape, this.rotations, waits) = (shape, rotations, new int[rotations.Length]);
        for (var later = 0; later < rotations.Length; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                waits[later] += rotations[earlier].CommutesWith(rotations[later]) ? 0 : 1;
            }

            if (waits[later] == 0)
            {
                ready.Add(later);
            }
        }
    }

    public bool HasWork => ready.Count > 0;

    /// <summary>The groups of the next pass. Their flips fit in one tile.</summary>
    public List<List<PauliRotation>> NextPass()
    {
        var tile = new Subspace();
        for (var bit = 0; bit < shape.RunBits; bit++)
        {
            tile.Add(Bits.One(bit));
        }

        List<List<PauliRotation>> groups = [];
        while (groups.Count < SweepShape.MaxSteps && Choose(tile) is >= 0 and var place)
        {
            groups.Add(TakeGroup(rotations[ready[place]].Flip));
        }

        return groups;
    }

    // Diagonal gates fit any tile. They go last, so that many share a table.
    private int Choose(Subspace tile)
    {
        return Find(flip => flip != shape.DiagonalFlip && tile.Contains(flip >> shape.LaneBits))
            ?? Find(flip => flip != shape.DiagonalFlip && tile.TryAdd(shape.TileBits, flip >> shape.LaneBits))
            ?? Find(flip => flip == shape.DiagonalFlip)
            ?? -1;

        int? Find(Func<ulong, bool> suits) =>
            ready.FindIndex(index => suits(rotations[index].Flip)) is >= 0 and var place ? place : null;
    }

    // A rotation with too many controls for a table is a group of its own.
    private List<PauliRotation> TakeGroup(ulong flip)
    {
        var (key, group) = (new Subspace(), new List<PauliRotation>());
        for (var place = 0; place < ready.Count; place++)
        {
            var rotation = rotations[ready[place]];
            var fits = rotation.Flip == flip && key.TryAdd(shape.MaxKeyBits, rotation.Masks);
            if (fits || (rotation.Flip == flip && group.Count == 0))
            {
                group.Add(rotation);
                Take(place--);
                if (!fits)
                {
                    break;
                }
            }
        }

        return group;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int place)
    {
        var taken = ready[place];
        ready.RemoveAt(place);
        for (var later = taken + 1; later < rotations.Length; later++)
        {
            if (waits[later] > 0 && !rotations[taken].CommutesWith(rotations[later]) && --waits[later] == 0)
            {
                ready.Insert(~ready.BinarySearch(later), later);
            }
        }
    }
}
