using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace QGen.Engines.Dense;

/// <summary>A register of AVX-512.</summary>
internal readonly struct Lanes512<T>(Vector512<T> lanes) : IVector<Lanes512<T>>
    where T : unmanaged, INumberBase<T>
{
    private readonly Vector512<T> lanes = lanes;

    public static int LaneBits => typeof(T) == typeof(float) ? 4 : 3;

    // Masks and shuffles work on 32-bit words, of which a double has two.
    private static int Words => typeof(T) == typeof(float) ? 1 : 2;

    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) => new(left.lanes + right.lanes);

    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) => new(left.lanes * right.lanes);

    public static Lanes512<T> Broadcast(double value) => new(Vector512.Create(T.CreateTruncating(value)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> AddProduct(Lanes512<T> sum, Lanes512<T> left, Lanes512<T> right) => new(typeof(T) == typeof(float)
        ? Vector512.MultiplyAddEstimate(left.lanes.AsSingle(), right.lanes.AsSingle(), sum.lanes.AsSingle()).As<float, T>()
        : Vector512.MultiplyAddEstimate(left.lanes.AsDouble(), right.lanes.AsDouble(), sum.lanes.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> SubtractProduct(Lanes512<T> sum, Lanes512<T> left, Lanes512<T> right) =>
        !Avx512F.IsSupported ? AddProduct(sum, new(-left.lanes), right) : new(typeof(T) == typeof(float)
            ? Avx512F.FusedMultiplyAddNegated(left.lanes.AsSingle(), right.lanes.AsSingle(), sum.lanes.AsSingle()).As<float, T>()
            : Avx512F.FusedMultiplyAddNegated(left.lanes.AsDouble(), right.lanes.AsDouble(), sum.lanes.AsDouble()).As<double, T>());

    public static double Sum(Lanes512<T> vector) => double.CreateTruncating(Vector512.Sum(vector.lanes));

    public static Lanes512<T> LanesWhere(int mask, int value) =>
        new(Vector512.Equals(Vector512<int>.Indices & Vector512.Create(mask * Words), Vector512.Create(value * Words)).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Select(Lanes512<T> lanes, Lanes512<T> chosen, Lanes512<T> others) =>
        new(Vector512.ConditionalSelect(lanes.lanes, chosen.lanes, others.lanes));

    public static Lanes512<T> Partners(int mask) => new((Vector512<int>.Indices ^ Vector512.Create(mask * Words)).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Shuffle(Lanes512<T> vector, Lanes512<T> partners) =>
        new(Vector512.ShuffleNative(vector.lanes.AsSingle(), partners.lanes.AsInt32()).As<float, T>());
}
