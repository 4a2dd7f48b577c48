using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Xunit;

namespace QGen.TestSupport;

/// <summary>Has LLVM verify and compile a QIR module, and runs it against runtime.c.</summary>
public static class Llvm
{
    private static readonly string[] Tools = ["llvm-as-19", "opt-19", "llc-19", "cc"];

    private static readonly Lazy<string> Runtime = new(() =>
    {
        var compiled = Path.Combine(AppContext.BaseDirectory, "runtime.o");
        var source = Path.Combine(Repository.Root, "tests", "QGen.TestSupport", "Qir", "runtime.c");
        Execute("cc", "-O2", "-fcx-limited-range", "-c", source, "-o", compiled);
        return compiled;
    });

    public static string? ReasonToSkip { get; } = Array.TrueForAll(Tools, IsInstalled) ? null : "Needs LLVM 19 and cc.";

    /// <summary>Requires the shots of a module to fit the simulator's probabilities for its circuit.</summary>
    public static void AssertAgrees(Circuit circuit, string module, int shots = 10_000) =>
        DistributionAssert.Fits(new Simulator().Probabilities(circuit), Run(module, shots));

    public static Histogram<string> Run(string module, int shots)
    {
        Conformance.Check(module);
        using var folder = new TemporaryFolder();
        var (bitcode, code, program) =
            (folder.PathOf("module.bc"), folder.PathOf("module.o"), folder.PathOf("program"));
        Execute("llvm-as-19", folder.Write("module.ll", module), "-o", bitcode);
        Execute("opt-19", "-passes=verify", "-disable-output", bitcode);
        Execute("llc-19", "-O0", "-filetype=obj", "-relocation-model=pic", bitcode, "-o", code);
        Execute("cc", code, Runtime.Value, "-lm", "-o", program);
        var output = Execute(program, shots.ToString(CultureInfo.InvariantCulture), Count("qubits"), Count("results"));
        Queue<string> keys = new(output.Split('\n'));
        return new Simulator().Sample(shots, keys.Dequeue);

        string Count(string what) => Regex.Match(module, $"\"required_num_{what}\"=\"(\\d+)\"").Groups[1].Value;
    }

    private static bool IsInstalled(string tool) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, tool)));

    private static string Execute(string tool, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            process.Kill();
            Assert.Fail($"{tool} did not end.");
        }

        Assert.True(process.ExitCode == 0, $"{tool} failed: {errors.GetAwaiter().GetResult()}");
        return output.GetAwaiter().GetResult();
    }
}

public sealed class LlvmFactAttribute : FactAttribute
{
    public LlvmFactAttribute() => Skip = Llvm.ReasonToSkip;
}

public sealed class LlvmTheoryAttribute : TheoryAttribute
{
    public LlvmTheoryAttribute() => Skip = Llvm.ReasonToSkip;
}
