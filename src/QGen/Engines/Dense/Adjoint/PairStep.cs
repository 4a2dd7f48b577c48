using System.Runtime.CompilerServices;

namespace QGen.Engines.Dense;

/// <summary>Two rotations with no control, in one sweep over fours of vectors.</summary>
/// <remarks>It leaves out their cosines, so that each number takes one fused multiply-add for each.</remarks>
[SkipLocalsInit]
internal sealed unsafe class PairStep<TV> : ISweepStep<TV>
    where TV : unmanaged, IVector<TV>
{
    /// <summary>The vectors of its table.</summary>
    public const int TableLength = 32;

    private readonly PauliRotation first;
    private readonly PauliRotation second;
    private readonly Turn* turns;
    private readonly double scale;
    private readonly (nuint First, nuint Second) flips;
    private readonly (nuint First, nuint Second) parities;
    private readonly nuint free;

    /// <param name="first">The rotation to undo first.</param>
    /// <param name="second">One with another flip. Neither changes a lane of the copy.</param>
    /// <param name="tiling">The tiles.</param>
    /// <param name="table">Room for its table.</param>
    /// <param name="scale">What the numbers have to be multiplied by when it begins.</param>
    public PairStep(PauliRotation first, PauliRotation second, Tiling tiling, TV* table, double scale)
    {
        (this.first, this.second, this.scale) = (first, second, scale);
        turns = (Turn*)table;
        var (one, two) = (tiling.PlaceOf(first.Flip) >> TV.LaneBits, tiling.PlaceOf(second.Flip) >> TV.LaneBits);
        var both = new Subspace();
        both.TryAdd(maxRank: 2, one, two);
        flips = (Offset(one), Offset(two));
        free = Offset(Bits.Below(tiling.Axes.Length) & ~both.Pivots);
        parities = (
            Offset(Subspace.Parities(tiling.Axes, first.Parity)),
            Offset(Subspace.Parities(tiling.Axes, second.Parity)));

        // Four turns for each pair of parities: each rotation has two pairs of vectors, which the other's flip joins.
        for (var key = 0; key < 4; key++)
        {
            var (isFirstOdd, isSecondOdd) = ((key & 1) != 0, (key & 2) != 0);
            turns[4 * key] = new(first, isFirstOdd);
            turns[(4 * key) + 1] = new(first, isFirstOdd ^ Bits.IsOdd(first.Parity & second.Flip));
            turns[(4 * key) + 2] = new(second, isSecondOdd);
            turns[(4 * key) + 3] = new(second, isSecondOdd ^ Bits.IsOdd(second.Parity & first.Flip));
        }
    }

    public int SumCount => 2;

    /// <summary>What the numbers have to be multiplied by when it has finished.</summary>
    public double ScaleAfter => scale * Math.Cos(first.Angle) * Math.Cos(second.Angle);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Twins<TV>* tile, ulong origin, Span<double> sums)
    {
        var (firstSum, secondSum) = (TV.Broadcast(0), TV.Broadcast(0));
        var firstKey = (int)Subspace.Parities([first.Parity, second.Parity], origin);
        var (firstFlip, secondFlip, firstParity, secondParity) =
            (flips.First, flips.Second, parities.First, parities.Second);
        var (start, mask, i) = ((nuint)tile, free, (nuint)0);
        var table = turns;
        do
        {
            var key = firstKey ^ (Bits.Count(i & firstParity) & 1) ^ ((Bits.Count(i & secondParity) & 1) << 1);
            var turn = table + (4 * (uint)key);
            var a = (Twins<TV>*)(start + i);
            var b = (Twins<TV>*)(start + (i ^ firstFlip));
            var c = (Twins<TV>*)(start + (i ^ secondFlip));
            var d = (Twins<TV>*)(start + (i ^ firstFlip ^ secondFlip));
            TV sa = a->State, pa = a->Product, sb = b->State, pb = b->Product;
            turn[0].Undo(ref sa, ref pa, ref sb, ref pb, ref firstSum);
            TV sc = c->State, pc = c->Product, sd = d->State, pd = d->Product;
            turn[1].Undo(ref sc, ref pc, ref sd, ref pd, ref firstSum);
            turn[2].Undo(ref sa, ref pa, ref sc, ref pc, ref secondSum);
            (a->State, a->Product, c->State, c->Product) = (sa, pa, sc, pc);
            turn[3].Undo(ref sb, ref pb, ref sd, ref pd, ref secondSum);
            (b->State, b->Product, d->State, d->Product) = (sb, pb, sd, pd);
            i = (i - mask) & mask;
        }
        while (i != 0);

        sums[0] += TV.Sum(firstSum);
        sums[1] += TV.Sum(secondSum);
    }

    public IEnumerable<(PauliRotation Rotation, double Overlap)> Overlaps(ArraySegment<double> sums)
    {
        var between = scale * Math.Cos(first.Angle);
        return [(first, sums[0] * scale * scale), (second, sums[1] * between * between)];
    }

    private static nuint Offset(ulong vectors) => (nuint)vectors * (nuint)sizeof(Twins<TV>);

    private readonly struct Turn
    {
        private readonly TV sign;
        private readonly TV tangent;

        public Turn(PauliRotation rotation, bool isOdd)
        {
            sign = LaneSigns.Of<TV>(rotation.Parity) * TV.Broadcast(isOdd ? -1 : 1);
            tangent = sign * TV.Broadcast(Math.Tan(rotation.Angle));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Undo(ref TV state, ref TV product, ref TV otherState, ref TV otherProduct, ref TV sum)
        {
            sum = TV.AddProduct(sum, TV.SubtractProduct(otherProduct * state, product, otherState), sign);
            var (slope, oldState, oldProduct) = (tangent, state, product);
            state = TV.AddProduct(state, otherState, slope);
            product = TV.AddProduct(product, otherProduct, slope);
            otherState = TV.SubtractProduct(otherState, oldState, slope);
            otherProduct = TV.SubtractProduct(otherProduct, oldProduct, slope);
        }
    }
}
