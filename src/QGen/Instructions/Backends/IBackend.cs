namespace QGen.Circuits;

/// <summary>Where the instructions of a run go: a simulator, a recorder, a counter, or your own hardware.</summary>
/// <remarks>
/// Every call has been checked: its qubits are allocated and distinct, and its angles finite. Qubits are numbered from
/// 0, and the numbers of released ones are used again. Calls, repeats and conditionals are resolved before they get
/// here. What only some back ends can do is in further interfaces, such as <see cref="IStateReader"/>.
/// </remarks>
public interface IBackend : IGateSink
{
    /// <summary>Adds qubits: in state 0, or in any state if borrowed. If this throws, none was added.</summary>
    void Allocate(ReadOnlySpan<int> qubits, bool isBorrowed);

    /// <summary>Removes a qubit, even a dirty one.</summary>
    /// <returns>The probability that it was not as claimed, or 0 if it was or if there is no telling.</returns>
    double Release(int qubit, ReleaseKind kind);

    /// <summary>Measures a qubit in the computational basis, and leaves it in the state found.</summary>
    Result Measure(int qubit);

    /// <summary>Sets a qubit to 0.</summary>
    void Reset(int qubit);

    /// <summary>Takes a barrier or another note. By default it is skipped.</summary>
    void Annotate(AnnotationInstruction annotation)
    {
    }
}
