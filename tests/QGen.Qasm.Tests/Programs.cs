using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QGen.Qasm.Tests;

/// <summary>What the tests do with programs and circuits.</summary>
internal static class Programs
{
    public const string V2 = "OPENQASM 2.0; include \"qelib1.inc\"; ";
    public const string V3 = "OPENQASM 3.0; include \"stdgates.inc\"; ";

    public static string Text(FormattableString text) => FormattableString.Invariant(text);

    public static string Repeated(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    public static Matrix<Complex> MatrixOf(string program) => MatrixOf(OpenQasm.Parse(program));

    public static Matrix<Complex> MatrixOf(Circuit circuit) =>
        Simulator.MatrixOf(circuit.QubitCount, qs => circuit.Apply(qs));

    public static IReadOnlyDictionary<string, double> Distribution(Circuit circuit) =>
        new Simulator().Probabilities(circuit);

    public static void AssertCertain(string outcome, string program) =>
        AssertDistribution(new() { [outcome] = 1 }, program);

    public static void AssertDistribution(Dictionary<string, double> expected, string program) =>
        AssertDistribution(expected, OpenQasm.Parse(program));

    public static void AssertDistribution(IReadOnlyDictionary<string, double> expected, Circuit circuit)
    {
        var actual = Distribution(circuit);
        Assert.All(expected.Keys.Union(actual.Keys), key =>
            Assert.Equal(expected.GetValueOrDefault(key), actual.GetValueOrDefault(key), 1e-10));
    }

    public static void AssertEqualUpToPhase(Matrix<Complex> expected, Matrix<Complex> actual) =>
        MatrixAssert.Equal(expected, actual * Textbook.Cis(-(expected.ConjugateTranspose() * actual).Trace().Phase));
}
