using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace QGen.Docs.Tests;

/// <summary>Builds an example as a new project would, with the generators and the analyzers.</summary>
internal static class ExampleProgram
{
    private static readonly string[] Libraries =
        ["QGen", "QGen.Algorithms", "QGen.Qasm", "QGen.Qir", "QGen.Stim", "QGen.Mpi", "MathNet.Numerics", "xunit.core", "xunit.assert"];

    private static readonly MetadataReference[] References =
    [
        .. Basic.Reference.Assemblies.Net100.References.All,
        .. Libraries.Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location)),
    ];

    private static readonly Type[] Components = [.. Assembly.Load("QGen.Generator").GetExportedTypes(), .. Assembly.Load("QGen.Analyzers").GetExportedTypes()];

    /// <summary>Gives the assembly, which must build with no warning.</summary>
    public static async Task<Assembly> BuildAsync(string code, IEnumerable<string> usings)
    {
        var tree = CSharpSyntaxTree.ParseText(code, path: "Program.cs");
        var isProgram = (await tree.GetRootAsync()).ChildNodes().Any(node => node is GlobalStatementSyntax);
        var input = CSharpCompilation.Create(
            "Example",
            [tree, CSharpSyntaxTree.ParseText(string.Concat(usings.Select(name => $"global using {name};")))],
            References,
            new(isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
        CSharpGeneratorDriver.Create([.. Create<IIncrementalGenerator>()]).RunGeneratorsAndUpdateCompilation(input, out var output, out var failures);
        var diagnostics = await output.WithAnalyzers(Create<DiagnosticAnalyzer>()).GetAllDiagnosticsAsync();

        // CS1701 and CS1702 unify the references of older libraries, and the SDK turns them off.
        Diagnostic[] faults = [.. failures.Concat(diagnostics).Where(found => found is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false, Id: not ("CS1701" or "CS1702") })];
        Assert.True(faults.Length == 0, string.Join('\n', faults.AsEnumerable()) + "\n" + code);
        using var image = new MemoryStream();
        Assert.True(output.Emit(image).Success);
        image.Position = 0;
        return new AssemblyLoadContext(name: null, isCollectible: true).LoadFromStream(image);
    }

    /// <summary>Runs the program and any xunit facts in it, and gives what they printed.</summary>
    public static string Run(Assembly example)
    {
        var (console, printed) = (Console.Out, new StringWriter { NewLine = "\n" });
        Console.SetOut(printed);
        try
        {
            example.EntryPoint?.Invoke(null, [Array.Empty<string>()]);
            foreach (var fact in example.GetTypes().SelectMany(type => type.GetMethods()).Where(method => method.IsDefined(typeof(FactAttribute))))
            {
                fact.Invoke(Activator.CreateInstance(fact.DeclaringType!), []);
            }
        }
        finally
        {
            Console.SetOut(console);
        }

        return printed.ToString();
    }

    private static ImmutableArray<T> Create<T>() =>
        [.. Components.Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T))).Select(type => (T)Activator.CreateInstance(type)!)];
}
