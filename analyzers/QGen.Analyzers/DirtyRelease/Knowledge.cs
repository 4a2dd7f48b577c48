namespace QGen.Analyzers.DirtyRelease;

/// <summary>What is known of one qubit: at most one of its two descriptions.</summary>
/// <param name="Bit">
/// The bit that it holds in each term of the state, as a function of variables that take all values independently.
/// </param>
/// <param name="Superposition">Its amplitudes, while it is in superposition and entangled with nothing.</param>
internal sealed record Knowledge(Polynomial? Bit, PureState? Superposition = null)
{
    public static Knowledge Nothing { get; } = new(Bit: null);

    public static Knowledge Zero { get; } = new(Polynomial.Zero);

    /// <summary>Whether a measurement may be the last thing that happened to it, which makes a release clean.</summary>
    public bool MayBeJustMeasured { get; init; }

    public PureState? Pure => Superposition ?? PureState.Of(Bit);

    public static Knowledge Of(PureState state) => state.Bit is { } bit ? new(bit) : new(null, state);

    /// <summary>What holds whichever of two paths was taken.</summary>
    public Knowledge Join(Knowledge other) => Equals(Bit, other.Bit) && Superposition == other.Superposition
        ? this with { MayBeJustMeasured = MayBeJustMeasured || other.MayBeJustMeasured }
        : Nothing;
}
