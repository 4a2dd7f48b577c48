using System.CommandLine;
using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using QGen.Generator;

namespace QGen.Compiler.Benchmarks;

/// <summary>Edits one operation of many, and counts the files that the generator writes again.</summary>
internal static class EditBenchmark
{
    private const int Edits = 5;

    public static Command Command()
    {
        var operations = LargeProject.OperationsOption();
        Command command = new("edit", "What an edit to one operation regenerates. Fails unless it is that one alone.") { operations };
        command.SetAction(arguments => Run(arguments.GetValue(operations)));
        return command;
    }

    private static int Run(int operations)
    {
        var compilation = CSharpCompilation.Create(
            "Large",
            LargeProject.Files(operations).Select((text, index) => CSharpSyntaxTree.ParseText(text, path: $"Part{index}.cs")),
            LargeProject.References.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary));
        GeneratorDriver driver = CSharpGeneratorDriver.Create(
            [new OperationGenerator().AsSourceGenerator()], driverOptions: new(default, trackIncrementalGeneratorSteps: true));
        Console.WriteLine($"first run: {Generate()} files written");

        var isIncremental = true;
        for (var edit = 0; edit < Edits; edit++)
        {
            var old = compilation.SyntaxTrees[edit * compilation.SyntaxTrees.Length / Edits];
            var text = old.ToString().Replace("Rz(0.25, b);", "Rz(0.25, b); T(a);", StringComparison.Ordinal);
            compilation = compilation.ReplaceSyntaxTree(old, CSharpSyntaxTree.ParseText(text, path: old.FilePath));
            var watch = Stopwatch.StartNew();
            var written = Generate();
            Console.WriteLine($"edit in {old.FilePath}: {written} written, {watch.ElapsedMilliseconds} ms");
            isIncremental &= written == 1;
        }

        return isIncremental ? 0 : 1;

        int Generate()
        {
            driver = driver.RunGenerators(compilation);
            return driver.GetRunResult().Results[0].TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs)
                .Count(output => output.Reason != IncrementalStepRunReason.Cached);
        }
    }
}
