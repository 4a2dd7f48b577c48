using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace QGen.Architecture.Tests;

public class LayerTests
{
    // Each may use those before it. A folder that is not listed belongs to the one that holds it.
    private static readonly string[] RuntimeLayers =
    [
        "Foundation",
        "Instructions",
        "Passes",
        "Engines",
        "Engines/Dense",
        "Engines/Sparse",
        "Engines/Stabilizer",
        "Engines/Automatic",
        "Engines/Mixed",
        "Language",
        "Drawing",
        "Recording",
        "Lifting",
        "Resources",
        "Circuits",
        "Frames",
        "Execution/Shots",
        "Execution/ProgramShots",
        "Execution/CircuitShots",
        "Execution/Models",
        "Execution",
        "Differentiation",
        "CompilerServices",
    ];

    private static readonly string[] SharedLayers = ["Shared", "Shared/Code", "Shared/Effects", "Shared/Oracles"];

    private static readonly string[] ImplicitUsings =
        ["", ".Collections.Generic", ".IO", ".Linq", ".Threading", ".Threading.Tasks"];

    [Fact]
    public void FoldersDependOneWay()
    {
        var compilation = Compile();

        // CS8795 is for an import whose body the SDK's generator writes. Any other error could hide a use.
        Assert.DoesNotContain(
            compilation.GetDiagnostics(), found => found is { Severity: DiagnosticSeverity.Error, Id: not "CS8795" });

        Assert.Equal("", string.Join('\n', UpwardUses(compilation, RuntimeLayers)));
    }

    // A dot stands for the files directly in the component's folder.
    [Theory]
    [InlineData("QGen.Generator", "Text Model Emit Declarations Oracles Planning Reading .")]
    [InlineData("QGen.Analyzers", ". Qubits Steps Aliasing DirtyRelease Lifetime Reversibility Declarations Oracles")]
    public void TheFoldersOfACompilerComponentDependOneWay(string component, string folders)
    {
        var root = Path.Combine(Repository.Root, "analyzers");
        string[] imports = component == "QGen.Analyzers"
            ? ["QGen.Analysis", "Microsoft.CodeAnalysis", "Microsoft.CodeAnalysis.Operations"]
            : ["QGen.Analysis"];
        var roslyn = new[] { typeof(Compilation), typeof(CSharpCompilation) }
            .Select(type => MetadataReference.CreateFromFile(type.Assembly.Location));
        var compilation = Compile(root, ["Shared", component], imports).AddReferences(roslyn);
        string[] layers = [.. SharedLayers, .. folders.Split(' ')
            .Select(name => $"{component}/{name}".Replace("/.", "", StringComparison.Ordinal))];

        Assert.DoesNotContain(compilation.GetDiagnostics(), found => found.Severity == DiagnosticSeverity.Error);
        Assert.Equal("", string.Join('\n', UpwardUses(compilation, layers)));
    }

    [Fact]
    public void AUseOfALaterFolderIsFound()
    {
        const string Code = "namespace QGen; class Stray { int Threads() => new Simulator().Threads; }";
        var compilation = Compile().AddSyntaxTrees(CSharpSyntaxTree.ParseText(Code, path: "Passes/Stray.cs"));

        Assert.Contains("Passes/Stray.cs uses Execution/Simulator.cs", UpwardUses(compilation, RuntimeLayers));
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
            Assert.DoesNotMatch(@"InternalsVisibleTo[^>]*QGen\.(Cli|Stim|Qasm)[;""]", File.ReadAllText(project)));
    }

    // A public class such as Gates is one name for users, whatever its size. Any other can be split by job.
    [Fact]
    public void NoInternalTypeIsSlicedIntoFiles()
    {
        var projects = Directory.GetDirectories(Path.Combine(Repository.Root, "src"));

        Assert.Equal("", string.Join(", ", projects.SelectMany(folder => SlicedTypes(Compile(folder, [""], [])))));
    }

    [Fact]
    public void ASlicedTypeIsFound()
    {
        var slice = CSharpSyntaxTree.ParseText("namespace QGen.Engines.Dense; partial class AmplitudeBuffer;");

        Assert.Equal(["AmplitudeBuffer"], SlicedTypes(Compile().AddSyntaxTrees(slice)));
    }

    private static IEnumerable<string> SlicedTypes(Compilation compilation) =>
        from type in compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type)
        where type.DeclaredAccessibility != Accessibility.Public
        where type.DeclaringSyntaxReferences.DistinctBy(part => part.SyntaxTree).Count() > 1
        select type.Name;

    private static CSharpCompilation Compile() => Compile(Path.Combine(Repository.Root, "src", "QGen"), [""], []);

    private static CSharpCompilation Compile(string root, string[] folders, string[] imports)
    {
        var trees = folders.SelectMany(folder =>
            Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories))
            .Select(file => Path.GetRelativePath(root, file).Replace('\\', '/'))
            .Where(file => !file.Split('/').Any(part => part is "obj" or "bin"))
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(root, file)), path: file));
        var usings = CSharpSyntaxTree.ParseText(
            string.Concat(ImplicitUsings.Select(name => "System" + name).Concat(imports)
                .Select(name => $"global using {name};")));
        var mathNet = MetadataReference.CreateFromFile(typeof(MathNet.Numerics.Control).Assembly.Location);
        return CSharpCompilation.Create(
            "QGen",
            [.. trees, usings],
            [.. Basic.Reference.Assemblies.Net100.References.All, mathNet],
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
    }

    private static SortedSet<string> UpwardUses(Compilation compilation, string[] layers)
    {
        SortedSet<string> uses = new(StringComparer.Ordinal);
        foreach (var tree in compilation.SyntaxTrees.Where(tree => tree.FilePath.Length > 0))
        {
            var (model, own) = (compilation.GetSemanticModel(tree), LayerOf(tree.FilePath, layers));
            uses.UnionWith(
                from node in tree.GetRoot().DescendantNodes()
                where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
                let symbol = model.GetSymbolInfo(node).Symbol
                where symbol is not (null or INamespaceSymbol)
                from declaration in symbol.OriginalDefinition.DeclaringSyntaxReferences
                where LayerOf(declaration.SyntaxTree.FilePath, layers) > own
                select $"{tree.FilePath} uses {declaration.SyntaxTree.FilePath}");
        }

        return uses;
    }

    private static int LayerOf(string file, string[] layers) =>
        layers.Where(layer => file.StartsWith(layer + "/", StringComparison.Ordinal))
            .MaxBy(layer => layer.Length) is { } found
            ? Array.IndexOf(layers, found)
            : throw new InvalidOperationException($"{file} is in no layer. Give its folder a place in the list.");
}
