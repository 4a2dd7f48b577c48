using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QGen.Engines.Sparse;

/// <summary>
/// Applies X gates with any controls to a table, 512 rows an operation. On a large table it collects them, and takes each
/// cache-sized tile of rows through the whole batch. <see cref="Flush"/> must precede any other use of the table's bits.
/// </summary>
internal sealed class FlipBatch(BasisTable table, int threads)
{
    private const int TileVectors = 32;
    private const int Capacity = 1024;
    private const long VectorOperationsForThreads = 1 << 16;

    private List<Step>? steps;
    private ulong[] conjunction = [];

    private int VectorCount => (table.Count + 511) >> 9;

    /// <summary>Flips the target where all controls are 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<int> controls, int target)
    {
        var first = controls.Length > 0 ? table.Find(controls[0]) : table.Ones;
        var second = controls.Length > 2 ? Conjunction(controls[1..]) : controls.Length == 2 ? table.Find(controls[1]) : first;
        if (first is not null && second is not null)
        {
            Submit(table.Column(target), first, second, overwrites: false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flush()
    {
        if (steps is { Count: > 0 })
        {
            RunSteps();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Run(in Step step, int firstVector, int vectors)
    {
        var target = Vectors(step.Target).Slice(firstVector, vectors);
        var first = Vectors(step.First).Slice(firstVector, target.Length);
        var second = Vectors(step.Second).Slice(firstVector, target.Length);
        var kept = step.Overwrites ? Vector512<ulong>.Zero : Vector512<ulong>.AllBitsSet;
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = (target[i] & kept) ^ (first[i] & second[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector512<ulong>> Vectors(ulong[] column) => MemoryMarshal.Cast<ulong, Vector512<ulong>>(column.AsSpan());

    // A column that is 1 where two or more wires all are, or null if it is sure to be 0.
    private ulong[]? Conjunction(ReadOnlySpan<int> wires)
    {
        conjunction = conjunction.Length == table.Ones.Length ? conjunction : new ulong[table.Ones.Length];
        var all = table.Find(wires[0]);
        foreach (var wire in wires[1..])
        {
            if (all is null || table.Find(wire) is not { } column)
            {
                return null;
            }

            Submit(conjunction, all, column, overwrites: true);
            all = conjunction;
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Submit(ulong[] target, ulong[] first, ulong[] second, bool overwrites)
    {
        if (table.Count <= 64)
        {
            target[0] = (overwrites ? 0 : target[0]) ^ (first[0] & second[0]);
        }
        else
        {
            SubmitWide(target, first, second, overwrites);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void SubmitWide(ulong[] target, ulong[] first, ulong[] second, bool overwrites)
    {
        if (VectorCount <= 2 * TileVectors)
        {
            Run(new(target, first, second, overwrites), 0, VectorCount);
            return;
        }

        (steps ??= []).Add(new(target, first, second, overwrites));
        if (steps.Count >= Capacity)
        {
            RunSteps();
        }
    }

    private void RunSteps()
    {
        var tiles = (VectorCount + TileVectors - 1) / TileVectors;
        var parts = (long)steps!.Count * VectorCount < VectorOperationsForThreads ? 1 : Math.Min(threads, tiles);
        if (parts == 1)
        {
            RunTiles(0, tiles);
        }
        else
        {
            RunInParallel(tiles, parts);
        }

        steps.Clear();
    }

    private void RunInParallel(int tiles, int parts) =>
        Parallel.For(0, parts, part => RunTiles(tiles * part / parts, tiles * (part + 1) / parts));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunTiles(int start, int end)
    {
        for (var tile = start; tile < end; tile++)
        {
            var vectors = Math.Min(TileVectors, VectorCount - (tile * TileVectors));
            foreach (ref readonly var step in CollectionsMarshal.AsSpan(steps))
            {
                Run(step, tile * TileVectors, vectors);
            }
        }
    }

    /// <summary>The target becomes First AND Second, or is flipped by it.</summary>
    private readonly record struct Step(ulong[] Target, ulong[] First, ulong[] Second, bool Overwrites);
}
