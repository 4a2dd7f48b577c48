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
