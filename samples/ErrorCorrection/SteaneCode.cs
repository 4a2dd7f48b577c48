using static QGen.Gates;

namespace QGen.Samples;

/// <summary>Keeps a qubit in seven, and corrects one bit flip and one phase flip.</summary>
/// <remarks>It is Hamming's code twice over: check k covers the qubits whose number, from 1, has bit k.</remarks>
internal static partial class SteaneCode
{
    /// <summary>
    /// Lets each qubit get either flip with the probability p, corrects, and tells whether the state is lost.
    /// </summary>
    [Operation]
    public static partial bool Fails(double p)
    {
        using var data = Register.Allocate(7);
        using var twin = Qubit.Allocate();

        // Correcting all zeros encodes a 0. As half of a Bell pair, it then shows a logical error of any kind.
        Correct(data);
        Register pair = [.. data, twin];
        var before = (MeasureAll(Pauli.X, pair), MeasureAll(Pauli.Z, pair));
        foreach (var q in data)
        {
            Noise.BitFlip(p, q);
            Noise.PhaseFlip(p, q);
        }

        Correct(data);
        var after = (MeasureAll(Pauli.X, pair), MeasureAll(Pauli.Z, pair));
        ResetAll(pair);
        return after != before;
    }

    [Operation(Functors.None)]
    private static partial void Correct(Register data)
    {
        if (Syndrome(Pauli.Z, data) is > 0 and var flipped) X(data[flipped - 1]);
        if (Syndrome(Pauli.X, data) is > 0 and var turned) Z(data[turned - 1]);
    }

    /// <summary>The number of the qubit that has erred, or 0.</summary>
    [Operation]
    private static partial int Syndrome(Pauli check, Register data)
    {
        var syndrome = 0;
        foreach (var bit in (int[])[1, 2, 4])
        {
            if (MeasureAll(check, [.. data.Where((_, i) => ((i + 1) & bit) != 0)]) == Result.One) syndrome += bit;
        }

        return syndrome;
    }

    [Operation]
    private static partial Result MeasureAll(Pauli pauli, Register qs) => Measure([.. qs.Select(_ => pauli)], qs);
}
