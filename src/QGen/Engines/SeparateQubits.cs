using System.Numerics;
using QGen.Circuits;

namespace QGen.Engines;

/// <summary>
/// Takes the qubits that have a state of their own out of an expectation: each only scales the terms.
/// </summary>
internal static class SeparateQubits
{
    /// <summary>The other wires, and the observable on those.</summary>
    /// <param name="wires">The wire of each position.</param>
    /// <param name="observable">The observable.</param>
    /// <param name="stateOf">The amplitudes of a wire, or null if it stays.</param>
    public static (int[] Wires, PauliSum Observable) Remove(
        ReadOnlySpan<int> wires, PauliSum observable, Func<int, (Complex Zero, Complex One)?> stateOf)
    {
        var states = Array.ConvertAll(wires.ToArray(), wire => stateOf(wire));
        var (kept, newPositions) = (new List<int>(), new int[wires.Length]);
        for (var position = 0; position < wires.Length; position++)
        {
            newPositions[position] = kept.Count;
            kept.AddRange(states[position] is null ? [wires[position]] : []);
        }

        return ([.. kept], kept.Count == wires.Length
            ? observable
            : new(observable.Terms.Select(Reduce).Where(term => term.Coefficient != 0)));

        WeightedPauli Reduce(WeightedPauli term)
        {
            var (coefficient, positions, paulis) = (term.Coefficient, new List<int>(), new List<Pauli>());
            foreach (var (position, pauli) in term.Positions.Zip(term.Paulis))
            {
                if (states[position] is var (zero, one))
                {
                    coefficient *= Mean(pauli, zero, one);
                }
                else
                {
                    positions.Add(newPositions[position]);
                    paulis.Add(pauli);
                }
            }

            return new(coefficient, [.. positions], [.. paulis]);
        }
    }

    private static double Mean(Pauli pauli, Complex zero, Complex one)
    {
        var (up, down) = ((zero * Complex.Conjugate(zero)).Real, (one * Complex.Conjugate(one)).Real);
        var across = 2 * Complex.Conjugate(zero) * one;
        return (pauli == Pauli.X ? across.Real : pauli == Pauli.Y ? across.Imaginary : up - down) / (up + down);
    }
}
