using System.Numerics;
using static System.FormattableString;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>The checked rows of a Hermitian matrix, and row oracles that look them up.</summary>
internal sealed partial class SparseTable
{
    private const int MaxQubits = 16;

    private readonly int qubits;
    private readonly OrderedDictionary<int, Complex>[] rows;

    // One bit of an entry for each distinct real or imaginary part. The lower triangle's entries are never read, and have none.
    private readonly OrderedDictionary<Complex, int> bits = [];

    public SparseTable(int qubits, Func<int, IEnumerable<(int Column, Complex Value)>> row)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(qubits);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(qubits, MaxQubits);
        ArgumentNullException.ThrowIfNull(row);
        this.qubits = qubits;
        rows = [.. Enumerable.Range(0, 1 << qubits).Select(x => Checked(x, row(x)))];
        foreach (var (x, y, value) in Entries)
        {
            if (!rows[y].TryGetValue(x, out var mirror) || (mirror - Complex.Conjugate(value)).Magnitude > 1e-12 * value.Magnitude)
            {
                throw new ArgumentException(Invariant($"The matrix is not Hermitian: entry ({x}, {y}) is {value}, and ({y}, {x}) is {mirror}."));
            }

            foreach (var part in PartsOf(x, y))
            {
                bits.TryAdd(part, bits.Count);
            }
        }
    }

    private IEnumerable<(int Row, int Column, Complex Value)> Entries => rows.SelectMany((row, x) => row.Select(entry => (x, entry.Key, entry.Value)));

    /// <summary>Leaves out the slots and colours that no entry has.</summary>
    public EvolutionGenerator ToGenerator()
    {
        var diagonalSlots = from e in Entries where e.Row == e.Column select rows[e.Row].IndexOf(e.Row);
        var colours = from e in Entries
                      where e.Row < e.Column
                      select new EdgeColour(rows[e.Row].IndexOf(e.Column), rows[e.Column].IndexOf(e.Row), int.Log2(e.Row ^ e.Column));
        RowOracle columns = (slot, row, answer) => LookUp(x => ColumnOf(x, slot), row, answer);
        RowOracle entries = (slot, row, answer) => LookUp(x => BitsOf(x, slot), row, answer);
        return new SparseTerms(qubits, columns, entries, [.. bits.Keys]).ToGenerator(diagonalSlots.Distinct(), colours.Distinct());
    }

    [Operation]
    private static partial void LookUp(Func<int, BigInteger> table, Register address, Register answer)
    {
        for (var x = 0; x < 1 << address.Length; x++)
        {
            var value = table(x);
            if (!value.IsZero)
            {
                ControlledOnInteger(x, address, () => XorConstant(value, answer));
            }
        }
    }

    private int ColumnOf(int x, int slot) => slot < rows[x].Count ? rows[x].GetAt(slot).Key : x;

    private BigInteger BitsOf(int x, int slot) =>
        slot < rows[x].Count ? PartsOf(x, ColumnOf(x, slot)).Aggregate(BigInteger.Zero, (sum, part) => sum | (BigInteger.One << bits[part])) : 0;

    private IEnumerable<Complex> PartsOf(int x, int y) =>
        new Complex[] { new(rows[x][y].Real, 0), new(0, rows[x][y].Imaginary) }.Where(part => x <= y && part != 0);

    private OrderedDictionary<int, Complex> Checked(int x, IEnumerable<(int Column, Complex Value)>? row)
    {
        OrderedDictionary<int, Complex> entries = [];
        foreach (var (y, value) in (row ?? throw new ArgumentException(Invariant($"Row {x} is null."))).Where(entry => entry.Value != 0))
        {
            var fault = y < 0 || y >= 1 << qubits ? "is outside the matrix"
                : !Complex.IsFinite(value) ? "is not finite"
                : !entries.TryAdd(y, value) ? "is listed twice"
                : null;
            if (fault is not null)
            {
                throw new ArgumentException(Invariant($"Entry ({x}, {y}) {fault}."));
            }
        }

        return entries;
    }
}
