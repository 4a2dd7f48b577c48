using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QGen.Simulation.Sparse;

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

    /// <summary>Flips the target where all controls, and <paramref name="extraControl"/> unless it is negative, are 1.</summary>
    public void Add(ReadOnlySpan<int> controls, int target, int extraControl = -1)
    {
        var (first, second) = (table.Ones, table.Ones);
        if (extraControl >= 0 && (second = table.Find(extraControl)) is null)
        {
            return;
        }

        foreach (var control in controls)
        {
            if (table.Find(control) is not { } column)
            {
                return;
            }

            if (first != table.Ones)
            {
                conjunction = conjunction.Length == column.Length ? conjunction : new ulong[column.Length];
                Submit(new(conjunction, first, second, Overwrites: true));
                second = conjunction;
            }

            (first, second) = second == table.Ones ? (second, column) : (column, second);
        }

        Submit(new(table.Column(target), first, second, Overwrites: false));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flush()
    {
        if (steps is { Count: > 0 })
        {
            RunSteps();
        }
    }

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

    private static Span<Vector512<ulong>> Vectors(ulong[] column) => MemoryMarshal.Cast<ulong, Vector512<ulong>>(column.AsSpan());

    private int VectorCount => (table.Count + 511) >> 9;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Submit(in Step step)
    {
        if (table.Count <= 64)
        {
            step.Target[0] = (step.Overwrites ? 0 : step.Target[0]) ^ (step.First[0] & step.Second[0]);
        }
        else
        {
            SubmitWide(step);
        }
    }

    private void SubmitWide(in Step step)
    {
        if (VectorCount <= 2 * TileVectors)
        {
            Run(step, 0, VectorCount);
            return;
        }

        (steps ??= []).Add(step);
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
