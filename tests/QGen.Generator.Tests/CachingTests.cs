using Microsoft.CodeAnalysis;
using QGen.Generator.Tests.RandomBodies;
using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests;

public class CachingTests
{
    private const string Edited = Generated.Usings + """
        partial class C
        {
            [Operation] static void First(Qubit q) { H(q); }
            [Operation] static void Second(Qubit q) { FirstAdjoint(q); Rx(Angle(q), q); }
            static double Angle(Qubit q) { return 0.5; }
        }
        """;

    private const string Caller = Generated.Usings + """
        partial class Caller
        {
            [Operation] static void Run(Register qs) { foreach (var q in qs) { Callee.Turn(Middle.Angle(), q); Callee.Copy(q); } }
        }
        """;

    private const string Middle = "static class Middle { public static double Angle() => Callee.Angle(); }";

    private const string Callee = Generated.Usings + """
        partial class Callee
        {
            static int calls;
            public static double Angle() { return 0.5; }
            [Operation] public static void Turn(double angle, Qubit q) { Ry(angle, q); }
            [Operation] public static void Copy(Qubit q) { X(q); }
            public static void CopyAdjoint(Qubit q) { Y(q); }
        }
        """;

    [Theory]
    [InlineData("return 0.5;", "return calls++;")]
    [InlineData("Ry(angle, q);", "Ry(angle + calls++, q);")]
    [InlineData("Y(q);", "Reset(q);")]
    [InlineData("[Operation] public static void Turn", "public static void Turn")]
    [InlineData("static int calls;", "static int calls; public static void TurnAdjoint(float angle, Qubit q) { }")]
    [InlineData("partial class", "class")]
    public void AnEditInAnotherFileLeavesNoStaleVariant(string before, string after)
    {
        var compilation = Generated.Input([Caller, Middle, Callee]);
        var driver = Generated.NewDriver().RunGenerators(compilation);
        var edited = compilation.ReplaceSyntaxTree(
            compilation.SyntaxTrees[2], Generated.Parse(Callee.Replace(before, after, StringComparison.Ordinal), 2));

        var fresh = CallerIn(Generated.NewDriver().RunGenerators(edited));

        Assert.NotEqual(CallerIn(driver), fresh);
        Assert.Equal(fresh, CallerIn(driver.RunGenerators(edited)));

        static string CallerIn(GeneratorDriver run) =>
            run.GetRunResult().GeneratedTrees.Single(tree => tree.FilePath.Contains("Caller.Run", StringComparison.Ordinal)).ToString();
    }

    [Theory]
    [InlineData("partial class C", "class Other; partial class C", 0)]
    [InlineData("return 0.5;", "return 0.7;", 0)]
    [InlineData("H(q); }", "H(q); } // A comment.", 0)]
    [InlineData("H(q);", "T(q);", 1)]
    [InlineData("return 0.5;", "T(q); return 0.5;", 1)]
    public void AnEditRegeneratesOnlyTheOperationsThatItChanges(string before, string after, int expected)
    {
        string[] others =
            [RandomBodyLibrary.Local, RandomBodyLibrary.Referenced, .. Enumerable.Range(0, 3).Select(seed => RandomBodyWriter.Write(seed))];
        var compilation = Generated.Input([Edited, .. others]);
        var driver = Generated.NewDriver().RunGenerators(compilation);
        var edited = compilation.ReplaceSyntaxTree(
            compilation.SyntaxTrees[0], Generated.Parse(Edited.Replace(before, after, StringComparison.Ordinal), 0));

        var steps = driver.RunGenerators(edited).GetRunResult().Results[0].TrackedOutputSteps.Values.SelectMany(runs => runs).ToList();
        Assert.True(steps.Count > 20);
        Assert.Equal(expected, steps.SelectMany(step => step.Outputs).Count(output => output.Reason != IncrementalStepRunReason.Cached));
    }
}
