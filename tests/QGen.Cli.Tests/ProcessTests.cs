using System.Diagnostics;
using System.Text;
using QGen.Mpi.Tests;
using static QGen.Cli.Tests.Outcome;

namespace QGen.Cli.Tests;

/// <summary>The tool as its own process, with real streams.</summary>
public class ProcessTests
{
    private const string Assembly = "QGen.Cli";

    [Fact]
    public void APipeInUtf16GivesADrawingInUtf8WhateverTheLocale()
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, Assembly + ".dll"), "draw"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = Encoding.Unicode,
            StandardOutputEncoding = Encoding.UTF8,
            Environment = { ["LC_ALL"] = "de_DE.ISO-8859-1" },
        };
        const string Program = Bell + "rx(0.25) q[0];";
        using var process = Process.Start(start)!;
        process.StandardInput.Write(Program);
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();

        Assert.Equal(Of(Program, "draw"), new(process.ExitCode, output, error));
    }

    [MpiTheory]
    [InlineData(2)]
    public void RanksShareStandardInputAndOnlyTheFirstPrints(int ranks)
    {
        var program = Header + "qreg q[14]; creg c[2]; ry(1) q; measure q[13] -> c[0]; if (c == 1) x q[12]; cx q[12], q[0]; measure q[0] -> c[1];";
        var (exitCode, output, error) = Launcher.Run(ranks, Assembly, ["run", "--mpi", "--exact"], program);

        Assert.Equal(Of(program, "run", "--exact"), new(exitCode, output, error));
    }

    [MpiTheory]
    [InlineData("missing.qasm", "", "qgen: There is no file 'missing.qasm'.\n")]
    [InlineData("-", "qreg q[1]; U(0, 0, 0) r;", "<stdin>:1:23: error: 'r' is not declared.\n")]
    public void AJobReportsAnErrorOnce(string file, string input, string message) =>
        Assert.Equal((1, "", message), Launcher.Run(2, Assembly, ["run", "--mpi", file], input));
}
