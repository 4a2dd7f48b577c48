using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using QGen.Analyzers.Lifetime;
using QGen.Generator;

namespace QGen.Analyzers.Tests.Support;

/// <summary>What a project that references the QGen package is compiled with.</summary>
internal static class Toolchain
{
    public const string Usings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
        global using System.Threading; global using System.Threading.Tasks;
        """;

    public const string QGenUsings = "global using QGen; global using static QGen.Gates;";

    public static CSharpParseOptions ParseOptions { get; } = new(LanguageVersion.CSharp14);

    public static ImmutableArray<MetadataReference> References { get; } =
    [
        .. Basic.Reference.Assemblies.Net100.References.All.Where(reference => Path.GetFileNameWithoutExtension(reference.FilePath)?.Split(' ')[0]
            is "System.Runtime" or "System.Collections" or "System.Collections.Concurrent" or "System.Collections.Immutable" or "System.Console"
            or "System.Diagnostics.Contracts" or "System.Linq" or "System.Memory" or "System.Runtime.Numerics" or "System.Security.Cryptography" or "System.Threading"),
        MetadataReference.CreateFromFile(typeof(Qubit).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(MathNet.Numerics.Precision).Assembly.Location),
    ];

    public static Type[] Generators { get; } = TypesWith<GeneratorAttribute>(typeof(OperationGenerator));

    /// <summary>All analyzers, so that every test also shows that one mistake gives one diagnostic.</summary>
    public static ImmutableArray<DiagnosticAnalyzer> Analyzers { get; } =
        [.. TypesWith<DiagnosticAnalyzerAttribute>(typeof(ReleaseAnalyzer)).Select(Activator.CreateInstance).Cast<DiagnosticAnalyzer>()];

    /// <summary>Makes a test use these references, and download none.</summary>
    public static void Prepare(AnalyzerTest<DefaultVerifier> test)
    {
        test.ReferenceAssemblies = new("net10.0");
        test.TestState.AdditionalReferences.AddRange(References);
        test.TestBehaviors = TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipSuppressionCheck;
    }

    private static Type[] TypesWith<TAttribute>(Type neighbour)
        where TAttribute : Attribute =>
        [.. neighbour.Assembly.GetTypes().Where(type => type.GetCustomAttribute<TAttribute>() is not null)];
}
