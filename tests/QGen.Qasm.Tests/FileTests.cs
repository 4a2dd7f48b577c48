using System.Globalization;
using System.Text;

namespace QGen.Qasm.Tests;

public sealed class FileTests : IDisposable
{
    private const string Program =
        "OPENQASM 2.0;\n// Café, naïve\ninclude \"qelib1.inc\";\nqreg q[2]; // señal\nry(0.5) q[0];\ncx q[0], q[1];\n";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16LE")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32LE")]
    [InlineData("utf-32BE")]
    [InlineData("latin1")]
    public void EveryWayOfSavingGivesTheSameCircuit(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var expected = OpenQasm.Parse(Program).ToQasm();
        string[] texts = [Program, Program.TrimEnd(), Program + "\u001A", Program.Replace(' ', '\t'),
            Program["OPENQASM 2.0;\n".Length..]];
        foreach (var (text, lineEnd, mark) in from t in texts
                                              from l in new[] { "\n", "\r\n",
            "\r" }
                                              from m in new[] { [], encoding.GetPreamble() }
                                              select (t, l, m))
        {
            using var stream = new MemoryStream([.. mark, .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))]);
            Assert.Equal(expected, OpenQasm.Read(stream).ToQasm());
        }
    }

    [Fact]
    public void PastedTextMayHoldAMarkAndOddSpaces() =>
        Assert.Equal(
            OpenQasm.Parse(Program).ToQasm(), OpenQasm.Parse("\uFEFF" + Program.Replace(' ', '\u00A0')).ToQasm());

    [Fact]
    public void ALegacyCodePageOutsideCommentsIsNotGuessedAt()
    {
        using var stream = new MemoryStream(Encoding.Latin1.GetBytes(V3 + "\nqubit señal;"));
        var error = Assert.Throws<QasmException>(() => OpenQasm.Read(stream));
        Assert.Contains("not UTF-8", error.Cause, StringComparison.Ordinal);
        Assert.Equal((2, 9), (error.Line, error.Column));
    }

    [Fact]
    public void NothingDependsOnTheCulture()
    {
        var expected = OpenQasm.Parse(Program + "rz(-1e-7) q;").ToQasm();
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = culture;
        Assert.Equal(expected, OpenQasm.Parse(Program + "rz(-1e-7) q;").ToQasm());
        Assert.Contains("index -1 ", Assert.Throws<QasmException>(() => OpenQasm.Parse(Program + "x q[-1];")).Cause,
            StringComparison.Ordinal);
    }

    [Fact]
    public void AnIncludeIsFoundBesideTheFileThatNamesIt()
    {
        folder.Write("lib/inner.inc", V2 + "gate flip a { x a; }");
        folder.Write("lib/outer.inc", "include \"inner.inc\"; gate both a, b { flip a; flip b; }");
        var main = folder.Write("main.qasm", V2 + "include \"lib/outer.inc\"; qreg q[3]; both q[0], q[2];");
        Assert.Equal("101", Assert.Single(Distribution(OpenQasm.Load(main))).Key);
    }

    [Theory]
    [InlineData("\ninclude \"main.qasm\";", "includes itself")]
    [InlineData("\ninclude \"./other.inc\";", "includes itself")]
    [InlineData("\ninclude \"missing.inc\";", "missing.inc")]
    [InlineData("\ninclude \".\";", "folder")]
    [InlineData("\ninclude \"\";", "Cannot include")]
    [InlineData("\nOPENQASM 3;", "another version")]
    [InlineData("\ngate g a { nothing a; }", "'nothing'")]
    public void AFaultInAnIncludeNamesThatFile(string included, string cause)
    {
        var other = folder.Write("other.inc", included);
        var error =
            Assert.Throws<QasmException>(() => OpenQasm.Load(folder.Write("main.qasm", V2 + "include \"other.inc\";")));
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
        Assert.Equal((other, 2), (error.FileName, error.Line));
    }

    [Theory]
    [InlineData(100, 1, "limit of 64")]
    [InlineData(40, 2, "limit of 10,000")]
    public void IncludesAreLimited(int files, int fanOut, string cause)
    {
        for (var i = 0; i <= files; i++)
        {
            folder.Write(Text($"{i}.inc"), Repeated(Text($"include \"{i + 1}.inc\";"), i < files ? fanOut : 0));
        }

        var error =
            Assert.Throws<QasmException>(() => OpenQasm.Load(folder.Write("main.qasm", V2 + "include \"0.inc\";")));
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void AFilePastTheSizeLimitIsRefusedUnread()
    {
        using var file = File.Create(folder.PathOf("huge.qasm"));
        file.SetLength((512 << 20) + 1);
        Assert.Contains("limit of 512 MiB", Assert.Throws<QasmException>(() => OpenQasm.Read(file)).Cause,
            StringComparison.Ordinal);
        Assert.Equal(0, file.Position);
    }
}
