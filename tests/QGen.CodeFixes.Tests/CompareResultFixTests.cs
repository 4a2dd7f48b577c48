namespace QGen.CodeFixes.Tests;

public class CompareResultFixTests
{
    [Theory]
    [InlineData("if (M(q) is [One]) X(q);", "if (M(q) == Result.One) X(q);")]
    [InlineData("_ = r is not [Zero] && s is not (not [One]);", "_ = r != Result.Zero && s == Result.One;")]
    [InlineData("_ = true == r is [One];", "_ = true == (r == Result.One);")]
    [InlineData(
        "_ = (r, s) is ([One], [Zero]) or ([Zero], [One]);",
        "_ = (r == Result.One, s == Result.One) is (true, false) or (false, true);")]
    [InlineData(
        "_ = M(q) switch { [Zero] => 1, [One] => -1 };",
        "_ = (M(q) == Result.One) switch { false => 1, true => -1 };")]
    [InlineData(
        "switch (r) { case [One]: if (s is [Zero]) X(q); break; default: Z(q); break; }",
        "switch (r == Result.One) { case true: if (s == Result.Zero) X(q); break; default: Z(q); break; }")]
    [InlineData(
        "switch (r, 2) { case ([Zero], > 1) when s == r: X(q); break; }",
        "switch (r == Result.One, 2) { case (false, > 1) when s == r: X(q); break; }")]
    [InlineData(
        "_ = r switch { [Zero] => 0, [One] => 1, _ => 2 };",
        "_ = r switch { var outcome when outcome == Result.Zero => 0, "
            + "var outcome2 when outcome2 == Result.One => 1, _ => 2 };")]
    [InlineData(
        "switch ((Result?)r) { case [Zero]: X(q); break; }",
        "switch ((Result?)r) { case var outcome when outcome == Result.Zero: X(q); break; }")]
    [InlineData(
        "_ = MeasureEach(q) is [[One], ..];",
        "_ = MeasureEach(q) is [var outcome, ..] && outcome == Result.One;")]
    public Task ComparesInstead(string before, string after) =>
        VerifyFix<CompareResultFix>.Turns(Class(before), Class(after));

    [Fact]
    public Task LeavesOtherValuesAlone() =>
        VerifyFix<CompareResultFix>.OffersNothing(Class("_ = \"\" is {|CS9135:string.Empty|};"));

    private static string Class(string body) =>
        $"class C {{ static void F(Qubit q, Result r, Result s) {{ {body} }} }}"
            .Replace("[One]", "{|CS9135:Result.One|}", StringComparison.Ordinal)
            .Replace("[Zero]", "{|CS9135:Result.Zero|}", StringComparison.Ordinal);
}
