using System.Text.Json;

namespace QGen.Qasm.Tests;

/// <summary>
/// The programs in Cases, whose answers are model-derived from the specification and the vendors' definitions.
/// </summary>
public class CaseTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "QGen.Qasm.Tests", "Cases");

    private static readonly Dictionary<string, Answer> Answers = JsonSerializer.Deserialize<Dictionary<string, Answer>>(
        File.ReadAllText(Path.Combine(Folder, "expected.json")), JsonSerializerOptions.Web)!;

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Folder, "*.qasm").Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [MemberData(nameof(Names))]
    public void AProgramGivesItsAnswerAndSoDoesItsExport(string name)
    {
        var answer = Answers[name];
        var circuit = OpenQasm.WithInputs(answer.Inputs ?? []).Load(Path.Combine(Folder, name + ".qasm"));
        var expected = answer.Probabilities ?? Distribution(circuit);
        var version = answer.ConvertsTo2 ? QasmVersion.V2 : QasmVersion.V3;

        DistributionAssert.Equal(expected, Distribution(circuit), answer.Tolerance);
        DistributionAssert.Equal(expected, Distribution(OpenQasm.Parse(circuit.ToQasm(version))), answer.Tolerance);
        if (answer.Depth is { } depth)
        {
            Assert.Equal(depth, circuit.CountResources().Depth);
        }
    }

    private sealed record Answer(
        Dictionary<string, double>? Probabilities,
        Dictionary<string, string>? Inputs,
        int? Depth,
        bool ConvertsTo2,
        double Tolerance = 1e-9);
}
