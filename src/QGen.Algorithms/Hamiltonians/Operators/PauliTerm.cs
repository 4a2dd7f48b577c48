using System.Collections.Immutable;
using System.Diagnostics.Contracts;
using System.Numerics;
using static System.FormattableString;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>One term of a <see cref="Hamiltonian"/>: a real coefficient times a product of Paulis.</summary>
public sealed partial class PauliTerm
{
    internal PauliTerm(double coefficient, IEnumerable<(int Position, Pauli Pauli)> factors)
    {
        var sorted = factors.Where(factor => factor.Pauli != Pauli.I).OrderBy(factor => factor.Position).ToList();
        Coefficient = coefficient;
        Positions = sorted.Select(factor => factor.Position).ToImmutableArray();
        Paulis = sorted.Select(factor => factor.Pauli).ToImmutableArray();
        Label = sorted.Count == 0 ? "I" : string.Join(' ', sorted.Select(factor => Invariant($"{factor.Pauli}{factor.Position}")));
    }

    private PauliTerm(double coefficient, PauliTerm product) =>
        (Coefficient, Positions, Paulis, Label) = (coefficient, product.Positions, product.Paulis, product.Label);

    /// <summary>The real factor.</summary>
    public double Coefficient { get; }

    /// <summary>The indices of the qubits that the product acts on, ascending. The identity has none.</summary>
    public IReadOnlyList<int> Positions { get; }

    /// <summary>The Pauli, never I, at each of the <see cref="Positions"/>.</summary>
    public IReadOnlyList<Pauli> Paulis { get; }

    /// <summary>The product without its coefficient, such as "X0 Z2" or "I". Equal products have equal labels.</summary>
    public string Label { get; }

    internal bool IsIdentity => Positions.Count == 0;

    internal IEnumerable<(int Position, Pauli Pauli)> Factors => Positions.Zip(Paulis);

    /// <summary>The term as <see cref="Hamiltonian.Parse"/> reads it.</summary>
    public override string ToString() => Invariant($"{Coefficient} {Label}");

    /// <summary>exp(-i time c P), as one gate.</summary>
    [Operation, Pure]
    internal partial void Evolve(double time, Register qs) => Exp(Paulis, -Coefficient * time, SupportIn(qs));

    /// <summary>P alone, without the coefficient.</summary>
    [Operation(SelfAdjoint = true), Pure]
    internal partial void ApplyProduct(Register qs)
    {
        for (var k = 0; k < Positions.Count; k++)
        {
            switch (Paulis[k])
            {
                case Pauli.X: X(qs[Positions[k]]); break;
                case Pauli.Y: Y(qs[Positions[k]]); break;
                default: Z(qs[Positions[k]]); break;
            }
        }
    }

    internal PauliTerm WithCoefficient(double coefficient) => new(coefficient, this);

    /// <summary>Whether the two have different Paulis on an even number of shared qubits.</summary>
    internal bool CommutesWith(PauliTerm other)
    {
        var commutes = true;
        for (var (i, j) = (0, 0); i < Positions.Count && j < other.Positions.Count;)
        {
            var order = Positions[i].CompareTo(other.Positions[j]);
            commutes ^= order == 0 && Paulis[i] != other.Paulis[j];
            (i, j) = (order <= 0 ? i + 1 : i, order >= 0 ? j + 1 : j);
        }

        return commutes;
    }

    /// <summary>The product with another term, which is <c>Term</c> times i if the two anticommute.</summary>
    internal (PauliTerm Term, bool IsImaginary) Times(PauliTerm right)
    {
        var factors = Factors.ToDictionary();
        var quarterTurns = 0;
        foreach (var (position, b) in right.Factors)
        {
            // XY = iZ in cyclic order, and -iZ against it. With X, Y, Z as 1, 2, 3, the third Pauli is the XOR of the others.
            var a = factors.GetValueOrDefault(position);
            quarterTurns += a == Pauli.I || a == b ? 0 : (b - a + 3) % 3 == 1 ? 1 : 3;
            factors[position] = (Pauli)((int)a ^ (int)b);
        }

        var sign = quarterTurns % 4 < 2 ? 1 : -1;
        return (new(sign * Coefficient * right.Coefficient, factors.Select(factor => (factor.Key, factor.Value))), quarterTurns % 2 == 1);
    }

    /// <summary>The one entry of a column of the term's matrix that is not zero.</summary>
    internal (int Row, Complex Value) EntryIn(int column)
    {
        var (row, value) = (column, (Complex)Coefficient);
        for (var k = 0; k < Positions.Count; k++)
        {
            var bit = 1 << Positions[k];
            row ^= Paulis[k] == Pauli.Z ? 0 : bit;
            value *= Paulis[k] == Pauli.Y ? Complex.ImaginaryOne : Complex.One;
            value *= Paulis[k] != Pauli.X && (column & bit) != 0 ? -1 : 1;
        }

        return (row, value);
    }

    private Register SupportIn(Register qs)
    {
        // Neighbouring qubits, the usual case, are a view that allocates nothing.
        var count = Positions.Count;
        return count == 0 ? [] : Positions[^1] - Positions[0] < count ? qs.Slice(Positions[0], count) : Gather(qs);
    }

    private Register Gather(Register qs) => [.. Positions.Select(position => qs[position])];
}
