using System.Numerics;

namespace QGen.Circuits;

/// <summary>Receives one basis state and its amplitude. Bit i of the words is the i-th qubit asked for.</summary>
public delegate void AmplitudeVisitor(ReadOnlySpan<ulong> basisState, Complex amplitude);

/// <summary>A back end whose state can be read without disturbing it. <see cref="Inspect"/> needs one.</summary>
public interface IStateReader
{
    /// <summary>The probability that rounding errors alone may put on a qubit that is exactly 0.</summary>
    double NoiseFloor { get; }

    /// <summary>The probability that each qubit has its value in <paramref name="bits"/>.</summary>
    double Probability(ReadOnlySpan<int> qubits, ReadOnlySpan<bool> bits);

    /// <summary>Visits every amplitude other than 0, in any order, with the values of the qubits asked for.</summary>
    void VisitAmplitudes(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor);

    /// <summary>
    /// Visits numbers whose squared magnitudes add up to the probability of each value of the qubits.
    /// </summary>
    /// <remarks>The amplitudes are such numbers, and are the default. A wide state may have far fewer.</remarks>
    void VisitMarginal(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) => VisitAmplitudes(qubits, visitor);

    /// <summary>The mean of an observable. By default it is found from a copy of the amplitudes.</summary>
    /// <param name="qubits">All live qubits. The observable's position i is the i-th.</param>
    /// <param name="observable">The observable.</param>
    double Expectation(ReadOnlySpan<int> qubits, PauliSum observable) =>
        AmplitudeTable.Of(this, qubits.ToArray()).Expectation(observable);
}
