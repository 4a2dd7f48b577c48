using QGen.Engines.Sparse;
using static QGen.Engines.Stabilizer.BitRows;

namespace QGen.Engines.Stabilizer;

/// <summary>
/// A stabilizer state with its global phase: a basis state, then H on some qubits, then S, CZ and CX gates.
/// </summary>
/// <remarks>
/// This is the CH form of Bravyi and others, "Simulation of quantum circuits by low-rank stabilizer decompositions"
/// (2019). An H costs it as much as a random outcome costs a tableau.
/// </remarks>
internal sealed class ChForm
{
    private readonly Tableau lastGates = new();
    private ulong[] basis = [];
    private ulong[] hadamards = [];
    private ulong[] first = [];
    private ulong[] second = [];
    private int eighths;

    /// <summary>Adds qubits in state 0, until it has so many.</summary>
    public void Widen(int qubits)
    {
        if (qubits > lastGates.Qubits)
        {
            lastGates.Reserve(qubits);
            Array.Resize(ref basis, lastGates.Words);
            Array.Resize(ref hadamards, lastGates.Words);
            (first, second) = (new ulong[lastGates.Words], new ulong[lastGates.Words]);
        }

        while (lastGates.Qubits < qubits)
        {
            lastGates.AddQubit();
        }
    }

    public void Apply(CliffordStep step)
    {
        var qubit = step.First;
        switch (step.Kind)
        {
            case StepKind.X:
                Turn(Push(lastGates.ImageOfX(qubit, out var turn), basis) + turn);
                break;
            case StepKind.Z:
                Turn(Push(lastGates.ImageOfZ(qubit, out _), basis));
                break;
            case StepKind.Y:
                Apply(step with { Kind = StepKind.Z });
                Apply(step with { Kind = StepKind.X });
                Turn(1);
                break;
            case StepKind.H:
                // H is (X + Z) over the root of 2.
                var turnsOfX = Push(lastGates.ImageOfX(qubit, out turn), first) + turn;
                Superpose(turnsOfX, Push(lastGates.ImageOfZ(qubit, out _), second));
                break;
            case StepKind.FoundZero or StepKind.FoundOne:
                basis.CopyTo(first, 0);
                Superpose(0, Push(lastGates.ImageOfZ(qubit, out _), second) + (step.Kind == StepKind.FoundOne ? 2 : 0));
                break;
            default:
                lastGates.Apply(step);
                break;
        }
    }

    /// <summary>The phase of a basis state's amplitude, which must not be 0, in eighths of a turn.</summary>
    public int EighthsAt(ReadOnlySpan<ulong> basisState)
    {
        var (product, turns) = (new ulong[2 * lastGates.Words], 0);
        foreach (var qubit in new SetBits(basisState))
        {
            turns += Multiply(product, lastGates.ImageOfX(qubit, out var turn)) + turn;
        }

        return (eighths + (2 * (turns + Push(product, first)))) & 7;
    }

    private void Turn(int quarters) => eighths = (eighths + (2 * quarters)) & 7;

    // Moves a product through the H gates onto the basis state, and gives the turns that come of it.
    private int Push(ReadOnlySpan<ulong> product, Span<ulong> result)
    {
        var signs = 0UL;
        for (var i = 0; i < basis.Length; i++)
        {
            var (x, z, h) = (product[i], product[basis.Length + i], hadamards[i]);
            signs ^= (x & z & h) ^ (((z & ~h) | (x & h)) & basis[i]);
            result[i] = basis[i] ^ ((x & ~h) | (z & h));
        }

        return 2 * (int)(ulong.PopCount(signs) & 1);
    }

    // Replaces the basis state with the first and the second, turned so far each, over the root of 2.
    private void Superpose(int firstTurns, int secondTurns)
    {
        if (first.AsSpan().SequenceEqual(second))
        {
            first.CopyTo(basis, 0);
            eighths += ((secondTurns - firstTurns) & 3) == 1 ? 1 : 7;
            Turn(firstTurns);
            return;
        }

        first.CopyTo(basis, 0);
        for (var i = 0; i < basis.Length; i++)
        {
            var difference = first[i] ^ second[i];
            (first[i], second[i]) = (difference & ~hadamards[i], difference & hadamards[i]);
        }

        var isPlain = First(first) >= 0;
        var pivot = First(isPlain ? first : second);
        if (Has(basis, pivot))
        {
            Xor(basis, first);
            Xor(basis, second);
            (firstTurns, secondTurns) = (secondTurns, firstTurns);
        }

        // Gates from the pivot leave a difference on it alone, where the state is |0> + i^delta |1>.
        var delta = (secondTurns - firstTurns) & 3;
        var isOdd = (delta & 1) == 1;
        Flip(isPlain ? first : second, pivot);
        lastGates.ChangeInputs(isPlain
            ? new(pivot) { Targets = new(first), Partners = new(second), HasS = isOdd }
            : new(pivot) { Controls = new(second), HasS = isOdd });
        if (isPlain || !isOdd)
        {
            Flip(hadamards, pivot);
        }
        else
        {
            eighths += delta == 1 ? 1 : 7;
        }

        if (isPlain ? delta >= 2 : delta is 1 or 2)
        {
            Flip(basis, pivot);
        }

        Turn(firstTurns);
    }
}
