using System.Numerics;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>
/// The pairs of rows x &lt; y where y is in slot <c>LowerSlot</c> of x, x is in slot <c>UpperSlot</c> of y, and <c>Bit</c> is the highest
/// in which they differ. That bit tells a row which end it is, so no row is in two pairs of one colour.
/// </summary>
internal readonly record struct EdgeColour(int LowerSlot, int UpperSlot, int Bit);

/// <summary>The exact evolution under the diagonal of a sparse matrix, and under the entries of each colour.</summary>
internal sealed partial class SparseTerms(int qubits, RowOracle columns, RowOracle entries, Complex[] bitValues)
{
    public EvolutionGenerator ToGenerator(IEnumerable<int> diagonalSlots, IEnumerable<EdgeColour> colours)
    {
        int[] slots = [.. diagonalSlots];
        List<ContinuousOracle> terms = [(time, qs) => EvolveDiagonal(slots, time, qs[..qubits])];

        // An entry h and its conjugate make the block Re(h) X - Im(h) Y on a pair of rows.
        (Pauli Axis, double[] Weights)[] parts = [(Pauli.X, [.. bitValues.Select(v => v.Real)]), (Pauli.Y, [.. bitValues.Select(v => -v.Imaginary)])];
        foreach (var colour in colours)
        {
            foreach (var (axis, weights) in parts.Where(part => part.Weights.Any(weight => weight != 0)))
            {
                terms.Add((time, qs) => EvolvePairs(colour, axis, weights, time, qs[..qubits]));
            }
        }

        return new(qubits, terms);
    }

    [Operation]
    private static partial void Xor(Register source, Register target)
    {
        for (var i = 0; i < source.Length; i++)
        {
            CNOT(source[i], target[i]);
        }
    }

    [Operation]
    private partial void EvolveDiagonal(int[] slots, double time, Register row)
    {
        using var difference = Register.Allocate(qubits);
        using var entry = Register.Allocate(bitValues.Length);
        foreach (var slot in slots)
        {
            Within(
                () =>
                {
                    columns(slot, row, difference);
                    Xor(row, difference);
                    entries(slot, row, entry);
                },
                apply: () => ControlledOnInteger(0, difference, () =>
                {
                    for (var k = 0; k < entry.Length; k++)
                    {
                        R1(-bitValues[k].Real * time, entry[k]);
                    }
                }));
        }
    }

    // Brings the two rows of each pair to states that differ in one qubit alone, and rotates that qubit.
    [Operation]
    private partial void EvolvePairs(EdgeColour colour, Pauli axis, double[] weights, double time, Register row)
    {
        using var difference = Register.Allocate(qubits);
        using var mismatch = Register.Allocate(qubits);
        using var entry = Register.Allocate(bitValues.Length);
        using var spare = Qubit.Allocate();
        var isUpper = row[colour.Bit];
        Register lowerRow = [.. row[..colour.Bit], spare, .. row[(colour.Bit + 1)..]];
        Within(
            () =>
            {
                // Find the partner, and the partner's partner, which for a row of this colour is the row itself.
                CNOT(isUpper, spare);
                FindColumn(colour.LowerSlot, colour.UpperSlot, spare, row, difference);
                FindColumn(colour.UpperSlot, colour.LowerSlot, spare, difference, mismatch);
                CNOT(isUpper, spare);
                Xor(row, difference);
                Xor(row, mismatch);

                XorControlled(isUpper, difference[..colour.Bit], row[..colour.Bit]);
                entries(colour.LowerSlot, lowerRow, entry);
            },
            apply: () => ControlledOnInteger(1, [.. difference[colour.Bit..], .. mismatch], () =>
            {
                for (var k = 0; k < entry.Length; k++)
                {
                    RControlled(entry[k], axis, 2 * weights[k] * time, isUpper);
                }
            }));
    }

    [Operation]
    private partial void FindColumn(int slotIfZero, int slotIfOne, Qubit choice, Register row, Register column)
    {
        ControlledOnInteger(0, choice, () => columns(slotIfZero, row, column));
        Controlled(choice, () => columns(slotIfOne, row, column));
    }
}
