namespace QGen.Engines.Dense;

/// <summary>A register of real numbers, its lanes. Kernels are written once against this, and compiled for each width and precision.</summary>
/// <remarks>The runtime's own interface over its vector types is not public, so each width has an adapter.</remarks>
internal interface IVector<TSelf>
    where TSelf : unmanaged, IVector<TSelf>
{
    /// <summary>The base 2 logarithm of the number of lanes.</summary>
    static abstract int LaneBits { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf Broadcast(double value);

    /// <summary>sum + left * right.</summary>
    static abstract TSelf AddProduct(TSelf sum, TSelf left, TSelf right);

    /// <summary>sum - left * right.</summary>
    static abstract TSelf SubtractProduct(TSelf sum, TSelf left, TSelf right);

    static abstract double Sum(TSelf vector);

    /// <summary>For <see cref="Select"/>: the lanes whose number, masked, equals <paramref name="value"/>.</summary>
    static abstract TSelf LanesWhere(int mask, int value);

    static abstract TSelf Select(TSelf lanes, TSelf chosen, TSelf others);

    /// <summary>For <see cref="Shuffle"/>: each lane takes from the one whose number differs in the bits of <paramref name="mask"/>.</summary>
    static abstract TSelf Partners(int mask);

    static abstract TSelf Shuffle(TSelf vector, TSelf partners);
}
