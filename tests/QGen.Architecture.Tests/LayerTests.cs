using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace QGen.Architecture.Tests;

public class LayerTests
{
    // Each may use those before it. A folder that is not listed belongs to the one that holds it.
    private static readonly string[] Layers =
    [
        "Foundation",
        "Instructions",
        "Passes",
        "Engines",
        "Engines/Dense",
        "Engines/Sparse",
        "Engines/Automatic",
        "Language",
        "Drawing",
        "Recording",
        "Resources",
        "Circuits",
        "Execution/Shots",
        "Execution",
        "CompilerServices",
    ];

    private static readonly string[] ImplicitUsings =
        ["", ".Collections.Generic", ".IO", ".Linq", ".Threading", ".Threading.Tasks"];

    [Fact]
    public void FoldersDependOneWay()
    {
        var compilation = Compile();

        // CS8795 is for an import whose body the SDK's generator writes. Any other error could hide a use.
        Assert.DoesNotContain(
            compilation.GetDiagnostics(), found => found is { Severity: DiagnosticSeverity.Error, Id: not "CS8795" });

        Assert.Equal("", string.Join('\n', UpwardUses(compilation)));
    }

    [Fact]
    public void AUseOfALaterFolderIsFound()
    {
        const string Code = "namespace QGen; class Stray { int Threads() => new Simulator().Threads; }";
        var compilation = Compile().AddSyntaxTrees(CSharpSyntaxTree.ParseText(Code, path: "Passes/Stray.cs"));

        Assert.Contains("Passes/Stray.cs uses Execution/Simulator.cs", UpwardUses(compilation));
    }

    [Fact]
    public void OnlyTheMpiPackageAndTestsSeeInternals()
    {
        var friends = typeof(Circuit).Assembly.GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName);
        var projects = Directory.GetDirectories(Path.Combine(Repository.Root, "src"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"));

        Assert.Equal(["QGen.Mpi"], friends.Intersect(projects.Select(Path.GetFileNameWithoutExtension)));
        Assert.All(projects, project =>
            Assert.DoesNotMatch(@"InternalsVisibleTo[^>]*QGen\.(Cli|Qasm)[;""]", File.ReadAllText(project)));
    }

    private static CSharpCompilation Compile()
    {
        var folder = Path.Combine(Repository.Root, "src", "QGen");
        var trees = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))
            .Where(file => file.Split('/')[0] is not ("obj" or "bin"))
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(folder, file)), path: file));
        var usings = CSharpSyntaxTree.ParseText(
            string.Concat(ImplicitUsings.Select(name => $"global using System{name};")));
        var mathNet = MetadataReference.CreateFromFile(typeof(MathNet.Numerics.Control).Assembly.Location);
        return CSharpCompilation.Create(
            "QGen",
            [.. trees, usings],
            [.. Basic.Reference.Assemblies.Net100.References.All, mathNet],
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
    }

    private static SortedSet<string> UpwardUses(Compilation compilation)
    {
        SortedSet<string> uses = new(StringComparer.Ordinal);
        foreach (var tree in compilation.SyntaxTrees.Where(tree => tree.FilePath.Length > 0))
        {
            var (model, own) = (compilation.GetSemanticModel(tree), LayerOf(tree.FilePath));
            uses.UnionWith(
                from node in tree.GetRoot().DescendantNodes()
                where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
                let symbol = model.GetSymbolInfo(node).Symbol
                where symbol is not (null or INamespaceSymbol)
                from declaration in symbol.OriginalDefinition.DeclaringSyntaxReferences
                where LayerOf(declaration.SyntaxTree.FilePath) > own
                select $"{tree.FilePath} uses {declaration.SyntaxTree.FilePath}");
        }

        return uses;
    }

    private static int LayerOf(string file) =>
        Layers.Where(layer => file.StartsWith(layer + "/", StringComparison.Ordinal))
            .MaxBy(layer => layer.Length) is { } found
            ? Array.IndexOf(Layers, found)
            : throw new InvalidOperationException($"{file} is in no layer. Give its folder a place in the list.");
}
