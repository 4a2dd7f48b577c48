using System.Diagnostics;
using Xunit;

namespace QGen.TestSupport;

/// <summary>Stim's own program, 1.15 or later: the one that QGEN_STIM names, or else the one on the path.</summary>
public static class StimTool
{
    public static string? Location { get; } = Environment.GetEnvironmentVariable("QGEN_STIM") is { Length: > 0 } named
        ? named
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "stim.exe" : "stim"))
            .FirstOrDefault(File.Exists);

    /// <summary>
    /// Runs a command on a circuit, and gives its output. Stim reports some faults only on standard error.
    /// </summary>
    public static byte[] Run(string circuit, string arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(Location!, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        using var output = new MemoryStream();
        var (copied, errors) =
            (process.StandardOutput.BaseStream.CopyToAsync(output), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(circuit);
        process.StandardInput.Close();
        Task.WaitAll(copied, errors, process.WaitForExitAsync());
        Assert.Equal(("", 0), (errors.Result, process.ExitCode));
        return output.ToArray();
    }

    /// <summary>
    /// The error model of a circuit, which Stim gives only if every detector and observable is deterministic.
    /// </summary>
    public static string AnalyzeErrors(string circuit) =>
        System.Text.Encoding.UTF8.GetString(Run(circuit, "analyze_errors --approximate_disjoint_errors"));
}
