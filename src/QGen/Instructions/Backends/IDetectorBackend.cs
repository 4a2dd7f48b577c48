namespace QGen.Circuits;

/// <summary>A back end that takes note of detectors and observables. Any other skips them, which is harmless.</summary>
public interface IDetectorBackend
{
    /// <summary>Takes a detector, as <see cref="DetectorInstruction"/> describes it.</summary>
    void AddDetector(ReadOnlySpan<Result> outcomes, ReadOnlySpan<double> coordinates);

    /// <summary>Takes a part of an observable, as <see cref="ObservableInstruction"/> describes it.</summary>
    void AddToObservable(
        int index, ReadOnlySpan<Result> outcomes, ReadOnlySpan<Pauli> paulis, ReadOnlySpan<int> qubits);
}
