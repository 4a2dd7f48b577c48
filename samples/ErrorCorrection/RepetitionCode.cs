using static QGen.Gates;

namespace QGen.Samples;

/// <summary>Keeps a bit in several copies, which protects it from bit flips alone.</summary>
internal static partial class RepetitionCode
{
    /// <summary>
    /// Stores a 0, lets each qubit flip with the probability p, corrects, and tells whether the bit is lost.
    /// </summary>
    [Operation]
    public static partial bool Fails(int distance, double p)
    {
        using var data = Register.Allocate(distance);
        foreach (var q in data)
        {
            Noise.BitFlip(p, q);
        }

        Correct(data);
        return MeasureInteger(data) != 0;
    }

    /// <summary>
    /// Comparing neighbours splits the qubits into two sides. The smaller side is the likelier to have flipped.
    /// </summary>
    [Operation(Functors.None)]
    private static partial void Correct(Register data)
    {
        var differsFromFirst = new bool[data.Length];
        for (var i = 1; i < data.Length; i++)
        {
            var differs = Measure([Pauli.Z, Pauli.Z], [data[i - 1], data[i]]) == Result.One;
            differsFromFirst[i] = differsFromFirst[i - 1] != differs;
        }

        var minority = 2 * differsFromFirst.Count(differs => differs) < data.Length;
        for (var i = 0; i < data.Length; i++)
        {
            if (differsFromFirst[i] == minority) X(data[i]);
        }
    }
}
