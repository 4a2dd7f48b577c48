using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;

namespace QGen.Benchmarks;

/// <summary>
/// Holds <c>qgen detect</c> against <c>stim detect</c>, as whole processes, on circuits that Stim generates.
/// </summary>
internal static class DetectBenchmark
{
    private static readonly Case[] Cases =
    [
        new("surface_code", "rotated_memory_z", Distance: 15, Rounds: 15, "0.001", Shots: 1_000_000),
        new("surface_code", "unrotated_memory_x", Distance: 11, Rounds: 11, "0.002", Shots: 1_000_000),
        new("surface_code", "rotated_memory_x", Distance: 25, Rounds: 25, "0.0001", Shots: 300_000),
        new("surface_code", "rotated_memory_z", Distance: 7, Rounds: 7, "0.02", Shots: 1_000_000),
        new("color_code", "memory_xyz", Distance: 13, Rounds: 20, "0.001", Shots: 1_000_000),
        new("repetition_code", "memory", Distance: 25, Rounds: 1000, "0.001", Shots: 200_000),
        new("surface_code", "rotated_memory_z", Distance: 5, Rounds: 5, "0.001", Shots: 1_000_000),
        new("surface_code", "rotated_memory_z", Distance: 15, Rounds: 15, "0.001", Shots: 1000),
    ];

    public static Command Command()
    {
        Option<string> qgen = new("--qgen") { DefaultValueFactory = _ => "qgen" };
        Option<string> stim = new("--stim") { DefaultValueFactory = _ => "stim" };
        Option<string> output =
            new("--output") { DefaultValueFactory = _ => OperatingSystem.IsWindows() ? "NUL" : "/dev/null" };
        Option<int> pairs = new("--pairs") { DefaultValueFactory = _ => 5 };
        Option<int> first =
            new("--first") { Description = "Only so many circuits.", DefaultValueFactory = _ => Cases.Length };
        Command command = new("detect", "Samples detectors as b8, beside Stim.") { qgen, stim, output, pairs, first };
        command.SetAction(arguments =>
        {
            var (ours, theirs, rows) = (arguments.GetValue(qgen), arguments.GetValue(stim), arguments.GetValue(output));
            var file = Path.Combine(Directory.CreateTempSubdirectory("qgen-").FullName, "circuit.stim");
            foreach (var each in Cases.Take(arguments.GetValue(first)))
            {
                Seconds($"{theirs} gen --code {each.Code} --task {each.Task} --distance {each.Distance} "
                    + $"--rounds {each.Rounds} "
                    + $"--after_clifford_depolarization {each.Noise} --after_reset_flip_probability {each.Noise} "
                    + $"--before_measure_flip_probability {each.Noise} --before_round_data_depolarization {each.Noise} "
                    + $"--out \"{file}\"");
                var runs = PairedRuns.Measure(
                    arguments.GetValue(pairs),
                    () => Seconds($"{ours} detect \"{file}\" --shots {each.Shots} --format b8 -o \"{rows}\""),
                    () => Seconds($"{theirs} detect --in \"{file}\" --shots {each.Shots} --append_observables "
                        + $"--out_format b8 --out \"{rows}\""));
                Console.WriteLine($"{each}: {runs}");
            }

            Directory.Delete(Path.GetDirectoryName(file)!, recursive: true);
        });
        return command;
    }

    private static double Seconds(string line) => PairedRuns.Seconds(() =>
    {
        string[] words = [.. CommandLineParser.SplitCommandLine(line)];
        using var process = Process.Start(words[0], words[1..]);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"`{line}` ended with code {process.ExitCode}.");
        }
    });

    private sealed record Case(string Code, string Task, int Distance, int Rounds, string Noise, int Shots);
}
