using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using QGen.Analyzers.Lifetime;
using QGen.Generator;

namespace QGen.Compiler.Benchmarks;

/// <summary>Times the SDK's compiler on a large project, with the generator and the analyzers and with only their output.</summary>
/// <remarks>Like a build it uses a compiler server, one of its own that ends by itself.</remarks>
internal static partial class CompileBenchmark
{
    private const int WarmUpOperations = 1000;

    public static Command Command()
    {
        var operations = LargeProject.OperationsOption();
        Option<int> pairs = new("--pairs") { Description = "How often to compile each way.", DefaultValueFactory = _ => 3 };
        Command command = new("compile", "The share of a compile that the generator and the analyzers take.") { operations, pairs };
        command.SetAction(arguments => Run(arguments.GetValue(operations), arguments.GetValue(pairs)));
        return command;
    }

    private static void Run(int operations, int pairs)
    {
        var folder = Directory.CreateTempSubdirectory("qgen-compile-");
        try
        {
            var (warmUp, project) = (Write(folder.CreateSubdirectory("warm"), WarmUpOperations), Write(folder.CreateSubdirectory("large"), operations));
            var generated = folder.CreateSubdirectory("generated").FullName;
            string[] components = [$"-analyzer:\"{typeof(OperationGenerator).Assembly.Location}\"", $"-analyzer:\"{typeof(ReleaseAnalyzer).Assembly.Location}\""];
            Compile(folder, [warmUp, .. components]);
            Compile(folder, [project, components[0], $"-generatedfilesout:\"{generated}\"", "-refonly"]);
            for (var pair = 0; pair < pairs; pair++)
            {
                var (whole, report) = Compile(folder, [project, .. components, "-reportanalyzer"]);
                var (bare, _) = Compile(folder, [project, $"-recurse:\"{Path.Combine(generated, "*.cs")}\""]);
                var (generator, analyzers) = (Reported("generator", report), Reported("analyzer", report));
                Console.WriteLine(
                    $"{operations} operations: whole {whole:F2} s; without the components {bare:F2} s, so they add {1 - (bare / whole):P0}; "
                    + $"the compiler reports generator {generator:F2} s and analyzers {analyzers:F2} s, {(generator + analyzers) / whole:P0}");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <returns>The compiler's argument for the files.</returns>
    private static string Write(DirectoryInfo folder, int operations)
    {
        foreach (var (index, text) in LargeProject.Files(operations).Index())
        {
            File.WriteAllText(Path.Combine(folder.FullName, $"Part{index}.cs"), text);
        }

        return $"-recurse:\"{Path.Combine(folder.FullName, "*.cs")}\"";
    }

    private static (double Seconds, string Output) Compile(DirectoryInfo folder, string[] arguments)
    {
        var responseFile = Path.Combine(folder.FullName, "arguments.rsp");
        File.WriteAllLines(responseFile, [
            "-nologo -nostdlib -target:library -nullable:enable -debug:portable -warnaserror -preferreduilang:en",
            $"-out:\"{Path.Combine(folder.FullName, "Large.dll")}\"",
            .. LargeProject.References.Select(path => $"-reference:\"{path}\""),
            .. arguments,
        ]);
        string[] command = [(string)AppContext.GetData("QGen.Compiler")!, "-noconfig", $"-shared:{folder.Name}", "-keepalive:10", $"@{responseFile}"];
        var watch = Stopwatch.StartNew();
        using var compiler = Process.Start(new ProcessStartInfo("dotnet", command) { RedirectStandardOutput = true })!;
        var output = compiler.StandardOutput.ReadToEnd();
        compiler.WaitForExit();
        return compiler.ExitCode == 0 ? (watch.Elapsed.TotalSeconds, output) : throw new InvalidOperationException($"The compile failed:\n{output}");
    }

    private static double Reported(string component, string report) =>
        double.Parse(TotalTime().Matches(report).Single(match => match.Groups[1].Value == component).Groups[2].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"Total (generator|analyzer) execution time: ([\d.]+)")]
    private static partial Regex TotalTime();
}
