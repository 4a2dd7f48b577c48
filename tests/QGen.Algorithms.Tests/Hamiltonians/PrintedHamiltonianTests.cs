using System.Text.Json;
using static QGen.Algorithms.Hamiltonian;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class PrintedHamiltonianTests
{
    private static readonly Dictionary<string, Dictionary<string, double>> Expected =
        JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, double>>>(Text("expected.json"))!;

    public static TheoryData<string> Files => [.. Expected.Keys];

    [Theory]
    [MemberData(nameof(Files))]
    public void ReadsWhatOtherToolkitsPrint(string file)
    {
        foreach (var text in new[] { Text(file), "\uFEFF" + Text(file).ReplaceLineEndings("\r\n") })
        {
            var terms = Parse(text).Terms;
            Assert.Equal(Expected[file].Keys.Order(), terms.Select(term => term.Label).Order());
            Assert.All(terms, term => Assert.Equal(Expected[file][term.Label], term.Coefficient, 1e-12));
        }
    }

    [Theory]
    [InlineData("0.5 * (Z(0) + 2 * (X(1) @ (Y(2) - I())))", "0.5 Z0 + 1 X1 Y2 - 1 X1")]
    [InlineData("(0.5 * X(0)) @ PauliZ(wires=[3]) + Identity(wires=[0])", "0.5 X0 Z3 + 1 I")]
    [InlineData("""[("ZX", np.complex128(2+0j)), ("II", np.float64(-1.5)),]""", "2 X0 Z1 - 1.5 I")]
    [InlineData("[('Y', 1j), ('Y', (1-1j))]", "1 Y0")]
    [InlineData("1e-17j [Z0] +\n1 [X0]", "1 X0")]
    [InlineData("Z0\n- Z1 *\nZ2\n-2 X0", "1 Z0 - 1 Z1 Z2 - 2 X0")]
    [InlineData("\u22120.5 Z0", "-0.5 Z0")]
    [InlineData("0", "0 I")]
    public void ReadsRarerSpellings(string text, string canonical) => Assert.Equal(canonical, Parse(text).ToString());

    [Fact]
    public void ALabelNamesAllItsQubits() => Assert.Equal(4, Parse("[('IIIZ', 1)]").QubitCount);

    [Theory]
    [InlineData("Z0 Z1\nZ2 Z3", "line 2, character 1, \"Z2 Z3\": a line break parts two terms, so a + is missing")]
    [InlineData("1.5\rZ2", "a + is missing")]
    [InlineData("1 [Z0]\n2 [Z1]", "a + is missing")]
    [InlineData("(1) [Z0] (2) [Z1]", "at character 10")]
    [InlineData("[] [Z1]", "at character 4")]
    [InlineData("[Z0] Z1", "at character 6")]
    [InlineData("1 [] +\n(1+0.5j) [Z0]", "line 2, character 1")]
    [InlineData("1j * X(0)", "not Hermitian")]
    [InlineData("X(0) @ X(0)", "qubit 0 appears twice")]
    [InlineData("Z('a')", "named by a string")]
    [InlineData("Z([0, 1])", "needs the index")]
    [InlineData("(Z(0)", "expected ')'")]
    [InlineData("SparsePauliOp(['X', 'Z'], coeffs=[1.+0.j, ..., 2.+0.j])", "left out terms")]
    [InlineData("SparsePauliOp(['X', 'Z'], coeffs=[1.+0.j])", "1 coefficients for 2 labels")]
    [InlineData("[('XX', 1), ('Z', 1)]", "has 1 letters, not 2")]
    [InlineData("[('XA', 1)]", "expected a label")]
    [InlineData("[('X', Z0)]", "expected a number")]
    [InlineData("[('X', 1)] + Z0", "expected the end")]
    public void NamesWhatIsWrong(string text, string cause) => AssertRefused(cause, () => Parse(text));

    [Fact]
    public void RefusesTextThatWouldExplode()
    {
        AssertRefused("nest more than", () => Parse(new('(', 100_000)));
        AssertRefused(
            "more than", () => Parse(string.Join('@', Enumerable.Range(0, 40).Select(i => $"(X{i} + Z{i})"))));
    }

    private static string Text(string file) =>
        File.ReadAllText(
            Path.Combine(Repository.Root, "tests", "QGen.Algorithms.Tests", "Hamiltonians", "Printed", file));
}
