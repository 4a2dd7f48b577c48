using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests;

/// <summary>Which bodies are reversed with no notes and no closure, and so in constant memory.</summary>
public class InPlaceTests
{
    private const string Callees = """
        [Operation] static void Bar(double angle, Qubit q) => Rx(angle, q);
        static double Angle(int i) { var angle = 1.0; while (i-- > 0) angle /= 2; return angle; }
        [Operation] static void Sum(IReadOnlyList<double> angles, Qubit q) => Rx(angles.Sum(), q);
        [Operation] static void Twice(Unitary step, Register qs) { step(qs); step(qs); }
        static double[]? table;
        [System.Diagnostics.Contracts.Pure] static double Cached(int i) => (table ??= [1, 2])[i];
        sealed class Pair(double first) { public double Half { get; } = first / 2; }
        static V Double<V>(V value) where V : System.Numerics.INumber<V> => value + value;
        static void Check(Register qs) { if (qs.Length == 0) throw new ArgumentException($"Got {qs.Length}."); }
        [Oracle] static bool IsOdd([Bits(2)] int x) => x % 2 == 1;
        """;

    [Theory]
    [InlineData("H(qs[0]); Bar(n, qs[0]); BarAdjoint(n, qs[0]); BarControlledAdjoint(qs[1], n, qs[0]);")]
    [InlineData("if (n > 0) H(qs[0]); else if (n < 0) { T(qs[0]); }")]
    [InlineData("switch (n) { case 0: H(qs[0]); break; case > 3: { T(qs[0]); break; } default: throw new ArgumentException(); } S(qs[0]);")]
    [InlineData("for (var i = n; i >= 0; i -= 2) for (long j = 0, k = 5; j < k; j++, k--) Bar(Angle(i) * Math.Sqrt(j), qs[0]);")]
    [InlineData("foreach (var q in qs[1..]) { if (n == 0) continue; var angle = Angle(n); Rz(angle, q); }")]
    [InlineData("foreach (var angle in angles) Bar(angle + angles.Sum(x => x * x), qs[0]);")]
    [InlineData("Check(qs); if (n == 0) return; var table = new double[n]; for (var i = 0; i < n; i++) table[i] = i; Bar(table[0], qs[0]);")]
    [InlineData("H(qs[0]); using var work = Qubit.Allocate(); using (var more = Register.Allocate(n)) { CZ(work, more[0]); }")]
    [InlineData("Within(() => Adjoint(() => Bar(1, qs[0])), () => ControlledOnInteger(1, qs[1], () => Controlled(qs[2], () => T(qs[0]))));")]
    [InlineData(
        "for (var i = 0; i < n; i++) { Console.WriteLine(i); IsOddOracle(qs[..IsOddInputWidth], qs[2]); IsOddPhaseOracleAdjoint(qs[..2]); }")]
    [InlineData("foreach (var q in qs) BarControlled([], Angle(n), q);")]
    [InlineData("foreach (var q in qs) { Sum(angles, q); Sum([0.1], q); Twice(xs => T(xs[0]), qs); }")]
    [InlineData("foreach (var q in qs) Bar(Cached(n) + Double(n) + new Pair(n).Half, q);")]
    public void NeedsNoNotes(string body)
    {
        var foo = Foo(body);
        Assert.DoesNotContain("Notes", foo);
        Assert.DoesNotContain("() =>", foo);
        Assert.DoesNotContain("Foo(qs, n, angles, unitary)", foo);
    }

    [Theory]
    [InlineData("for (var i = 0; i < n; i++) { unitary(qs); H(qs[0]); }")]
    [InlineData("for (var i = 0; i < n; i++) Bar(Environment.ProcessorCount, qs[0]);")]
    [InlineData("for (var i = 0; i < n; i++) Sum((IReadOnlyList<double>)(object)unitary, qs[0]);")]
    public void ALoopAroundUnknownCodeRunsForwards(string body) => Assert.DoesNotContain("iterations", Foo(body));

    [Fact]
    public void AnotherAssemblySaysWhichOfItsOperationsArePure()
    {
        var library = Generated.From("""
            public static partial class L
            {
                [Operation] public static void Pure(Qubit q) => T(q);
                [Operation] public static void Unknown(Qubit q) => Rx(Environment.ProcessorCount, q);
            }
            """);

        Assert.DoesNotContain("Notes", Calling("Pure"));
        Assert.Contains("Notes", Calling("Unknown"));

        string Calling(string name) =>
            Generated.From($"partial class C {{ [Operation] static void Foo(Qubit q) => Within(() => L.{name}(q), () => H(q)); }}", library).Text;
    }

    [Fact]
    public void ANotedCallWithImmutableArgumentsWaits() =>
        Assert.Contains("Notes.Defer(() => { global::C.BarAdjoint(angle, q); });", Foo("while (n-- > 0) Bar(n, qs[0]);"));

    private static string Foo(string body)
    {
        var generated = Generated.From($$"""
            static partial class C
            {
                [Operation] static void Foo(Register qs, int n, List<double> angles, Unitary unitary) { {{body}} }
                {{Callees}}
            }
            """);
        Assert.DoesNotContain(
            generated.Compilation.GetDiagnostics(), found => found.Severity == Microsoft.CodeAnalysis.DiagnosticSeverity.Error);
        return generated.Trees.Single(tree => tree.FilePath.Contains("C.Foo.", StringComparison.Ordinal)).ToString();
    }
}
