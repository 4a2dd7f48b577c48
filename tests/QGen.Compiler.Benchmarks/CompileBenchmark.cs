using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using QGen.Analyzers.Lifetime;
using QGen.Generator;

namespace QGen.Compiler.Benchmarks;

/// <summary>Times the SDK's compiler on a large project, and the generator and the analyzers within it.</summary>
/// <remarks>The compiler runs on one thread, so that the times which it reports for its components are parts of the whole.</remarks>
internal static partial class CompileBenchmark
{
    public static Command Command()
    {
        var operations = LargeProject.OperationsOption();
        Option<bool> paired = new("--paired") { Description = "Also compile the same sources and generated files with neither component." };
        Command command = new("compile", "The share of a compile that the generator and the analyzers take.") { operations, paired };
        command.SetAction(arguments => Run(arguments.GetValue(operations), arguments.GetValue(paired)));
        return command;
    }

    private static void Run(int operations, bool isPaired)
    {
        var folder = Directory.CreateTempSubdirectory("qgen-compile-");
        try
        {
            foreach (var (index, text) in LargeProject.Files(operations).Index())
            {
                File.WriteAllText(Path.Combine(folder.FullName, $"Part{index}.cs"), text);
            }

            var (whole, report) = Compile(folder, [
                $"-analyzer:{typeof(OperationGenerator).Assembly.Location}",
                $"-analyzer:{typeof(ReleaseAnalyzer).Assembly.Location}",
                "-reportanalyzer",
                .. isPaired ? ["-generatedfilesout:."] : Array.Empty<string>(),
            ]);
            var (generator, analyzers) = (Reported("generator", report), Reported("analyzer", report));
            Console.WriteLine(report);
            Console.WriteLine($"{operations} operations: {whole:F1} s, of which the generator {generator:F1} s and the analyzers {analyzers:F1} s");
            Console.WriteLine($"share {(generator + analyzers) / whole:P0}, {1000 * (generator + analyzers) / operations:F2} ms an operation");
            if (isPaired)
            {
                var (bare, _) = Compile(folder, []);
                Console.WriteLine($"with neither component {bare:F1} s, so they add {1 - (bare / whole):P0} of the whole");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static (double Seconds, string Output) Compile(DirectoryInfo folder, string[] arguments)
    {
        string[] command =
        [
            (string)AppContext.GetData("QGen.Compiler")!,
            .. "-noconfig -nologo -nostdlib -parallel- -preferreduilang:en -warnaserror -nullable:enable -debug:portable".Split(' '),
            .. "-target:library -out:Large.dll -recurse:*.cs".Split(' '),
            .. LargeProject.References.Select(path => $"-reference:{path}"),
            .. arguments,
        ];
        var start = new ProcessStartInfo("dotnet", command) { WorkingDirectory = folder.FullName, RedirectStandardOutput = true };
        var watch = Stopwatch.StartNew();
        using var compiler = Process.Start(start)!;
        var output = compiler.StandardOutput.ReadToEnd();
        compiler.WaitForExit();
        return compiler.ExitCode == 0
            ? (watch.Elapsed.TotalSeconds, output)
            : throw new InvalidOperationException($"The compile failed:\n{output}");
    }

    private static double Reported(string component, string report)
    {
        var total = TotalTime().Matches(report).Single(match => match.Groups[1].Value == component);
        return double.Parse(total.Groups[2].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"Total (generator|analyzer) execution time: ([\d.,]+)")]
    private static partial Regex TotalTime();
}
