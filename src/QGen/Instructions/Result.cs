using QGen.Circuits;

namespace QGen;

/// <summary>The outcome of a measurement: <see cref="Zero"/> or <see cref="One"/>.</summary>
public readonly struct Result : IEquatable<Result>
{
    private readonly bool isOne;

    internal Result(bool isOne) => this.isOne = isOne;

    internal Result(IPendingOutcome pending) => Pending = pending;

    /// <summary>The outcome 0, or the eigenvalue +1 of a Pauli measurement.</summary>
    public static Result Zero => new(false);

    /// <summary>The outcome 1, or the eigenvalue -1 of a Pauli measurement.</summary>
    public static Result One => new(true);

    /// <summary>Set when the back end has no outcome to give, and wants to know if the program looks.</summary>
    internal IPendingOutcome? Pending { get; }

    /// <summary>Whether two outcomes are the same.</summary>
    public static bool operator ==(Result left, Result right) => left.Equals(right);

    /// <summary>Whether two outcomes differ.</summary>
    public static bool operator !=(Result left, Result right) => !left.Equals(right);

    /// <inheritdoc/>
    public bool Equals(Result other) => Read() == other.Read();

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Result other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Read() ? 1 : 0;

    /// <summary>Gives "Zero" or "One".</summary>
    public override string ToString() => Read() ? nameof(One) : nameof(Zero);

    internal bool Read(bool steers = false) => Pending?.Read(steers) ?? isOne;
}
