using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace QGen.Engines.Dense;

/// <summary>A register of AVX2.</summary>
internal readonly struct Lanes256<T>(Vector256<T> lanes) : IVector<Lanes256<T>>
    where T : unmanaged, INumberBase<T>
{
    private readonly Vector256<T> lanes = lanes;

    public static int LaneBits => typeof(T) == typeof(float) ? 3 : 2;

    // Masks and shuffles work on 32-bit words, of which a double has two.
    private static int Words => typeof(T) == typeof(float) ? 1 : 2;

    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left.lanes + right.lanes);

    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) => new(left.lanes * right.lanes);

    public static Lanes256<T> Broadcast(double value) => new(Vector256.Create(T.CreateTruncating(value)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> AddProduct(Lanes256<T> sum, Lanes256<T> left, Lanes256<T> right) => new(typeof(T) == typeof(float)
        ? Vector256.MultiplyAddEstimate(left.lanes.AsSingle(), right.lanes.AsSingle(), sum.lanes.AsSingle()).As<float, T>()
        : Vector256.MultiplyAddEstimate(left.lanes.AsDouble(), right.lanes.AsDouble(), sum.lanes.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> SubtractProduct(Lanes256<T> sum, Lanes256<T> left, Lanes256<T> right) =>
        !Fma.IsSupported ? AddProduct(sum, new(-left.lanes), right) : new(typeof(T) == typeof(float)
            ? Fma.MultiplyAddNegated(left.lanes.AsSingle(), right.lanes.AsSingle(), sum.lanes.AsSingle()).As<float, T>()
            : Fma.MultiplyAddNegated(left.lanes.AsDouble(), right.lanes.AsDouble(), sum.lanes.AsDouble()).As<double, T>());

    public static double Sum(Lanes256<T> vector) => double.CreateTruncating(Vector256.Sum(vector.lanes));

    public static Lanes256<T> LanesWhere(int mask, int value) =>
        new(Vector256.Equals(Vector256<int>.Indices & Vector256.Create(mask * Words), Vector256.Create(value * Words)).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Select(Lanes256<T> lanes, Lanes256<T> chosen, Lanes256<T> others) =>
        new(Avx.IsSupported
            ? Avx.BlendVariable(others.lanes.AsSingle(), chosen.lanes.AsSingle(), lanes.lanes.AsSingle()).As<float, T>()
            : Vector256.ConditionalSelect(lanes.lanes, chosen.lanes, others.lanes));

    public static Lanes256<T> Partners(int mask) => new((Vector256<int>.Indices ^ Vector256.Create(mask * Words)).As<int, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Shuffle(Lanes256<T> vector, Lanes256<T> partners) =>
        new(Vector256.ShuffleNative(vector.lanes.AsSingle(), partners.lanes.AsInt32()).As<float, T>());
}
