using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests;

/// <summary>Which bodies are reversed with no notes and no closure, and so in constant memory.</summary>
public class InPlaceTests
{
    private const string Callees = """
        [Operation] static void Bar(double angle, Qubit q) => Rx(angle, q);
        static double Angle(int i) { var angle = 1.0; while (i-- > 0) angle /= 2; return angle; }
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
    public void NeedsNoNotes(string body)
    {
        var foo = Foo(body);
        Assert.DoesNotContain("Notes", foo);
        Assert.DoesNotContain("() =>", foo);
        Assert.DoesNotContain("Foo(qs, n, angles, unitary)", foo);
    }

    [Fact]
    public void ADelegateIsRecordedOneCallAtATime() =>
        Assert.Matches(@"(?s)void FooAdjoint.*?while \(iterations-- > 0\).*?Notes.Begin.*?unitary\(qs\);", Foo(
            "for (var i = 0; i < n; i++) { unitary(qs); H(qs[0]); }"));

    [Fact]
    public void ANotedCallWithImmutableArgumentsWaits() =>
        Assert.Contains("Notes.Defer(() => { global::C.BarAdjoint(angle, q); });", Foo("while (n-- > 0) Bar(n, qs[0]);"));

    private static string Foo(string body)
    {
        var generated = Generated.From($$"""
            static partial class C
            {
                [Operation] static void Foo(Register qs, int n, IReadOnlyList<double> angles, Unitary unitary) { {{body}} }
                {{Callees}}
            }
            """);
        Assert.DoesNotContain(
            generated.Compilation.GetDiagnostics(), found => found.Severity == Microsoft.CodeAnalysis.DiagnosticSeverity.Error);
        return generated.Trees.Single(tree => tree.FilePath.Contains("C.Foo.", StringComparison.Ordinal)).ToString();
    }
}
