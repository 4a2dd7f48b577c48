namespace QGen.CodeFixes.Tests;

public class ApplyToEachFixTests
{
    [Theory]
    [InlineData("H({|CS1503:qs|}); // All.", "ApplyToEach(H, qs); // All.")]
    [InlineData(
        "Gates.TAdjoint({|CS1503:qs[1..]|}); X({|CS1503:qs|});",
        "ApplyToEach(Gates.TAdjoint, qs[1..]); ApplyToEach(X, qs);")]
    [InlineData("Z({|CS1503:new[] { q }|});", "ApplyToEach(Z, new[] { q });")]
    [InlineData("Rx(Math.Sqrt(2) / 2, {|CS1503:qs|});", "ApplyToEach(q2 => Rx(Math.Sqrt(2) / 2, q2), qs);")]
    [InlineData("Ry(q: {|CS1503:qs|}, angle: 1);", "ApplyToEach(q2 => Ry(q: q2, angle: 1), qs);")]
    [InlineData("XControlled(q, {|CS1503:qs|});", "ApplyToEach(q2 => XControlled(q, q2), qs);")]
    [InlineData("Exp(Pauli.X, 1, {|CS1503:qs|});", "ApplyToEach(q2 => Exp(Pauli.X, 1, q2), qs);")]
    [InlineData("Own({|CS1503:qs|});", "ApplyToEach(q2 => Own(q2), qs);")]
    [InlineData("Within(() => H({|CS1503:qs|}), () => { });", "Within(() => ApplyToEach(H, qs), () => { });")]
    [InlineData("var all = M({|CS1503:qs|}); Reset({|CS1503:qs|});", "var all = MeasureEach(qs); ResetAll(qs);")]
    [InlineData("var all = MResetZ({|CS1503:qs|});", "var all = qs.Select(q2 => MResetZ(q2)).ToArray();")]
    [InlineData("Rz(angles[0], {|CS1503:qs|});", "foreach (var q2 in qs) Rz(angles[0], q2);")]
    [InlineData(
        "Rz(RunRandom.NextDouble(), {|CS1503:qs|});",
        "var angle = RunRandom.NextDouble(); foreach (var q2 in qs) Rz(angle, q2);")]
    public Task AppliesTheCallToEachQubit(string before, string after) =>
        VerifyFix<ApplyToEachFix>.Turns(Class(before), Class(after));

    [Theory]
    [InlineData("CNOT({|CS1503:qs|}, q);")]
    [InlineData("H({|CS1503:3|});")]
    [InlineData("if (M({|CS1503:qs|}) == Result.One) X(q);")]
    public Task OffersNothingWhereTheMeaningIsOpen(string body) =>
        VerifyFix<ApplyToEachFix>.OffersNothing(Class(body));

    [Fact]
    public Task QualifiesTheNameInAnOperation() => VerifyFix<ApplyToEachFix>.Turns(
        "partial class C { [Operation] static void F(Register qs) => Gates.H({|CS1503:qs|}); }",
        "partial class C { [Operation] static void F(Register qs) => Gates.ApplyToEach(Gates.H, qs); }",
        usings: "global using QGen;");

    private static string Class(string body) => $$"""
        partial class C
        {
            [Operation] static void Own(Qubit target, int times = 1) => X(target);

            static void F(Register qs, Qubit q, ReadOnlySpan<double> angles) { {{body}}
            }
        }
        """.Replace(";\n    }", "; }", StringComparison.Ordinal);
}
