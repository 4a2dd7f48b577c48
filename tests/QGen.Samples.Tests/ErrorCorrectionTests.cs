using System.Globalization;

namespace QGen.Samples.Tests;

public class ErrorCorrectionTests
{
    [Fact]
    public void LogicalErrorsMatchTheirClosedForms()
    {
        const int Shots = 3000;
        var run = SampleProcess.Succeed("ErrorCorrection", "--seed", "1", "--shots", "3000", "--noise", "0");
        var physical = Row("physical error");
        Near("repetition 3", p => Failure(p, [0, 0, 3, 1]));
        Near("repetition 5", p => Failure(p, [0, 0, 0, 10, 5, 1]));
        Near("Steane", p => 1 - Math.Pow(1 - Failure(p, [0, 0, 21, 7, 28, 0, 7, 1]), 2));
        Assert.Equal("surface code: 49 qubits and 120 detectors, of which 0.00 fire in a shot", run.LastLine);

        // Given, for each weight, how many patterns of flips are decoded wrongly.
        static double Failure(double p, int[] patterns) =>
            patterns.Select((count, weight) =>
                count * Math.Pow(p, weight) * Math.Pow(1 - p, patterns.Length - 1 - weight)).Sum();

        void Near(string code, Func<double, double> exact) => Assert.All(physical.Select(exact).Zip(Row(code)), pair =>
            Assert.Equal(pair.First, pair.Second, (5 * Math.Sqrt(pair.First / Shots)) + (1.0 / Shots)));

        double[] Row(string label) => Array.ConvertAll(
            run.Lines.Single(line => line.StartsWith(label, StringComparison.Ordinal))[label.Length..]
                .Split(' ', StringSplitOptions.RemoveEmptyEntries),
            word => double.Parse(word, CultureInfo.InvariantCulture));
    }

    [StimFact]
    public void StimFindsTheSurfaceCodeDeterministicAndFitForMatching()
    {
        using var folder = new TemporaryFolder();
        SampleProcess.Succeed("ErrorCorrection", "--shots", "1", "--export", folder.PathOf("memory.stim"));
        var model = System.Text.Encoding.UTF8.GetString(
            StimTool.Run(File.ReadAllText(folder.PathOf("memory.stim")), "analyze_errors --decompose_errors"));
        Assert.Contains("D119", model, StringComparison.Ordinal);
        Assert.Contains("L0", model, StringComparison.Ordinal);
    }
}
