namespace QGen.Circuits;

/// <summary>How a <see cref="NoiseChannel"/> was described, which says what its parameters mean.</summary>
public enum ChannelKind
{
    /// <summary>A list of Pauli errors. It has no parameters.</summary>
    PauliErrors,

    /// <summary>Every Pauli error alike. Its parameter is their total probability.</summary>
    Depolarizing,

    /// <summary>Decay from 1 to 0. Its parameter is gamma.</summary>
    AmplitudeDamping,

    /// <summary>Decay both ways. Its parameters are gamma, and the probability of 0 in the steady state.</summary>
    GeneralizedAmplitudeDamping,

    /// <summary>Loss of phase. Its parameter is gamma.</summary>
    PhaseDamping,

    /// <summary>A list of Kraus operators. It has no parameters.</summary>
    Kraus,
}
