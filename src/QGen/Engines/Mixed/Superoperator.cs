using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Engines.Mixed;

/// <summary>A linear map on the density matrices of a few qubits.</summary>
/// <remarks>In its indices, bit 2k is qubit k of a matrix's row and bit 2k + 1 is that of its column.</remarks>
internal sealed class Superoperator
{
    private static readonly ConditionalWeakTable<NoiseChannel, Superoperator> Known = [];

    // Row by row.
    private readonly Complex[] entries;

    private Superoperator(int size) => (Size, entries) = (size, new Complex[size * size]);

    public int Size { get; }

    public Complex this[int row, int column] => entries[(row * Size) + column];

    public static Superoperator Of(in Matrix2 gate) => OfKraus([[gate.M00, gate.M10, gate.M01, gate.M11]], qubits: 1);

    public static Superoperator Of(NoiseChannel channel) =>
        Known.GetValue(channel, static channel => OfKraus(channel.Operators, channel.QubitCount));

    /// <summary>This map, and then another of the same size.</summary>
    public Superoperator Then(Superoperator later)
    {
        var product = new Superoperator(Size);
        for (var i = 0; i < entries.Length; i++)
        {
            for (var k = 0; k < Size; k++)
            {
                product.entries[i] += later[i / Size, k] * this[k, i % Size];
            }
        }

        return product;
    }

    private static Superoperator OfKraus(ValueList<ValueList<Complex>> operators, int qubits)
    {
        var sum = new Superoperator(1 << (2 * qubits));
        foreach (var kraus in operators.Span)
        {
            for (var left = 0; left < kraus.Count; left++)
            {
                for (var right = 0; right < kraus.Count && kraus[left] != 0; right++)
                {
                    var row = Interleave(left % (1 << qubits), right % (1 << qubits));
                    var column = Interleave(left >> qubits, right >> qubits);
                    sum.entries[(row * sum.Size) + column] += kraus[left] * Complex.Conjugate(kraus[right]);
                }
            }
        }

        return sum;
    }

    private static int Interleave(int row, int column) =>
        DensityEntries.Deposit(row, DensityEntries.RowBits)
        | DensityEntries.Deposit(column, DensityEntries.RowBits << 1);
}
