using QGen.Circuits;

namespace QGen.Stim.Reading;

/// <summary>Stim's noise as QGen's channels.</summary>
internal static class Channels
{
    public static NoiseChannel Of(Statement statement) => (statement.Gate.Name, statement.Arguments) switch
    {
        ("DEPOLARIZE1" or "DEPOLARIZE2", var p) => NoiseChannel.Depolarizing(p[0], statement.Gate.Arity),
        ("PAULI_CHANNEL_1", var p) => NoiseChannel.FromPaulis(p[0], p[1], p[2]),
        ("PAULI_CHANNEL_2", var p) =>
            NoiseChannel.FromErrors(
                p.Select((each, i) => new PauliError(each, [(Pauli)((i + 1) / 4), (Pauli)((i + 1) % 4)]))),
        ("HERALDED_ERASE", var p) => WithIdentity([p[0] / 4, p[0] / 4, p[0] / 4, p[0] / 4]),
        ("HERALDED_PAULI_CHANNEL_1", var p) => WithIdentity(p),
        (var name, var p) => NoiseChannel.FromErrors([new(p[0], [StimGate.PauliOf(name[0])!.Value])]),
    };

    /// <summary>A correlated error and its alternatives as one channel, or null if it has no qubit.</summary>
    /// <param name="first">The statement that holds the others.</param>
    /// <param name="flag">A qubit that every error flips too, if any.</param>
    /// <param name="census">Limits the size.</param>
    public static NoiseInstruction? OfChain(Statement first, int? flag, Census census)
    {
        Statement[] chain = [first, .. first.Children];
        var products = Array.ConvertAll(chain, each => PauliProduct.Of(each.Targets));
        int[] qubits = [.. products.SelectMany(product => product.Qubits).Distinct()];
        qubits = flag is { } last ? [.. qubits, last] : qubits;
        census.AddChain((long)qubits.Length * chain.Length, first.Place);
        var (errors, unspent) = (new List<PauliError>(), 1.0);
        foreach (var (statement, product) in chain.Zip(products))
        {
            var paulis = product.Qubits.Zip(product.Paulis).ToDictionary();
            errors.Add(new(
                unspent * statement.Arguments[0],
                [.. qubits.Select(qubit => qubit == flag ? Pauli.X : paulis.GetValueOrDefault(qubit))]));
            unspent *= 1 - statement.Arguments[0];
        }

        return qubits.Length == 0 ? null : new(NoiseChannel.FromErrors(errors), [.. qubits]);
    }

    private static NoiseChannel WithIdentity(double[] probabilities) =>
        NoiseChannel.FromErrors(probabilities.Select((each, i) => new PauliError(each, [(Pauli)i])));
}
