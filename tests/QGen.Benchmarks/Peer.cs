using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Globalization;

namespace QGen.Benchmarks;

/// <summary>Another simulator's command line. Its last line of output holds numbers: the seconds that it took, then any results.</summary>
internal sealed class Peer(string commandLine)
{
    public double[] Run(params string[] arguments)
    {
        string[] words = [.. CommandLineParser.SplitCommandLine(commandLine), .. arguments];
        using var process = Process.Start(new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true })!;
        var lastLine = process.StandardOutput.ReadToEnd().TrimEnd().Split('\n')[^1];
        process.WaitForExit();
        var numbers = Array.ConvertAll(
            lastLine.Split(' ', StringSplitOptions.TrimEntries),
            word => double.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number : double.NaN);
        return process.ExitCode == 0 && numbers.All(double.IsFinite)
            ? numbers
            : throw new InvalidOperationException($"The peer `{commandLine}` ended with code {process.ExitCode} and the line \"{lastLine}\".");
    }
}
