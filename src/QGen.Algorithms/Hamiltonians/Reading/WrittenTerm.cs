using System.Numerics;

namespace QGen.Algorithms;

/// <summary>A term as text has it, with a coefficient that may be complex.</summary>
/// <param name="place">Where it starts in the text.</param>
/// <param name="coefficient">The coefficient.</param>
internal sealed class WrittenTerm(int place, Complex coefficient)
{
    public int Place => place;

    public Complex Coefficient { get; set; } = coefficient;

    /// <summary>The Pauli on each qubit that it names, which may be I.</summary>
    public Dictionary<int, Pauli> Factors { get; init; } = [];

    public WrittenTerm Copy() => new(place, Coefficient) { Factors = new(Factors) };

    public PauliTerm RealPart() => new(Coefficient.Real, Factors.Select(factor => (factor.Key, factor.Value)));
}
