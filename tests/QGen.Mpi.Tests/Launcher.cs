using System.Diagnostics;
using System.Globalization;

namespace QGen.Mpi.Tests;

/// <summary>Starts real MPI jobs on this machine's loopback interface.</summary>
internal static class Launcher
{
    private static readonly string? Mpiexec = Find("mpiexec.mpich") ?? Find("mpiexec.hydra");

    public static string? ReasonToSkip => Mpiexec is null ? "Needs MPICH." : null;

    public static (int ExitCode, string Output, string Error) Run(int ranks, string assembly, string[] arguments, string input = "")
    {
        string[] line =
        [
            "-launcher", "fork", "-localhost", "127.0.0.1", "-hosts", "127.0.0.1", "-n", ranks.ToString(CultureInfo.InvariantCulture),
            "dotnet", Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), .. arguments,
        ];
        var start = new ProcessStartInfo(Mpiexec!, line) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["UCX_TLS"] = "self,sm";
        using var job = Process.Start(start)!;
        var (output, error) = (job.StandardOutput.ReadToEndAsync(), job.StandardError.ReadToEndAsync());
        job.StandardInput.Write(input);
        job.StandardInput.Close();
        if (!job.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            job.Kill(entireProcessTree: true);
            Assert.Fail($"The job hangs: {string.Join(' ', arguments)}");
        }

        return (job.ExitCode, output.Result, error.Result);
    }

    private static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
}
