using static QGen.Gates;

namespace QGen.Tests.Engines;

/// <summary>Pieces of programs that several tests use.</summary>
internal static class Programs
{
    public static void Ghz(Register qs)
    {
        H(qs[0]);
        for (var i = 1; i < qs.Length; i++)
        {
            CNOT(qs[i - 1], qs[i]);
        }
    }

    /// <summary>Layers of rotations and CZ gates, which leave no amplitude 0.</summary>
    public static void Brickwork(Register qs, int layers)
    {
        for (var layer = 0; layer < layers; layer++)
        {
            for (var i = 0; i < qs.Length; i++)
            {
                U3(1 + (0.01 * i), layer, 0.3 * i, qs[i]);
            }

            for (var i = layer % 2; i + 1 < qs.Length; i += 2)
            {
                CZ(qs[i], qs[i + 1]);
            }
        }
    }

    /// <summary>Adds a to b, modulo their size, by a ladder of majority gates.</summary>
    public static void Add(Register a, Register b)
    {
        using var carry = Qubit.Allocate();
        Register carries = [carry, .. a];
        for (var i = 0; i < a.Length; i++)
        {
            CNOT(a[i], b[i]);
            CNOT(a[i], carries[i]);
            CCNOT(carries[i], b[i], a[i]);
        }

        for (var i = a.Length - 1; i >= 0; i--)
        {
            CCNOT(carries[i], b[i], a[i]);
            CNOT(a[i], carries[i]);
            CNOT(carries[i], b[i]);
        }
    }

    /// <summary>Fails unless each count is within five standard deviations of its probability, and no other outcome occurred.</summary>
    public static void AssertDistribution<T>(Histogram<T> histogram, params (T Outcome, double Probability)[] expected)
        where T : notnull
    {
        Assert.Equal(histogram.Shots, expected.Sum(row => histogram[row.Outcome]));
        foreach (var (outcome, probability) in expected)
        {
            var (mean, margin) = (histogram.Shots * probability, 5 * Math.Sqrt(histogram.Shots * probability * (1 - probability)));
            Assert.InRange(histogram[outcome], mean - margin - 1e-6, mean + margin + 1e-6);
        }
    }
}
