using System.Numerics;
using System.Text;

namespace QGen.Stim.Tests;

/// <summary>What tests compare of the shots of a circuit.</summary>
internal static class Samples
{
    /// <summary>The share of the shots in which each detector fires, and then each observable.</summary>
    public static double[] Rates(Circuit circuit, int shots)
    {
        var sampler = new DetectorSampler(circuit, seed: 1);
        using var rows = new MemoryStream();
        sampler.Write(rows, shots, DetectionFormat.Packed);
        return Rates(rows.ToArray(), shots)[..(sampler.DetectorCount + sampler.ObservableCount)];
    }

    public static double[] RatesInStim(string circuit, int shots) =>
        Rates(StimTool.Run(circuit, $"detect --shots {shots} --seed 1 --append_observables --out_format b8"), shots);

    public static void AssertNear(double[] expected, int expectedShots, double[] actual, int shots) =>
        Assert.All(actual.Index(), each =>
        {
            var p = expected[each.Index];
            var deviation = Math.Sqrt(p * (1 - p) * ((1.0 / shots) + (1.0 / expectedShots)));
            Assert.Equal(p, each.Item, 5.5 * deviation);
        });

    /// <summary>
    /// The outcomes that a noiseless circuit can have, as the reduced basis of the space that they span.
    /// </summary>
    public static BigInteger[] Outcomes(Circuit circuit, int shots) => Span(
        new Simulator(seed: 1) { Engine = Engine.Stabilizer }.Sample(shots, circuit).Keys.Select(key => key.Reverse()));

    public static BigInteger[] OutcomesInStim(string circuit, int shots) => Span(
        Encoding.ASCII.GetString(StimTool.Run(circuit, $"sample --shots {shots} --seed 1"))
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));

    // The leading 1 keeps the constant of each parity.
    private static BigInteger[] Span(IEnumerable<IEnumerable<char>> rows)
    {
        List<BigInteger> basis = [];
        foreach (var row in rows)
        {
            var vector = row.Aggregate(BigInteger.One, (sum, digit) => (sum << 1) + (digit - '0'));
            vector = basis.Aggregate(vector, (rest, other) => BigInteger.Min(rest, rest ^ other));
            basis = vector.IsZero ? basis : [.. basis.Select(other => BigInteger.Min(other, other ^ vector)), vector];
        }

        return [.. basis.Order()];
    }

    private static double[] Rates(byte[] rows, int shots)
    {
        var counts = new double[8 * (rows.Length / shots)];
        for (var i = 0; i < rows.Length; i++)
        {
            for (int rest = rows[i]; rest != 0; rest &= rest - 1)
            {
                counts[(8 * (i % (counts.Length / 8))) + int.TrailingZeroCount(rest)]++;
            }
        }

        return Array.ConvertAll(counts, count => count / shots);
    }
}
