namespace QGen.Engines.Dense;

/// <summary>A state vector that the automatic engine can fill, and that can be one slice of a distributed state.</summary>
internal interface IDenseEngine : IStateEngine, ILoadable
{
    /// <summary>Counts the amplitudes whose squared magnitude is above <paramref name="weight"/>, and stops at <paramref name="limit"/>.</summary>
    long CountAmplitudes(double weight, long limit);

    /// <summary>Multiplies every amplitude by a factor, which may be 0.</summary>
    void Scale(double factor);

    /// <summary>Runs the queued gates, and gives the live wires in the order of their bits in memory, lowest first.</summary>
    int[] SettleLayout();

    /// <summary>Runs the queued gates, and reorders the state to another engine's layout. Layouts that agree cost no pass.</summary>
    void AdoptLayout(ReadOnlySpan<int> layout);

    /// <summary>Hands out the amplitudes where a wire is <paramref name="bit"/>, and takes back what the callback leaves in their place.</summary>
    /// <remarks>
    /// They come in the layout's order, in chunks of at most 4 MiB, as pairs of a real and an imaginary part in the engine's precision.
    /// Straight after <see cref="SettleLayout"/> or <see cref="AdoptLayout"/>, the layout is that one.
    /// </remarks>
    void ExchangeHalf(int wire, bool bit, Action<Span<byte>> exchange);
}
