using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace QGen.Engines.Dense;

/// <summary>The same vector of both states: the circuit's own, and the observable's product with it.</summary>
internal struct Twins<TV>
    where TV : unmanaged, IVector<TV>
{
    public TV State;
    public TV Product;
}

/// <summary>Brings a tile of both states into the cache, in the order of its own axes, and takes it back.</summary>
[SkipLocalsInit]
internal readonly unsafe struct TileCopy<TV>(Tiling tiling, TV* state, TV* product)
    where TV : unmanaged, IVector<TV>
{
    private static int LaneMask => (1 << TV.LaneBits) - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Gather(ulong origin, Twins<TV>* copy, double scale)
    {
        var factor = TV.Broadcast(scale);
        var places = tiling.PlacesInRun;
        for (var run = 0; run < tiling.RunStarts.Length; run++)
        {
            var (start, first) = ((origin >> TV.LaneBits) ^ tiling.RunStarts[run], tiling.RunPlaces[run]);
            var states = state + start;
            var products = product + start;
            var ahead = Ahead(origin, run);
            for (var i = 0; i < places.Length; i++)
            {
                Prefetch(ahead + (ulong)i);
                var place = first ^ places[i];
                var partners = TV.Partners((int)place & LaneMask);
                var twins = copy + (place >> TV.LaneBits);
                twins->State = TV.Shuffle(states[i], partners) * factor;
                twins->Product = TV.Shuffle(products[i], partners) * factor;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Scatter(ulong origin, Twins<TV>* copy)
    {
        var places = tiling.PlacesInRun;
        for (var run = 0; run < tiling.RunStarts.Length; run++)
        {
            var (start, first) = ((origin >> TV.LaneBits) ^ tiling.RunStarts[run], tiling.RunPlaces[run]);
            var states = state + start;
            var products = product + start;
            var ahead = Ahead(origin, run);
            for (var i = 0; i < places.Length; i++)
            {
                Prefetch(ahead + (ulong)i);
                var place = first ^ places[i];
                var partners = TV.Partners((int)place & LaneMask);
                var twins = copy + (place >> TV.LaneBits);
                states[i] = TV.Shuffle(twins->State, partners);
                products[i] = TV.Shuffle(twins->Product, partners);
            }
        }
    }

    // The processor cannot guess where the next run starts.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Ahead(ulong origin, int run) =>
        (origin >> TV.LaneBits) ^ tiling.RunStarts[Math.Min(run + 2, tiling.RunStarts.Length - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(ulong vector)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(state + vector);
            Sse.Prefetch0(product + vector);
        }
    }
}
