using System.Numerics;
using System.Runtime.CompilerServices;

namespace QGen.Engines.Stabilizer;

/// <summary>
/// A Clifford operation U, as the products U†XU and U†ZU for each qubit. Its state is U applied to all zeros.
/// </summary>
/// <remarks>
/// With the inverse stored, a gate multiplies a few rows and a certain outcome is read from one. Only a random outcome
/// visits every row (Gidney, "Stim: a fast stabilizer circuit simulator", 2021).
/// </remarks>
internal sealed class Tableau
{
    public const int MaxQubits = 1 << 16;

    private ulong[] bits = [];
    private ulong[] scratch = [];
    private byte[] turns = [];

    // The row of X on qubit q is at index 2q, and that of Z at 2q + 1. So H and Swap move no bits.
    private int[] rows = [];

    public int Qubits { get; private set; }

    /// <summary>The words in the x or the z of a row.</summary>
    public int Words { get; private set; }

    public int Capacity => rows.Length / 2;

    public static double BytesFor(int capacity) => 32.0 * capacity * WordsFor(capacity);

    public ReadOnlySpan<ulong> ImageOfX(int qubit, out int turn) => Image(2 * qubit, out turn);

    public ReadOnlySpan<ulong> ImageOfZ(int qubit, out int turn) => Image((2 * qubit) + 1, out turn);

    /// <summary>Makes room for more qubits.</summary>
    public void Reserve(int capacity)
    {
        var words = WordsFor(capacity);
        var wider = new ulong[4L * capacity * words];
        for (var half = 0; half < 4 * Qubits; half++)
        {
            bits.AsSpan(half * Words, Words).CopyTo(wider.AsSpan(half * words));
        }

        Array.Resize(ref turns, 2 * capacity);
        Array.Resize(ref rows, 2 * capacity);
        (bits, scratch, Words) = (wider, new ulong[words], words);
    }

    /// <summary>Adds a qubit in state 0, for which there must be room, and gives its number.</summary>
    public int AddQubit()
    {
        var qubit = Qubits++;
        (rows[2 * qubit], rows[(2 * qubit) + 1]) = (2 * qubit, (2 * qubit) + 1);
        BitRows.Flip(Row(2 * qubit), qubit);
        BitRows.Flip(Row((2 * qubit) + 1)[Words..], qubit);
        return qubit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(CliffordStep step)
    {
        var (x, z, otherX, otherZ) = (2 * step.First, (2 * step.First) + 1, 2 * step.Second, (2 * step.Second) + 1);
        switch (step.Kind)
        {
            case StepKind.H:
                (rows[x], rows[z]) = (rows[z], rows[x]);
                break;
            case StepKind.X or StepKind.Y or StepKind.Z:
                turns[rows[x]] ^= (byte)(step.Kind == StepKind.X ? 0 : 2);
                turns[rows[z]] ^= (byte)(step.Kind == StepKind.Z ? 0 : 2);
                break;
            case StepKind.S or StepKind.SAdjoint:
                Multiply(x, z, step.Kind == StepKind.S ? 3 : 1);
                break;
            case StepKind.CX:
                Multiply(x, otherX);
                Multiply(otherZ, z);
                break;
            case StepKind.CZ:
                Multiply(x, otherZ);
                Multiply(otherX, z);
                break;
            case StepKind.Swap:
                (rows[x], rows[z], rows[otherX], rows[otherZ]) = (rows[otherX], rows[otherZ], rows[x], rows[z]);
                break;
            default:
                Project(step.First, step.Kind == StepKind.FoundOne);
                break;
        }
    }

    /// <summary>What measuring a qubit gives, or null if both outcomes are as likely.</summary>
    public bool? Peek(int qubit) => ImageOfZ(qubit, out var turn)[..Words].ContainsAnyExcept(0UL) ? null : turn == 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ChangeInputs(in InputChange change)
    {
        for (var row = 0; row < 2 * Qubits; row++)
        {
            var x = bits.AsSpan(2 * row * Words, Words);
            if (change.Conjugate(x, bits.AsSpan(((2 * row) + 1) * Words, Words)) is > 0 and var gained)
            {
                turns[row] = (byte)((turns[row] + gained) & 3);
            }
        }
    }

    private static int WordsFor(int capacity) =>
        (BitRows.WordsFor(capacity) + Vector<ulong>.Count - 1) / Vector<ulong>.Count * Vector<ulong>.Count;

    // CX and S leave all zeros alone, and bring the image of Z to one X. Then H, and perhaps X, choose its eigenvalue.
    private void Project(int qubit, bool isOne)
    {
        var image = ImageOfZ(qubit, out var turn);
        image[..Words].CopyTo(scratch);
        var (pivot, ys) = (BitRows.First(scratch), BitRows.Overlap(image[Words..], scratch));
        BitRows.Flip(scratch, pivot);
        var isNegative = ((turn - ys) & 2) != 0;
        ChangeInputs(new(pivot) { Targets = new(scratch), HasS = ys == 1, HasH = true, HasX = isNegative != isOne });
    }

    private void Multiply(int target, int factor, int turn = 0)
    {
        (target, factor) = (rows[target], rows[factor]);
        turns[target] = (byte)((turn + turns[target] + turns[factor] + BitRows.Multiply(Row(target), Row(factor))) & 3);
    }

    private ReadOnlySpan<ulong> Image(int index, out int turn)
    {
        turn = turns[rows[index]];
        return Row(rows[index]);
    }

    private Span<ulong> Row(int row) => bits.AsSpan(2 * row * Words, 2 * Words);
}
