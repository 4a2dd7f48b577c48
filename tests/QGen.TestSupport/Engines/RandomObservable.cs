using System.Numerics;
using QGen.Circuits;

namespace QGen.TestSupport;

/// <summary>Seeded sums of Paulis, and their plain action on a vector.</summary>
public static class RandomObservable
{
    /// <summary>Short and long terms, of which every third is diagonal.</summary>
    public static PauliSum Of(int seed, int qubits, int terms)
    {
        var random = new Random(seed);
        return new(Enumerable.Range(0, terms).Select(term =>
        {
            var share = term % 2 == 0 ? 2.0 / (qubits + 1) : 0.7;
            int[] positions = [.. Enumerable.Range(0, qubits).Where(_ => random.NextDouble() < share)];
            var paulis = positions.Select(_ => term % 3 == 0 ? Pauli.Z : (Pauli)random.Next(1, 4));
            return new WeightedPauli(random.NextDouble() - 0.5, [.. positions], [.. paulis]);
        }));
    }

    public static double Mean(PauliSum observable, Complex[] state) =>
        state.Zip(Product(observable, state), (own, image) => (Complex.Conjugate(own) * image).Real).Sum();

    public static Complex[] Product(PauliSum observable, Complex[] state)
    {
        var product = new Complex[state.Length];
        foreach (var term in observable.Terms)
        {
            int[] positions = [.. term.Positions];
            Pauli[] paulis = [.. term.Paulis];
            for (var column = 0; column < state.Length; column++)
            {
                var (row, value) = (column, term.Coefficient * state[column]);
                for (var i = 0; i < positions.Length; i++)
                {
                    var sign = 1 - (2 * ((column >> positions[i]) & 1));
                    row ^= paulis[i] == Pauli.Z ? 0 : 1 << positions[i];
                    value *= paulis[i] == Pauli.X ? 1 : paulis[i] == Pauli.Z ? sign : new Complex(0, sign);
                }

                product[row] += value;
            }
        }

        return product;
    }
}
