using QGen.Circuits;

namespace QGen.Engines;

/// <summary>
/// A state that primitive gates act on. It holds no randomness, and may queue gates until it is read.
/// </summary>
/// <remarks>
/// No result may depend on the number of threads. A state that outgrows its memory limit is a
/// <see cref="QuantumException"/> that says how much it needs.
/// </remarks>
internal interface IStateEngine : IGateSink, IStateReader, IDisposable
{
    /// <summary>The gate that prepares a borrowed wire. Few others leave its state alone, so a change shows.</summary>
    Gate Scramble => new(GateKind.U3, 1.1071487, 0.7236068, 0);

    /// <summary>Adds wires in state 0. If this throws, none was added.</summary>
    void Allocate(ReadOnlySpan<int> wires);

    /// <summary>Removes a wire that is in state 0 up to <see cref="IStateReader.NoiseFloor"/>.</summary>
    void Release(int wire);

    /// <summary>Projects a wire on <paramref name="bit"/>, which has the given probability, and normalises the state.</summary>
    void Collapse(int wire, bool bit, double probability);

    /// <summary>Draws basis states from the state's distribution, without changing it.</summary>
    /// <param name="wires">The wires to report; bit i of a sample is the i-th.</param>
    /// <param name="sortedUniforms">For each sample a number in [0, 1), ascending: its place in the cumulative distribution.</param>
    /// <param name="samples">Zeroed by the caller; (wires.Length + 63) / 64 words for each sample.</param>
    void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples);

    // An engine's amplitudes may be too many to list, or lie in other processes.
    double IStateReader.Expectation(ReadOnlySpan<int> qubits, PauliSum observable) =>
        PauliProbe.Expectation(this, qubits, observable);
}
