using System.CommandLine;
using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using QGen.Generator;

namespace QGen.Compiler.Benchmarks;

/// <summary>Times the generator after an edit to one operation of many, beside a full run in the same warm process.</summary>
internal static class EditBenchmark
{
    private const int WarmUps = 3;
    private const int Pairs = 5;

    private static readonly (string Name, string Before, string After)[] Edits =
    [
        ("a gate in a body", "Rz(0.25, b);", "Rz(0.25, b); T(a);"),
        ("a body that other files call", "Ry(angle, qs[index++]);", "Rx(angle, qs[index++]);"),
        ("a declaration", "private static double Halve", "internal static double Halve"),
    ];

    public static Command Command()
    {
        var operations = LargeProject.OperationsOption();
        Command command = new("edit", "What an edit to one operation costs. Fails if it regenerates another.") { operations };
        command.SetAction(arguments => Run(arguments.GetValue(operations)));
        return command;
    }

    private static int Run(int operations)
    {
        var isIncremental = true;
        var ratios = Edits.ToDictionary(edit => edit.Name, _ => new List<double>());
        for (var pair = -WarmUps; pair < Pairs; pair++)
        {
            var compilation = CSharpCompilation.Create(
                "Large",
                LargeProject.Files(operations).Select((text, index) => CSharpSyntaxTree.ParseText(text, path: $"Part{index}.cs")),
                LargeProject.References.Select(path => MetadataReference.CreateFromFile(path)),
                new(OutputKind.DynamicallyLinkedLibrary));
            GeneratorDriver driver = CSharpGeneratorDriver.Create(new OperationGenerator());
            var (full, _) = Generate(ref driver, compilation);
            foreach (var (name, before, after) in Edits)
            {
                var old = compilation.SyntaxTrees[Math.Max(pair, 0) * compilation.SyntaxTrees.Length / Pairs];
                var text = old.ToString().Replace(before, after, StringComparison.Ordinal);
                compilation = compilation.ReplaceSyntaxTree(old, CSharpSyntaxTree.ParseText(text, path: old.FilePath));
                var (milliseconds, written) = Generate(ref driver, compilation);
                isIncremental &= written <= 1;
                if (pair >= 0)
                {
                    ratios[name].Add(milliseconds / full);
                    Console.WriteLine($"{name} in {old.FilePath}: {written} written, {milliseconds:F0} ms; full run {full:F0} ms");
                }
            }
        }

        foreach (var (name, found) in ratios)
        {
            Console.WriteLine($"{name}: {found.Order().ElementAt(Pairs / 2):P1} of a full run, at worst {found.Max():P1}");
        }

        return isIncremental ? 0 : 1;
    }

    private static (double Milliseconds, int Written) Generate(ref GeneratorDriver driver, Compilation compilation)
    {
        var before = TextsOf(driver).ToList();
        GC.Collect();
        var watch = Stopwatch.StartNew();
        driver = driver.RunGenerators(compilation);
        return (watch.Elapsed.TotalMilliseconds, TextsOf(driver).Except(before).Count());
    }

    // A file that was not written again keeps its very text object.
    private static IEnumerable<object> TextsOf(GeneratorDriver driver) =>
        driver.GetRunResult().Results.Where(result => !result.GeneratedSources.IsDefault)
            .SelectMany(result => result.GeneratedSources).Select(source => source.SourceText);
}
