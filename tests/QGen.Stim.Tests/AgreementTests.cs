using System.Text.Json;

namespace QGen.Stim.Tests;

/// <summary>Holds the reader, the frames and the writer against Stim.</summary>
public class AgreementTests
{
    private static readonly string[] Published =
    [
        "repetition_d5", "surface_z_d3", "surface_z_d5", "surface_z_d7", "surface_x_d5", "colour_d5", "gates",
        "measurements",
    ];

    public static TheoryData<string> Names => [.. Published];

    [SharedDataTheory("stim")]
    [MemberData(nameof(Names))]
    public void EveryRateIsMetBeforeAndAfterARoundTrip(string name)
    {
        var shots = Sweep.IsOn ? 1_000_000 : 100_000;
        var known = JsonDocument.Parse(File.ReadAllText(Repository.SharedData($"stim/{name}.json"))).RootElement;
        double[] expected = [.. RatesOf("detectors"), .. RatesOf("observables")];
        var circuit = StimFormat.Load(Repository.SharedData($"stim/{name}.stim"));
        foreach (var rates in new[] { circuit, StimFormat.Parse(circuit.ToStim()) }.Select(
            each => Samples.Rates(each, shots)))
        {
            Assert.Equal(expected.Length, rates.Length);
            Samples.AssertNear(expected, known.GetProperty("shots").GetInt32(), rates, shots);
        }

        IEnumerable<double> RatesOf(string kind) =>
            known.GetProperty(kind).EnumerateArray().Select(rate => rate.GetDouble());
    }

    [StimFact("stim")]
    public void StimFindsTheSameErrorModelInOurExports()
    {
        foreach (var text in Published.Select(name => File.ReadAllText(Repository.SharedData($"stim/{name}.stim"))))
        {
            Assert.Equal(Errors(text), Errors(StimFormat.Parse(text).ToStim()));
        }

        // The probability of each set of symptoms, whatever its tag.
        static SortedDictionary<string, double> Errors(string circuit) =>
            new(StimTool.AnalyzeErrors(circuit).Split('\n')
            .Where(line => line.StartsWith("error", StringComparison.Ordinal)).Select(line => line.Split('(', ')'))
            .GroupBy(
                parts => parts[2], parts => double.Parse(parts[1], System.Globalization.CultureInfo.InvariantCulture))
            .ToDictionary(group => group.Key, group => Math.Round(group.Aggregate((p, q) => p + q - (2 * p * q)), 9)),
            StringComparer.Ordinal);
    }

    // Each gate acts on halves of Bell pairs, and all the products that could be certain afterwards are measured.
    [StimFact]
    public void EveryGateHasStimsSigns()
    {
        string[] paulis = ["", "X0*", "Y0*", "Z0*"];
        var probes = from first in paulis
                     from second in paulis
                     from partner in new[] { "X2", "Z2", "X3", "Z3" }
                     select first + second.Replace('0', '1') + partner;
        var gates =
            RandomText.OneQubit.Select(name => $"{name} 0").Concat(RandomText.TwoQubit.Select(name => $"{name} 0 1"));
        var text = string.Concat(
            gates.SelectMany(_ => probes, (gate, probe) => $"R 0 1 2 3\nH 0 1\nCX 0 2 1 3\n{gate}\nMPP {probe}\n"));
        var expected = Certain(System.Text.Encoding.ASCII.GetString(StimTool.Run(text, "sample --shots 64")).Split()
            .Where(row => row.Length > 0));
        Assert.Equal(
            4 * (RandomText.OneQubit.Length + RandomText.TwoQubit.Length), expected.Count(each => each != '?'));
        var keys = new Simulator(1).Sample(64, StimFormat.Parse(text)).Keys;
        Assert.Equal(expected, Certain(keys.Select(key => string.Concat(key.Reverse()))));

        static string Certain(IEnumerable<string> rows) =>
            rows.Aggregate((known, row) => string.Concat(known.Zip(row, (a, b) => a == b ? a : '?')));
    }

    [StimFact]
    public void RandomCircuitsAndTheirExportsHaveStimsOutcomes()
    {
        foreach (var random in Sweep.Batches(quick: 2, thorough: 25).Select(seed => new RandomText(seed)))
        {
            var text = string.Concat(Enumerable.Range(0, 40).Select(_ => random.Next(isNoisy: false)));
            var (circuit, expected) = (StimFormat.Parse(text), Samples.OutcomesInStim(text, 500));
            Assert.InRange(expected.Length, 50, 400);
            Assert.Equal(expected, Samples.Outcomes(circuit, 500));
            Assert.Equal(expected, Samples.OutcomesInStim(circuit.ToStim(), 500));
        }
    }

    [StimFact]
    public void RandomNoisyCircuitsAndTheirExportsHaveStimsRates()
    {
        const int Shots = 30_000;
        foreach (var random in Sweep.Batches(quick: 1, thorough: 8).Select(seed => new RandomText(seed)))
        {
            var text = string.Concat(Enumerable.Range(0, 100).Select(_ => random.Next(isNoisy: true)));
            var (circuit, expected) = (StimFormat.Parse(text), Samples.RatesInStim(text, Shots));
            Samples.AssertNear(expected, Shots, Samples.Rates(circuit, Shots), Shots);
            Samples.AssertNear(expected, Shots, Samples.RatesInStim(circuit.ToStim(), Shots), Shots);
        }
    }
}
