using System.Runtime.CompilerServices;

namespace QGen.Engines.Dense;

/// <summary>Any rotations with one flip, in one sweep: a layer of diagonal gates, say, or a controlled gate.</summary>
/// <remarks>It keeps an overlap for each key of the table, from which those of all its rotations follow.</remarks>
[SkipLocalsInit]
internal sealed unsafe class TableStep<TV> : ISweepStep<TV>
    where TV : unmanaged, IVector<TV>
{
    // One word describes a pair of vectors. From its lowest bit: the first one's number, its key, and its failed
    // guards.
    private const int KeyShift = 16;
    private const int GuardShift = 26;
    private const int LowBits = 6;

    // Adding to one sum in memory again and again would stall, so the key changes with this many of the innermost bits.
    private const int SpreadBits = 2;
    private const int SmallTable = 16;

    private readonly AngleTable angles;
    private readonly double scale;
    private readonly TV* table;
    private readonly ulong[] guardMasks;
    private readonly ulong guardValues;
    private readonly ulong[] laneKeys;
    private readonly ulong[] lowWords;
    private readonly ulong[] highWords;
    private readonly ulong vectorFlip;
    private readonly int laneFlip;
    private readonly int length;

    /// <param name="angles">The rotations.</param>
    /// <param name="tiling">The tiles.</param>
    /// <param name="table">Room for as many vectors as <see cref="TableLength"/> says.</param>
    /// <param name="scale">What the numbers have to be multiplied by.</param>
    public TableStep(AngleTable angles, Tiling tiling, TV* table, double scale)
    {
        (this.angles, this.scale) = (angles, scale);
        this.table = table;
        guardMasks = Array.ConvertAll(angles.Guards, guard => guard.Mask);
        guardValues = angles.Guards.Reverse().Aggregate(0UL, (bits, guard) => (bits << 1) | (guard.IsOdd ? 1UL : 0));
        laneKeys = Subspace.Combinations([.. Enumerable.Range(0, TV.LaneBits).Select(bit => KeyOf(Bits.One(bit)))]);

        var flip = tiling.PlaceOf(angles.Rotations[0].Flip);
        (vectorFlip, laneFlip) = (flip >> TV.LaneBits, (int)(flip & Bits.Below(TV.LaneBits)));
        List<ulong> words = [];
        foreach (var axis in Bits.Of(Bits.Below(tiling.Axes.Length) & ~(vectorFlip & (0 - vectorFlip))))
        {
            words.Add(Bits.One(axis) | WordOf(tiling.Axes[axis]));
        }

        length = angles.Length << Spread(words);
        lowWords = Subspace.Combinations([.. words.Take(LowBits)]);
        highWords = Subspace.Combinations([.. words.Skip(LowBits)]);
        FillTable(Array.ConvertAll(angles.Angles(), Math.SinCos));
    }

    private interface IPairing
    {
        static abstract void Undo(Twins<TV>* own, Twins<TV>* other, TV partners, TV cosine, TV sine, TV* sum);
    }

    public int SumCount => angles.Length;

    /// <summary>The most vectors that a table takes: a cosine and a sine for each key.</summary>
    public static int TableLength(int keyBits) => 2 << (keyBits + SpreadBits);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Twins<TV>* tile, ulong origin, Span<double> sums)
    {
        var room = stackalloc TV[length + 1];
        var bins = (TV*)(((nint)room + sizeof(TV)) & -sizeof(TV));
        new Span<TV>(bins, length).Clear();
        var first = WordOf(origin) ^ (guardValues << GuardShift);
        if (laneFlip == 0)
        {
            Sweep<SameLanes>(tile, first, bins);
        }
        else if (vectorFlip != 0)
        {
            Sweep<OtherLanes>(tile, first, bins);
        }
        else
        {
            Sweep<WithinVector>(tile, first, bins);
        }

        for (var lane = 0; lane < laneKeys.Length; lane++)
        {
            var laneKey = (int)laneKeys[lane];
            for (var key = 0; key < length; key++)
            {
                sums[(key ^ laneKey) & (sums.Length - 1)] += ((double*)(bins + key))[lane];
            }
        }
    }

    public IEnumerable<(PauliRotation Rotation, double Overlap)> Overlaps(ArraySegment<double> sums) =>
        angles.Rotations.Select((rotation, index) => (rotation, angles.Overlap(index, sums) * scale * scale));

    // Moves words that change the key to the front. If there are too few, it adds bits to the key, and says how many.
    private int Spread(List<ulong> words)
    {
        var (keys, added) = (new Subspace(), 0);
        for (var front = 0; front < Math.Min(SpreadBits, words.Count); front++)
        {
            var found = words.FindIndex(front, word => keys.Add((word & Bits.Below(GuardShift)) >> KeyShift));
            if (found >= 0 && angles.Length > SmallTable)
            {
                (words[front], words[found]) = (words[found], words[front]);
            }
            else
            {
                words[front] |= (ulong)angles.Length << (KeyShift + added++);
            }
        }

        return added;
    }

    private ulong KeyOf(ulong index) => Subspace.Parities(angles.KeyMasks, index);

    private ulong WordOf(ulong index) =>
        (KeyOf(index) << KeyShift) | (Subspace.Parities(guardMasks, index) << GuardShift);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTable((double Sin, double Cos)[] turns)
    {
        for (var key = 0; key < length; key++)
        {
            for (var lane = 0; lane < laneKeys.Length; lane++)
            {
                var (sine, cosine) = turns[(key ^ (int)laneKeys[lane]) & (turns.Length - 1)];
                ((double*)(table + (2 * key)))[lane] = cosine;
                ((double*)(table + (2 * key) + 1))[lane] = sine;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Sweep<TPairing>(Twins<TV>* tile, ulong first, TV* bins)
        where TPairing : struct, IPairing
    {
        var (partners, flip, lows) = (TV.Partners(laneFlip), vectorFlip, lowWords);
        var turns = table;
        foreach (var high in highWords)
        {
            foreach (var low in lows)
            {
                var word = first ^ high ^ low;
                if (word < 1UL << GuardShift)
                {
                    var (own, key) = ((ulong)(ushort)word, word >> KeyShift);
                    var turn = turns + (2 * key);
                    TPairing.Undo(tile + own, tile + (own ^ flip), partners, turn[0], turn[1], bins + key);
                }
            }
        }
    }

    private readonly struct SameLanes : IPairing
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Undo(Twins<TV>* own, Twins<TV>* other, TV partners, TV cosine, TV sine, TV* sum)
        {
            TV state = own->State, product = own->Product, otherState = other->State, otherProduct = other->Product;
            *sum += TV.SubtractProduct(otherProduct * state, product, otherState);
            own->State = TV.AddProduct(state * cosine, otherState, sine);
            own->Product = TV.AddProduct(product * cosine, otherProduct, sine);
            other->State = TV.SubtractProduct(otherState * cosine, state, sine);
            other->Product = TV.SubtractProduct(otherProduct * cosine, product, sine);
        }
    }

    private readonly struct OtherLanes : IPairing
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Undo(Twins<TV>* own, Twins<TV>* other, TV partners, TV cosine, TV sine, TV* sum)
        {
            TV state = own->State, product = own->Product;
            TV otherState = TV.Shuffle(other->State, partners), otherProduct = TV.Shuffle(other->Product, partners);
            *sum += TV.SubtractProduct(otherProduct * state, product, otherState);
            own->State = TV.AddProduct(state * cosine, otherState, sine);
            own->Product = TV.AddProduct(product * cosine, otherProduct, sine);
            other->State = TV.Shuffle(TV.SubtractProduct(otherState * cosine, state, sine), partners);
            other->Product = TV.Shuffle(TV.SubtractProduct(otherProduct * cosine, product, sine), partners);
        }
    }

    // The two numbers of a pair have opposite parities, so the table and the keys hold the second one's minus signs.
    private readonly struct WithinVector : IPairing
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Undo(Twins<TV>* own, Twins<TV>* other, TV partners, TV cosine, TV sine, TV* sum)
        {
            TV state = own->State, product = own->Product, otherProduct = TV.Shuffle(product, partners);
            *sum += otherProduct * state;
            own->State = TV.AddProduct(state * cosine, TV.Shuffle(state, partners), sine);
            own->Product = TV.AddProduct(product * cosine, otherProduct, sine);
        }
    }
}
