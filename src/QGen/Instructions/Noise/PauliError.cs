namespace QGen.Circuits;

/// <summary>One of the errors of a channel, of which at most one happens.</summary>
/// <param name="Probability">How likely it is.</param>
/// <param name="Paulis">
/// A Pauli for each qubit of the channel. All may be I, which only a herald tells from no error.
/// </param>
public readonly record struct PauliError(double Probability, ValueList<Pauli> Paulis);
