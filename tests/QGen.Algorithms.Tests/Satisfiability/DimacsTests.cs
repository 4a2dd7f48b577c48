using System.Text;

namespace QGen.Algorithms.Tests.Satisfiability;

public class DimacsTests
{
    private const string Clean = "c é\np cnf 3 2\n1 -2 0\n3 0\n";

    [Theory]
    [InlineData(Clean)]
    [InlineData("\uFEFFp cnf 3 2\r\n1 -2 0\r\n3 0\r\n")]
    [InlineData("p cnf 3 2\r1 -2 0\r3 0\r")]
    [InlineData("comment\n\n  p\tcnf  3 2 \n1\nc between\n-2\n0 3 0")]
    [InlineData("p cnf 3 2\n +1 -2 0 c why\n3 0\n%\n0\n\n")]
    [InlineData("p cnf 3 2\n1 -2 0\n3")]
    public void TextAsPeopleHaveItGivesTheSameFormula(string dimacs) => AssertIsClean(CnfFormula.Parse(dimacs));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("latin1")]
    public void FilesInAnyEncodingGiveTheSameFormula(string encoding)
    {
        var path = Path.GetTempFileName();
        File.WriteAllText(path, Clean, Encoding.GetEncoding(encoding));
        var formula = CnfFormula.Load(path);
        File.Delete(path);

        AssertIsClean(formula);
    }

    [Theory]
    [InlineData("", "Line 1: the line 'p cnf VARIABLES CLAUSES' is missing")]
    [InlineData("c\n1 2 0\n", "Line 2: expected the line 'p cnf")]
    [InlineData("p wcnf 2 1\n", "Line 1: expected 'p cnf VARIABLES CLAUSES', but found 'p wcnf 2 1'")]
    [InlineData("p cnf -2 1\n", "Line 1: expected 'p cnf")]
    [InlineData("p cnf 2 1\np cnf 2 1\n", "Line 2: a second 'p' line")]
    [InlineData("p cnf 2 1\r\n\r\n1 3 0\r\n", "Line 3: the literal 3 is outside the 2")]
    [InlineData("p cnf 2 1\n-2147483648 0\n", "Line 2: the literal -2147483648 is outside")]
    [InlineData("p cnf 2 1\n1,2 0\n", "Line 2: '1,2' is not a literal")]
    [InlineData("p cnf 2 1\n1 0\n0\n", "Line 3: more clauses than the 1")]
    [InlineData("p cnf 2 2\n1\n2\n", "Line 3: the formula ends after 1 clauses, but line 1 declares 2")]
    public void BadTextGivesTheLineAndTheCause(string dimacs, string message) =>
        Assert.StartsWith(message, Assert.Throws<FormatException>(() => CnfFormula.Parse(dimacs)).Message, StringComparison.Ordinal);

    private static void AssertIsClean(CnfFormula formula)
    {
        Assert.Equal(3, formula.Variables);
        Assert.Equal([[1, -2], [3]], formula.Clauses);
    }
}
