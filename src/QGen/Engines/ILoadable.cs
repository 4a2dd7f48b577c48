using System.Numerics;

namespace QGen.Engines;

/// <summary>An engine that can start from given amplitudes, which spares a long run from being repeated.</summary>
internal interface ILoadable
{
    /// <summary>Sets the state of an engine that has had no gate. Live wires that are not listed are 0.</summary>
    /// <param name="wires">At most 64 live wires.</param>
    /// <param name="basisStates">Distinct basis states, in which bit i is the i-th wire.</param>
    /// <param name="amplitudes">The amplitude of each.</param>
    void Load(ReadOnlySpan<int> wires, ReadOnlySpan<ulong> basisStates, ReadOnlySpan<Complex> amplitudes);
}
