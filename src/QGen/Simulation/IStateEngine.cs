using System.Numerics;
using QGen.Targets;

namespace QGen.Simulation;

/// <summary>Receives one basis state and its amplitude. Bit i of the words is the i-th wire asked for.</summary>
internal delegate void AmplitudeVisitor(ReadOnlySpan<ulong> basisState, Complex amplitude);

/// <summary>A quantum state that gates act on. It holds no randomness, and may queue gates until a result is asked for.</summary>
/// <remarks>
/// No result may depend on the number of threads. A state that outgrows its memory limit is a
/// <see cref="QuantumException"/> that says how much it needs.
/// </remarks>
internal interface IStateEngine : IDisposable
{
    /// <summary>The probability that rounding errors alone may put on a qubit that is exactly 0.</summary>
    double NoiseFloor { get; }

    /// <summary>Adds wires in state 0. If this throws, none was added.</summary>
    void Allocate(ReadOnlySpan<int> wires);

    /// <summary>Removes a wire that is in state 0 up to <see cref="NoiseFloor"/>.</summary>
    void Release(int wire);

    void Apply(in GateCall call);

    /// <summary>The probability that each wire has its value in <paramref name="bits"/>.</summary>
    double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits);

    /// <summary>Projects a wire on <paramref name="bit"/>, which has the given probability, and normalises the state.</summary>
    void Collapse(int wire, bool bit, double probability);

    /// <summary>Draws basis states from the state's distribution, without changing it.</summary>
    /// <param name="wires">The wires to report; bit i of a sample is the i-th.</param>
    /// <param name="sortedUniforms">For each sample a number in [0, 1), ascending: its place in the cumulative distribution.</param>
    /// <param name="samples">Zeroed by the caller; (wires.Length + 63) / 64 words for each sample.</param>
    void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples);

    /// <summary>Visits every non-zero amplitude, in any order. Wires that are not asked for are left out of the basis states.</summary>
    void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor);
}
