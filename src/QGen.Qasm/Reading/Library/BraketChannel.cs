using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>A noise channel that Braket has a name for.</summary>
/// <param name="Arity">How many probabilities it takes.</param>
/// <param name="Create">Makes it from them.</param>
internal sealed record BraketChannel(int Arity, Func<double[], NoiseChannel> Create)
{
    public static BraketChannel? Named(string name) => name switch
    {
        "bit_flip" => new(1, p => NoiseChannel.BitFlip(p[0])),
        "phase_flip" => new(1, p => NoiseChannel.PhaseFlip(p[0])),
        "pauli_channel" => new(3, p => NoiseChannel.FromPaulis(p[0], p[1], p[2])),
        "depolarizing" => new(1, p => NoiseChannel.Depolarizing(p[0])),
        "two_qubit_depolarizing" => new(1, p => NoiseChannel.Depolarizing(p[0], qubits: 2)),
        "two_qubit_dephasing" => new(1, p => Dephasing(p[0] / 3)),
        "amplitude_damping" => new(1, p => NoiseChannel.AmplitudeDamping(p[0])),
        "generalized_amplitude_damping" => new(2, p => NoiseChannel.GeneralizedAmplitudeDamping(p[0], p[1])),
        "phase_damping" => new(1, p => NoiseChannel.PhaseDamping(p[0])),
        _ => null,
    };

    /// <summary>Each of IZ, ZI and ZZ with one probability.</summary>
    public static NoiseChannel Dephasing(double each) => NoiseChannel.FromErrors(
        [new(each, [Pauli.I, Pauli.Z]), new(each, [Pauli.Z, Pauli.I]), new(each, [Pauli.Z, Pauli.Z])]);
}
