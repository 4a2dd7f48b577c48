using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace QGen.Engines.Dense;

/// <summary>One complex number in each lane. With the real and imaginary parts in separate registers, arithmetic needs no shuffle.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct LaneBlock<TV>(TV real, TV imaginary)
    where TV : unmanaged, IVector<TV>
{
    public readonly TV Real = real;
    public readonly TV Imaginary = imaginary;

    [MethodImpl(AggressiveInlining)]
    public static LaneBlock<TV> operator *(LaneBlock<TV> left, LaneBlock<TV> right) => new(
        TV.SubtractProduct(left.Real * right.Real, left.Imaginary, right.Imaginary),
        TV.AddProduct(left.Real * right.Imaginary, left.Imaginary, right.Real));

    [MethodImpl(AggressiveInlining)]
    public static LaneBlock<TV> operator *(LaneBlock<TV> left, TV right) =>
        new(left.Real * right, left.Imaginary * right);

    public static LaneBlock<TV> Broadcast(Complex value) =>
        new(TV.Broadcast(value.Real), TV.Broadcast(value.Imaginary));

    [MethodImpl(AggressiveInlining)]
    public static LaneBlock<TV> Select(TV lanes, LaneBlock<TV> chosen, LaneBlock<TV> others) =>
        new(TV.Select(lanes, chosen.Real, others.Real), TV.Select(lanes, chosen.Imaginary, others.Imaginary));

    [MethodImpl(AggressiveInlining)]
    public LaneBlock<TV> Plus(LaneBlock<TV> block, TV factor) =>
        new(TV.AddProduct(Real, block.Real, factor), TV.AddProduct(Imaginary, block.Imaginary, factor));

    [MethodImpl(AggressiveInlining)]
    public LaneBlock<TV> Minus(LaneBlock<TV> block, TV factor) =>
        new(TV.SubtractProduct(Real, block.Real, factor), TV.SubtractProduct(Imaginary, block.Imaginary, factor));

    [MethodImpl(AggressiveInlining)]
    public LaneBlock<TV> Plus(LaneBlock<TV> block, LaneBlock<TV> factor) => new(
        TV.SubtractProduct(TV.AddProduct(Real, block.Real, factor.Real), block.Imaginary, factor.Imaginary),
        TV.AddProduct(TV.AddProduct(Imaginary, block.Real, factor.Imaginary), block.Imaginary, factor.Real));

    [MethodImpl(AggressiveInlining)]
    public LaneBlock<TV> Shuffled(TV partners) => new(TV.Shuffle(Real, partners), TV.Shuffle(Imaginary, partners));
}
