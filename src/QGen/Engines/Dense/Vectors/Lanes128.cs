using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace QGen.Engines.Dense;

/// <summary>A register of NEON or SSE.</summary>
internal readonly struct Lanes128<T>(Vector128<T> lanes) : IVector<Lanes128<T>>
    where T : unmanaged, INumberBase<T>
{
    private readonly Vector128<T> lanes = lanes;

    public static int LaneBits => typeof(T) == typeof(float) ? 2 : 1;

    // Masks and shuffles work on 32-bit words, of which a double has two.
    private static int Words => typeof(T) == typeof(float) ? 1 : 2;

    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left.lanes + right.lanes);

    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) => new(left.lanes * right.lanes);

    public static Lanes128<T> Broadcast(double value) => new(Vector128.Create(T.CreateTruncating(value)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> AddProduct(Lanes128<T> sum, Lanes128<T> left, Lanes128<T> right) => new(typeof(T) == typeof(float)
        ? Vector128.MultiplyAddEstimate(left.lanes.AsSingle(), right.lanes.AsSingle(), sum.lanes.AsSingle()).As<float, T>()
        : Vector128.MultiplyAddEstimate(left.lanes.AsDouble(), right.lanes.AsDouble(), sum.lanes.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> SubtractProduct(Lanes128<T> sum, Lanes128<T> left, Lanes128<T> right) =>
        !Fma.IsSupported ? AddProduct(sum, new(-left.lanes), right) : new(typeof(T) == typeof(float)
            ? Fma.MultiplyAddNegated(left.lanes.AsSingle(), right.lanes.AsSingle(), sum.lanes.AsSingle()).As<float, T>()
            : Fma.MultiplyAddNegated(left.lanes.AsDouble(), right.lanes.AsDouble(), sum.lanes.AsDouble()).As<double, T>());

    public static double Sum(Lanes128<T> vector) => double.CreateTruncating(Vector128.Sum(vector.lanes));

    public static Lanes128<T> LanesWhere(int mask, int value) =>
        new(Vector128.Equals(Vector128<int>.Indices & Vector128.Create(mask * Words), Vector128.Create(value * Words)).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Select(Lanes128<T> lanes, Lanes128<T> chosen, Lanes128<T> others) =>
        new(Vector128.ConditionalSelect(lanes.lanes, chosen.lanes, others.lanes));

    public static Lanes128<T> Partners(int mask) => new((Vector128<int>.Indices ^ Vector128.Create(mask * Words)).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Shuffle(Lanes128<T> vector, Lanes128<T> partners) =>
        new(Vector128.ShuffleNative(vector.lanes.AsSingle(), partners.lanes.AsInt32()).As<float, T>());
}
