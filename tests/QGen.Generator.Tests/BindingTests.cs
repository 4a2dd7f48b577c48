using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests;

/// <summary>A variant's code must mean what the body means, and compile with no warning.</summary>
public class BindingTests
{
    private const string Imports = "using System.Runtime.CompilerServices; using System.Diagnostics.CodeAnalysis; ";
    private const string Turn = "[Operation] public static void Turn(double angle, Qubit q) { Ry(angle, q); T(q); }";

    [Theory]
    [InlineData("Turn(1, qs[0]);", Turn
        + "static void TurnControlled(Register c, int n, Qubit q) => TurnControlled(c, n * 0.1, q);")]
    [InlineData("Turn(1, qs[0]);", Turn + "static void TurnTraced(int n, Qubit q) => X(q);")]
    [InlineData("Action a = () => Turn(1, qs[0]); a();", Turn + "static void TurnTraced(int n, Qubit q) => X(q);")]
    [InlineData("Turn(q: qs[0], angle: 1);", Turn
        + "static void TurnAdjoint(Qubit q, int angle) => TurnAdjoint(angle * 0.1, q);")]
    [InlineData("Turn(1.0, qs[0]);", Turn
        + "[OverloadResolutionPriority(1)] static void TurnAdjoint(object angle, Qubit q) => X(q);")]
    [InlineData("TurnAdjoint(1, qs[0]);", Turn
        + "[Operation(Functors.None)] static void Turn(int n, Qubit q) => X(q);")]
    [InlineData("TurnAdjoint(1, qs[0]);", Turn
        + "[Operation, OverloadResolutionPriority(-1)] static void Turn(int n, Qubit q) => X(q);")]
    [InlineData("D.Turn(1.0, qs[0]);", Turn
        + "class D : C { public static void TurnAdjoint(object angle, Qubit q) => X(q); }")]
    [InlineData("Each(1, qs[0]);", "[Operation] static void Each<V>(V v, Qubit q) => SX(q); static void EachAdjoint(int v, Qubit q) => X(q);")]
    [InlineData("Two(qs[0]);", "[Operation] static void Two(Qubit q, int n = 2) => Ry(n, q); static void TwoAdjoint(Qubit q) => X(q);")]
    [InlineData("Ry(Name().Length, qs[0]); Ry(new N().Size, qs[0]);", "static string Name([CallerMemberName] string m = \"\") => m; class N([CallerMemberName] string m = \"\") { public int Size => m.Length; }")]
    [InlineData("Ry($\"{Name()}\".Length, qs[0]);", "static string Name([CallerMemberName] string m = \"\") => m;")]
    [InlineData("var n = 2; while (n-- > 0) Say(n  +  1, qs[0]);", "[Operation] static partial void Say(int n, Qubit q, [CallerArgumentExpression(nameof(n))] string text = \"\", [CallerMemberName] string m = \"\", [CallerLineNumber] int line = 0) => Ry(text.Length + m.Length + line, q);")]
    [InlineData("foreach (var a in stackalloc[] { 0.2, 0.9 }) { Ry(a, qs[0]); T(qs[0]); }", "")]
    [InlineData("Adjoint(() => { Span<double> s = stackalloc double[1]; s[0] = 1; Within(() => { Span<int> t = stackalloc[] { 1 }; Ry(t[0], qs[0]); }, () => T(qs[0])); });", "")]
    [InlineData("var b = new B(); for (var i = 0; i < 2; i++) { b?.V += 1; b!.V += 0; b += 2; Ry(b.V, qs[0]); T(qs[0]); }", "class B { public double V { get; set => field = value * 1.1; } public void operator +=(int n) => V += n; }")]
    [InlineData("Parse p = (text, out n) => int.TryParse(text, out n); p(nameof(List<>), out var k); Ry(k + 1, qs[0]); T(qs[0]);", "delegate bool Parse(string text, out int n);")]
    [InlineData("Many(qs[0], 0.1, 0.2); ManyAdjoint(qs[0], 0.7);", "[Operation] static void Many(Qubit q, params ReadOnlySpan<double> angles) { foreach (var a in angles) { Ry(a, q); T(q); } }")]
    [InlineData("var b = new Four(); for (var i = 0; i < 2; i++) { b[i] = i + 1; foreach (var a in b) { Ry(a, qs[0]); T(qs[0]); } }", "[InlineArray(4)] struct Four { double first; }")]
    [InlineData("\n#pragma warning disable TRIAL\nTrial(qs[0]); T(qs[0]);", "[Operation, Experimental(\"TRIAL\")] static void Trial(Qubit q) => H(q);")]
    [InlineData("Scoped(new[] { 0.3 }, 0.4, qs[0]);", "[Operation] static void Scoped(scoped Span<double> s, in double a, Qubit q) { Ry(s[0] + a, q); T(q); }")]
    [InlineData("Each<Half>(qs[0]);", "partial interface I { [Operation] static virtual void Go(Qubit q) => H(q); } struct Half : I { public static void Go(Qubit q) => SX(q); } [Operation] static void Each<V>(Qubit q) where V : I { V.Go(q); T(q); }")]
    [InlineData("checked { for (byte i = 253; i < 255; i++) { Ry(i, qs[0]); T(qs[0]); } } lock (typeof(C)) { H(qs[0]); }", "")]
    [InlineData("foreach (ref var a in new[] { 0.1, 0.2 }.AsSpan()) { a *= 2; Ry(a, qs[0]); T(qs[0]); }", "")]
    [InlineData("foreach (var (a, b) in new[] { (1, 2.0), (3, 4.0) }) if ((a, b) is (> 0, var c)) { Ry(c, qs[0]); T(qs[0]); }", "")]
    [InlineData("var within = 1; var failure = 2; Within(() => Ry(within, qs[0]), () => { if (failure > 3) return; Rz(failure, qs[0]); });", "")]
    public async Task VariantsMeanWhatTheBodyMeans(string body, string members)
    {
        var generated =
            Generated.From(
                Imports + $"partial class C {{ [Operation] static void Foo(Register qs) {{ {body} }} {members} }}");
        var diagnostics =
            await generated.Compilation.WithAnalyzers([new OptionalParameterSuppressor()]).GetAllDiagnosticsAsync();

        Assert.DoesNotContain(
            diagnostics, found => found is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false });
        VariantAssert.AreRight(generated.Load().GetType("C")!, "Foo", qubits: 1);
    }

    [Fact]
    public void AnOverloadBesideAVariantDoesNotCostTheFastForm() => Assert.Contains(
        "global::C.TurnAdjoint((double)(1), (global::QGen.Qubit)(q));",
        Generated.From($$"""
            partial class C
            {
                {{Turn}}
                static void TurnAdjoint(int eighths, Qubit q) => TurnAdjoint(eighths * Math.PI / 4, q);
                [Operation] static void Foo(Qubit q) => Turn(1, q);
            }
            """).Text);

    [Fact]
    public void AVariantOfAStaticOperationNamesTheImplementationThatLacksIt()
    {
        var type = Generated.From("""
            partial interface IStep { [Operation] static abstract void Go(Qubit q); }
            struct Plain : IStep { public static void Go(Qubit q) => H(q); }
            partial struct Marked : IStep { [Operation] public static void Go(Qubit q) => S(q); }
            class C
            {
                static void Undo<V>(Register qs) where V : IStep => V.GoAdjoint(qs[0]);
                static void UndoPlain(Register qs) => Undo<Plain>(qs);
                static void UndoMarked(Register qs) => Undo<Marked>(qs);
            }
            """).Load().GetType("C")!;

        MatrixAssert.Equal(
            Simulator.MatrixOf(1, qs => Gates.SAdjoint(qs[0])),
            Simulator.MatrixOf(1, qs => VariantAssert.Call(type, "UndoMarked", qs)));
        Assert.Contains(
            "has not marked it [Operation]",
            Assert.Throws<QuantumException>(() =>
                Simulator.MatrixOf(1, qs => VariantAssert.Call(type, "UndoPlain", qs))).Message);
    }
}
