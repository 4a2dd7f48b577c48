using System.Numerics;

namespace QGen.Engines.Dense;

/// <summary>A plain number, for processors without vector instructions.</summary>
internal readonly struct OneLane<T>(T number) : IVector<OneLane<T>>
    where T : unmanaged, INumberBase<T>
{
    private readonly T number = number;

    public static int LaneBits => 0;

    public static OneLane<T> operator +(OneLane<T> left, OneLane<T> right) => new(left.number + right.number);

    public static OneLane<T> operator *(OneLane<T> left, OneLane<T> right) => new(left.number * right.number);

    public static OneLane<T> Broadcast(double value) => new(T.CreateTruncating(value));

    public static OneLane<T> AddProduct(OneLane<T> sum, OneLane<T> left, OneLane<T> right) => new(sum.number + (left.number * right.number));

    public static OneLane<T> SubtractProduct(OneLane<T> sum, OneLane<T> left, OneLane<T> right) => new(sum.number - (left.number * right.number));

    public static double Sum(OneLane<T> vector) => double.CreateTruncating(vector.number);

    // With no lane bits every mask is empty: the one lane always matches, and is its own partner.
    public static OneLane<T> LanesWhere(int mask, int value) => default;

    public static OneLane<T> Select(OneLane<T> lanes, OneLane<T> chosen, OneLane<T> others) => chosen;

    public static OneLane<T> Partners(int mask) => default;

    public static OneLane<T> Shuffle(OneLane<T> vector, OneLane<T> partners) => vector;
}
