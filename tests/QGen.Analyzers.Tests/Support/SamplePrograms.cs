using Microsoft.CodeAnalysis;

namespace QGen.Analyzers.Tests.Support;

/// <summary>The programs under samples/, compiled from their source.</summary>
internal static class SamplePrograms
{
    private static readonly string Folder = Path.Combine(Repository.Root, "samples");

    private static readonly string[] Libraries =
    [
        "QGen.Algorithms.dll", "QGen.Qasm.dll", "QGen.Stim.dll", "QGen.Samples.Common.dll", "ScottPlot.dll",
        "Spectre.Console*.dll", "System.CommandLine.dll",
    ];

    private static readonly MetadataReference[] References =
    [
        .. Basic.Reference.Assemblies.Net100.References.All,
        .. Libraries.SelectMany(pattern => Directory.GetFiles(AppContext.BaseDirectory, pattern))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static IEnumerable<string> Names =>
        Directory.GetDirectories(Folder).Where(sample => File.Exists(Path.Combine(sample, "Program.cs")))
            .Select(sample => Path.GetFileName(sample)).Order();

    public static Build Compile(string name) =>
        Build.Of(Directory.GetFiles(Path.Combine(Folder, name), "*.cs").Order().Select(File.ReadAllText), name, References);
}
