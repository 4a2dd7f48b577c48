using System.Diagnostics;

namespace QGen.Samples.Tests;

/// <summary>A finished run of a sample, in a process of its own as a user would start it.</summary>
public sealed record SampleProcess(int ExitCode, string Output, string Error)
{
    public string[] Lines => Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public string LastLine => Lines[^1];

    public static SampleProcess Run(string sample, params string[] arguments)
    {
        // A sample's output folder lies under its project as this one's does.
        var output = Path.GetRelativePath(Path.Combine(Repository.Root, "tests", "QGen.Samples.Tests"), AppContext.BaseDirectory);
        var program = Path.Combine(Repository.Root, "samples", sample, output, sample + ".dll");
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [program, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var (printed, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill();
            Assert.Fail($"{sample} did not finish.");
        }

        return new(process.ExitCode, printed.Result, errors.Result);
    }

    /// <summary>Runs a sample that must end well, with nothing on standard error.</summary>
    public static SampleProcess Succeed(string sample, params string[] arguments)
    {
        var run = Run(sample, arguments);
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        return run;
    }

    /// <summary>Runs a sample that must fail, naming the cause and showing no stack trace.</summary>
    public static void Refuse(string cause, string sample, params string[] arguments)
    {
        var run = Run(sample, arguments);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", run.Error, StringComparison.Ordinal);
    }
}
