namespace QGen.Analyzers.Qubits;

/// <summary>
/// Adjacent qubits of one source. <paramref name="Start"/> is the lowest index, also when the view is reversed.
/// </summary>
internal sealed record Segment(QubitSource Source, Linear Start, Linear Length)
{
    /// <summary>The longest register that is followed qubit by qubit.</summary>
    public const int MaxSpelledOut = 16;

    public bool IsReversed { get; init; }

    /// <summary>The expression in the analysed body that named these qubits in a call.</summary>
    public SyntaxNode? Origin { get; init; }

    public Linear End => Start + Length;

    public bool IsSingle => Length.Value == 1;

    public bool IsWhole => Start.Value == 0 && Length.Equals(Source.Length);

    public Segment Slice(Linear offset, Linear length) =>
        this with { Start = IsReversed ? End - offset - length : Start + offset, Length = length };

    /// <summary>The single qubits, if there are provably few; otherwise this segment.</summary>
    public IEnumerable<Segment> SpelledOut() => Length.Value is { } length and >= 0 and <= MaxSpelledOut and not 1
        ? Enumerable.Range(0, (int)length).Select(index => Slice(index, 1))
        : [this];

    public bool Mentions(Unknown unknown) => Start.Mentions(unknown) || Length.Mentions(unknown);

    public bool HidesUseOf(Unknown counter) => Start.HidesUseOf(counter) || Length.HidesUseOf(counter);

    /// <summary>Whether both are the same qubits, in either order.</summary>
    public bool Equals(Segment? other) =>
        other is not null && Source == other.Source && Start.Equals(other.Start) && Length.Equals(other.Length);

    public override int GetHashCode() => (Source.GetHashCode() * 31) + Start.GetHashCode();

    /// <summary>Whether the two could share a qubit within one call.</summary>
    public bool MayOverlapNow(Segment other) =>
        Source == other.Source && !((other.Start - End).Value >= 0 || (Start - other.End).Value >= 0);

    /// <summary>
    /// Whether the two could share a qubit, even when they are named in different iterations of a loop.
    /// </summary>
    public bool MayOverlap(Segment other) =>
        Source == other.Source
        && (Start.Varies || other.Start.Varies || Length.Varies || other.Length.Varies || MayOverlapNow(other));

    /// <summary>Whether the two share a qubit in every register that is long enough.</summary>
    public bool Overlaps(Segment other) => Overlaps(other, value => value.IsEventuallyNonNegative(Source.Length));

    /// <summary>Whether the two share a qubit in every register that has them both.</summary>
    public bool AlwaysOverlaps(Segment other) => Overlaps(other, value =>
        new[] { 0, Source.Length - End, Source.Length - other.End }.Any(room =>
            (value - room).IsNonNegative(Source.Length)));

    private bool Overlaps(Segment other, Func<Linear, bool> isNonNegative) => Source == other.Source
        && (IsSingle && other.IsSingle
        ? Start.Equals(other.Start)
        : HoldsStartOf(other, isNonNegative) || other.HoldsStartOf(this, isNonNegative));

    // An index that was evaluated without throwing lies inside its source, whatever its value.
    private bool HoldsStartOf(Segment other, Func<Linear, bool> isNonNegative) =>
        isNonNegative(other.Length - 1)
        && (Start.Value == 0 || isNonNegative(other.Start - Start))
        && (End.Equals(Source.Length) || isNonNegative(End - other.Start - 1));
}
