using System.Diagnostics;
using System.Formats.Tar;
using System.Reflection;
using System.Runtime.Loader;

namespace QGen.Architecture.Tests;

/// <summary>Libraries that are compiled against release 0.1.0, and loaded beside today's QGen.</summary>
/// <remarks>The release is built from the repository's history, so a shallow clone must fetch that first.</remarks>
public sealed class ReleasedBuild
{
    private const string Commit = "f6121bd";

    private const string Project = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <WritesOperations>true</WritesOperations>
          </PropertyGroup>
          <ItemGroup>
            <ProjectReference Include="../src/QGen.Algorithms/QGen.Algorithms.csproj" />
          </ItemGroup>
        </Project>
        """;

    public ReleasedBuild()
    {
        using var folder = new TemporaryFolder();
        var (archive, tree) = (folder.PathOf("release.tar"), folder.PathOf("release"));
        Run(Repository.Root, "git", "archive", "--output", archive, Commit);
        var library = Directory.CreateDirectory(Path.Combine(tree, "Library")).FullName;
        TarFile.ExtractToDirectory(archive, tree, overwriteFiles: true);
        File.WriteAllText(Path.Combine(library, "Library.csproj"), Project);
        File.Copy(
            Path.Combine(Repository.Root, "tests", "QGen.Architecture.Tests", "ReleasedLibrary", "Operations.cs"),
            Path.Combine(library, "Operations.cs"));
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        Run(library, host, "build", "--disable-build-servers");

        // The context has no QGen of its own, so both libraries bind to the one that the tests use.
        var context = new AssemblyLoadContext("Released");
        (Algorithms, Library) = (Load("QGen.Algorithms.dll"), Load("Library.dll"));
        ShippedSurface = File.ReadAllLines(Path.Combine(tree, "src", "QGen", "PublicAPI.Shipped.txt"));

        (Assembly, byte[]) Load(string name)
        {
            var image = File.ReadAllBytes(Path.Combine(library, "bin", "Debug", "net10.0", name));
            return (context.LoadFromStream(new MemoryStream(image)), image);
        }
    }

    public (Assembly Assembly, byte[] Image) Algorithms { get; }

    public (Assembly Assembly, byte[] Image) Library { get; }

    /// <summary>The public names of the release's QGen.</summary>
    public IReadOnlyList<string> ShippedSurface { get; }

    private static void Run(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} {arguments[0]} failed:\n{output.Result}{errors.Result}");
    }
}
