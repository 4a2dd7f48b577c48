using System.Text.Json;

namespace QGen.Qasm.Tests;

/// <summary>Public circuits, against probabilities from another simulator.</summary>
public class QasmBenchTests
{
    private const string Folder = "qasmbench";

    public static TheoryData<string> Valid => Directory.Exists(PathOf("valid"))
        ? [.. Directory.GetFiles(PathOf("valid"), "*.qasm").Select(path => Path.GetFileNameWithoutExtension(path))
            .Order()]
        : ["absent"];

    [SharedDataFact(Folder)]
    public void AllAreThere() => Assert.Equal(32, Valid.Count);

    [SharedDataTheory(Folder)]
    [MemberData(nameof(Valid))]
    public void ACircuitGivesItsProbabilities(string name)
    {
        var circuit = OpenQasm.Load(PathOf($"valid/{name}.qasm"));
        AssertMatches($"valid/{name}.expected.json", circuit);
        if (Sweep.IsOn || circuit.QubitCount <= 14)
        {
            AssertMatches($"valid/{name}.expected.json", OpenQasm.Parse(circuit.ToQasm()));
            AssertMatches($"valid/{name}.expected.json", OpenQasm.Parse(circuit.ToQasm(QasmVersion.V2)));
        }
    }

    [SharedDataFact(Folder)]
    public void ACircuitWithNoVersionLineIsRead() =>
        AssertMatches("invalid/sat_n11.lenient.json", OpenQasm.Load(PathOf("invalid/sat_n11.qasm")));

    [SharedDataTheory(Folder)]
    [InlineData("vqe_uccsd_n4", 225)]
    [InlineData("vqe_uccsd_n6", 2286)]
    [InlineData("vqe_uccsd_n8", 10813)]
    public void AnUndeclaredRegisterIsFoundOnItsLine(string name, int line)
    {
        var path = PathOf($"invalid/{name}.qasm");
        var error = Assert.Throws<QasmException>(() => OpenQasm.Load(path));
        Assert.Equal((path, line, 9, "'q' is not declared."), (error.FileName, error.Line, error.Column, error.Cause));
    }

    private static string PathOf(string relativePath) => Repository.SharedData(Path.Combine(Folder, relativePath));

    private static void AssertMatches(string expectation, Circuit circuit)
    {
        using var json = JsonDocument.Parse(File.ReadAllText(PathOf(expectation)));
        var actual = Distribution(circuit);
        Assert.Equal(json.RootElement.GetProperty("qubits").GetInt32(), circuit.QubitCount);
        Assert.Equal(json.RootElement.GetProperty("outcomes").GetInt32(), actual.Count);
        Assert.All(json.RootElement.GetProperty("probabilities").EnumerateObject(), pair =>
            Assert.Equal(pair.Value.GetDouble(), actual[pair.Name], 1e-9));
    }
}
