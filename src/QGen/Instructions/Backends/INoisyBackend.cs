namespace QGen.Circuits;

/// <summary>A back end that can apply noise. On any other, a program with noise is refused.</summary>
public interface INoisyBackend
{
    /// <summary>Applies a channel to as many distinct qubits as it acts on.</summary>
    void ApplyNoise(NoiseChannel channel, ReadOnlySpan<int> qubits);

    /// <summary>Applies a Pauli channel, and gives One if one of its errors happened.</summary>
    Result ApplyHeraldedNoise(NoiseChannel channel, ReadOnlySpan<int> qubits);

    /// <summary>Measures a qubit, leaves it in the state found, and may report the other outcome.</summary>
    Result MeasureNoisily(int qubit, ReadoutError readout);
}
