namespace QGen.Targets;

/// <summary>Where gates go: a simulator, a circuit recorder or a resource counter.</summary>
/// <remarks>The language has checked every call. It numbers wires from 0, and reuses released ones, last released first.</remarks>
internal interface IQuantumTarget
{
    /// <summary>Adds wires: in state 0, or in any state if they are borrowed. If this throws, none was added.</summary>
    void Allocate(ReadOnlySpan<int> wires, bool isBorrowed);

    /// <summary>Removes a wire, even a dirty one.</summary>
    /// <returns>Zero for a clean release, or else the probability that the qubit was not as it should be.</returns>
    double Release(int wire, ReleaseKind kind);

    void Apply(in GateCall call);

    /// <summary>Measures in the computational basis.</summary>
    Result Measure(int wire);

    void Reset(int wire);
}
