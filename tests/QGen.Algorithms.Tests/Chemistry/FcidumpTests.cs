namespace QGen.Algorithms.Tests.Chemistry;

public sealed class FcidumpTests
{
    private const string Header = "&FCI NORB=2,NELEC=2,MS2=0,\nORBSYM=1,1,\n&END\n";
    private const string Body =
        "0.6 1 1 1 1\n0.2 2 1 2 1\n0.5 2 2 1 1\n0.7 2 2 2 2\n-1.2 1 1 0 0\n-0.5 2 2 0 0\n0.25 0 0 0 0\n";
    private const string Unrestricted = "&FCI NORB=1,NELEC=2,IUHF=1 /\n";
    private const string End = "0 0 0 0 0\n";

    [Theory]
    [InlineData(Header + Body)]
    [InlineData("\uFEFF \n $fci nelec = 2 norb =\n 2 orbsym=2*1 title='a/b' uhf=.false. $end\n\n" + Body)]
    [InlineData("&FCI NORB=2,NELEC=2, ! a comment / \nORBSYM(1)=1,\n1,\nIUHF=0/\n" + Body + "-9 1 0 0 0\n0.2 1 2 1 2")]
    [InlineData(Header + "2.5d-1 0 0 0 0\r\n6D-01\t1\t1\t1\t1\r.2 1 2 2 1\n+5e-1,1,1,2,2\n"
        + "7.-001 2 2 2 2\n-1.2 1 1 0 0\n-.5 2 2 0 0")]
    public void ReadsEverySpelling(string text)
    {
        // The two closed shells have the energies -1.8 and -0.3, and the coupling 0.2.
        var molecule = Molecule.Parse(text);
        Assert.Equal(0.25 - 1.8, molecule.HartreeFockEnergy, 1e-12);
        Assert.Equal(0.25 - 1.05 - double.Hypot(0.75, 0.2), molecule.ExactEnergy(), 1e-10);
    }

    [Fact]
    public void ReadsTheBlocksOfAnUnrestrictedFile()
    {
        var text =
            $"{Unrestricted}1 1 1 1 1\n{End}2 1 1 1 1\n{End}4 1 1 1 1\n{End}"
            + $"8 1 1 0 0\n{End}16 1 1 0 0\n{End}32 0 0 0 0";
        Assert.Equal(4 + 8 + 16 + 32, Molecule.Parse(text).ExactEnergy(), 1e-12);
    }

    [Theory]
    [InlineData("", "line 1: the file is empty")]
    [InlineData(Body, "line 1: FCIDUMP starts with &FCI")]
    [InlineData("&FCI NORB=2,NELEC=2,\nISYM=1\n"
        + Body, "line 3: the integrals begin, but the header from line 1 is not closed")]
    [InlineData("&FCI NORB=2,NELEC=2,\n", "line 1: the file ends, but the header")]
    [InlineData("&FCI NELEC=2 /\n" + Body, "line 1: the header has no NORB")]
    [InlineData("&FCI NORB=2,NELEC=2,\nNORB=3 /\n" + Body, "line 2: NORB is given twice")]
    [InlineData("&FCI NORB=99999999999,NELEC=2 /\n" + Body, "NORB must be a whole number from 1 to 32")]
    [InlineData("&FCI NORB=2,NELEC=5 /\n" + Body, "NELEC must be a whole number from 0 to 4")]
    [InlineData("&FCI NORB=2,NELEC=3 /\n" + Body, "NELEC=3 and MS2=0 must both be even or both be odd")]
    [InlineData("&FCI NORB=2,NELEC=4,MS2=2 /\n" + Body, "MS2 must be")]
    [InlineData("&FCI NORB=2,NELEC=2,\nUHF=.TRUE. /\n" + Body, "line 2: UHF is set: the file is unrestricted")]
    [InlineData("&FCI NORB=2,NELEC=2,IUHF=maybe /\n" + Body, "IUHF must be")]
    [InlineData("&FCI NORB=2,NELEC=2 / 1 1 1 1 1\n" + Body, "follows the header's end")]
    [InlineData(Header, "ends with no integral")]
    [InlineData(Header + Body + "0.1 2 1 0", "line 11: expected a value and four indices")]
    [InlineData(Header + "0,5 1 1 1 1", "line 4: expected a value and four indices")]
    [InlineData(Header + "0.1 3 1 1 1", "line 4: the index \"3\" is out of range: NORB is 2")]
    [InlineData(Header + "0.1 1 -1 1 1", "line 4: the index \"-1\"")]
    [InlineData(Header + "0.1 1 1 1 0", "line 4: the indices 1 1 1 0 name no integral")]
    [InlineData(Header + "NaN 1 1 1 1", "line 4: \"NaN\" is not a number")]
    [InlineData(Header + "(0.1,0.2) 1 1 1 1", "line 4: the value is complex")]
    [InlineData(Header + Body + "0.4 1 1 2 2", "line 11: line 6 gave the same integral as 0.5, not 0.4")]
    [InlineData(Unrestricted + "1 1 1 1 1\n" + End, "unrestricted, but ends after 1 of its five blocks")]
    [InlineData(Unrestricted + "1 1 1 0 0\n", "line 2: the file is unrestricted, and a one-electron integral")]
    public void NamesTheLineAndTheCause(string text, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<FormatException>(() => Molecule.Parse(text)).Message, StringComparison.Ordinal);
}
