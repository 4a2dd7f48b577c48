using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>Checks Kraus operators, and converts between them and Pauli errors. Entries are by columns.</summary>
internal static class KrausOperators
{
    public const int MaxQubits = 5;

    private const double PauliTolerance = 1e-14;

    /// <summary>Copies operators that preserve the trace.</summary>
    public static ValueList<ValueList<Complex>> Checked(Matrix<Complex>[] operators)
    {
        var size = operators.FirstOrDefault()?.RowCount ?? 0;
        if (size is < 2 or > 1 << MaxQubits || !int.IsPow2(size)
            || operators.Any(each => (each?.RowCount, each?.ColumnCount) != (size, size)))
        {
            throw new ArgumentException(
                Invariant($"A channel has one or more Kraus operators, all 2^n by 2^n, for 1 to {MaxQubits} qubits."),
                nameof(operators));
        }

        var sum = operators.Select(each => each.ConjugateTransposeThisAndMultiply(each)).Aggregate((a, b) => a + b);
        foreach (var (row, column, entry) in sum.EnumerateIndexed())
        {
            if (!((entry - (row == column ? 1 : 0)).Magnitude <= Chance.Tolerance))
            {
                throw new ArgumentException(
                    "The Kraus operators do not preserve the trace: the sum of K†K must be the identity, and its "
                    + Invariant($"entry ({row}, {column}) has the magnitude {entry.Magnitude:G9}."),
                    nameof(operators));
            }
        }

        return [.. operators.Select(each => new ValueList<Complex>(each.ToColumnMajorArray()))];
    }

    /// <summary>The operator of an error: its product of Paulis, times the root of its probability.</summary>
    public static ValueList<Complex> Of(PauliError error)
    {
        var size = 1 << error.Paulis.Count;
        var entries = new Complex[size * size];
        for (var column = 0; column < size; column++)
        {
            var (row, entry) = (column, (Complex)Math.Sqrt(error.Probability));
            for (var i = 0; i < error.Paulis.Count; i++)
            {
                var pauli = error.Paulis[i];
                row ^= pauli is Pauli.X or Pauli.Y ? 1 << i : 0;
                entry *= pauli is Pauli.Y or Pauli.Z && ((column >> i) & 1) == 1 ? -1 : 1;
                entry *= pauli == Pauli.Y ? Complex.ImaginaryOne : 1;
            }

            entries[(column * size) + row] = entry;
        }

        return new(entries);
    }

    /// <summary>The errors that the operators stand for, if each is a multiple of a product of Paulis.</summary>
    public static ValueList<PauliError>? AsPauliErrors(ValueList<ValueList<Complex>> operators, int qubits)
    {
        List<PauliError> errors = [];
        foreach (var entries in operators)
        {
            if (AsPauliError(entries, qubits) is not { } error)
            {
                return null;
            }

            errors.AddRange(error.Paulis.Any(pauli => pauli != Pauli.I) ? [error] : []);
        }

        return new([.. errors]);
    }

    // The first column tells which qubits are flipped, and those of single bits tell which get a sign.
    private static PauliError? AsPauliError(ValueList<Complex> entries, int qubits)
    {
        var size = 1 << qubits;
        var flips = Enumerable.Range(0, size).MaxBy(row => entries[row].Magnitude);
        var first = entries[flips];
        ValueList<Pauli> paulis = [.. Enumerable.Range(0, qubits).Select(i => PauliOn(1 << i))];
        var product = Of(new(1, paulis));
        var factor = first / product[flips];
        return entries.Zip(product).All(pair => (pair.First - (factor * pair.Second)).Magnitude <= PauliTolerance)
            ? new(Math.Min(1, factor.Magnitude * factor.Magnitude), paulis)
            : null;

        Pauli PauliOn(int bit) => (entries[(bit * size) + (bit ^ flips)] * Complex.Conjugate(first)).Real < 0
            ? (flips & bit) != 0 ? Pauli.Y : Pauli.Z
            : (flips & bit) != 0 ? Pauli.X : Pauli.I;
    }
}
