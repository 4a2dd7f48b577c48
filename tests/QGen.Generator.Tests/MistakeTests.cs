using QGen.Generator.Tests.RandomBodies;
using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests;

/// <summary>A user's mistake is reported at the user's code, and never again inside generated code.</summary>
public class MistakeTests
{
    private const string Caller = "partial class D { [Operation] static void Call(Qubit q) => C.Foo(q); }";

    [Theory]
    [InlineData("class C { [Operation] public static void Foo(Qubit q) => H(q); }")]
    [InlineData("class Outer { internal partial class C { [Operation] public static void Foo(Qubit q) => H(q); } } class C : Outer.C;")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) => H(q); int FooAdjoint; void FooTraced(Qubit q) { } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) => H(q); int FooControlled(Register c, Qubit q) => 0; }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) => H(q); [Operation] public static void Foo(Qubit q) => T(q); }")]
    [InlineData("partial class C { [Operation, Operation] public static partial void Foo(Qubit q); [Operation] public static partial void Foo(Qubit q) { } }")]
    [InlineData("partial class C { [Operation] public static async void Foo(Qubit q) { await System.Threading.Tasks.Task.Yield(); } }")]
    [InlineData("partial class C { [Operation(Functors.All)] public static Result Foo(Qubit q) => M(q); }")]
    [InlineData("partial class C { [Operation] public static int Foo(Qubit q) { H(q); } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) { H(missing); Rx(q); int n = \"\"; } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) { int n; Rx(n, q); } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) { var n = 1; var n = 2; Rx(n, q); } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) { var q = 1; } }")]
    [InlineData(
        "partial class C { [Operation] public static void Foo(Qubit q) { switch (q.GetHashCode()) { case 0: H(q); case 1: T(q); break; } } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) { return 1; } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) { H(q) } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) { for (var i = 0; i < ; } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q, Missing m = null) { } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q, int q = 0) { } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q, ")]
    [InlineData("static partial class C { [Operation] public void Foo(Qubit q) { } }")]
    [InlineData("using Missing.Space; partial class C { [Operation] public static void Foo(Qubit q) { } }")]
    [InlineData("using System.Text partial class C { [Operation] public static void Foo(Qubit q) => Rx(new StringBuilder().Length, q); }")]
    [InlineData("using QGen.Inspect; using static System.Text; partial class C { [Operation] public static void Foo(Qubit q) => H(q); }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) => (() => H(q)); }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) { for (var i = 0; i < 2; i) H(q); } }")]
    [InlineData("partial class C { [Operation] public static void Foo(Qubit q) { void Step() => q; Step(); H(q); } }")]
    public void GeneratedCodeHasNoError(string source) =>
        Assert.Empty(Generated.From([Generated.Usings + source, Generated.Usings + Caller]).OwnDiagnostics());

    [Fact]
    public void NoDeletedTokenCrashesTheGenerator()
    {
        var random = new Random(1);
        var sources = Enumerable.Range(0, Sweep.IsOn ? 1000 : 40).Select(seed =>
        {
            var source = RandomBodyWriter.Write(seed);
            var tokens = Generated.Parse(source, seed).GetRoot().DescendantTokens().ToList();
            var span = tokens[random.Next(tokens.Count)].Span;
            return seed % 5 == 0 ? source[..span.Start] : source.Remove(span.Start, span.Length);
        });
        var generated = Generated.From([.. sources, RandomBodyLibrary.Local, RandomBodyLibrary.Referenced]);
        Assert.NotEmpty(generated.Trees);
        Assert.Empty(generated.OwnDiagnostics().Select(found => $"{found} in {found.Location.SourceTree!.FilePath}"));
    }
}
