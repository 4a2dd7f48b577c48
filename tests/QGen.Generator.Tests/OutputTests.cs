using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests;

public class OutputTests
{
    [Fact]
    public void TheAdjointReadsLikeTheBodyBackwards()
    {
        var text = Generated.From("""
            partial class C
            {
                [Operation(Functors.Adjoint)]
                static void Foo(Register qs)
                {
                    H(qs[0]);
                    for (var i = 1; i < qs.Length; i += 2) CNOT(qs[0], qs[i]);
                }
            }
            """).Text;
        var lines = text.Split('\n').Select(line => line.Trim()).Where(line => !line.StartsWith('#'));
        Assert.Contains(
            "{ var i = 1; var iterations = 0L; for (; i < qs.Length; i += 2) iterations++; "
            + "while (iterations-- > 0) { i -= 2; global::QGen.Gates.CNOTAdjoint(qs[0], qs[i]); } } global::QGen.Gates.HAdjoint(qs[0]); }",
            string.Join(' ', lines));
    }

    [Fact]
    public void AVariantHasTheDocumentationOfItsOperation()
    {
        var text = Generated.From("""
            partial class C
            {
                /// <summary>Turns a qubit.</summary>
                /// <param name="q">The qubit.</param>
                [Operation]
                static void Foo(Qubit q) => H(q);
            }
            """).Text;
        Assert.Matches(@"<summary><c>Foo</c> where all controls are 1. Turns a qubit.</summary>\s*/// <param name=""q"">.*\s*/// <param name=""controls"">", text);
    }

    [Fact]
    public async Task AProjectWithEveryWarningOnHasNone()
    {
        var test = new CSharpSourceGeneratorTest<OperationGenerator, DefaultVerifier>
        {
            ReferenceAssemblies = new("net10.0"),
            CompilerDiagnostics = CompilerDiagnostics.Warnings,
            TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck,
            TestCode = """
                using QGen;

                /// <summary>A library.</summary>
                public static partial class Library
                {
                    /// <summary>Marks <paramref name="qs"/>.</summary>
                    /// <param name="qs">The qubits.</param>
                    /// <param name="flag">The flag.</param>
                    [Operation]
                    public static partial void Mark(Register qs, Qubit flag) => Gates.Controlled(qs, () => Gates.X(flag));

                    /// <summary>Undoes <see cref="Mark"/>.</summary>
                    public static void Unmark(Register qs, Qubit flag) => MarkAdjoint(qs, flag);
                }
                """,
        };
        test.TestState.AdditionalReferences.AddRange(Generated.References);
        test.SolutionTransforms.Add((solution, project) => solution.WithProjectParseOptions(
            project, Generated.ParseOptions.WithDocumentationMode(Microsoft.CodeAnalysis.DocumentationMode.Diagnose)));
        await test.RunAsync();
    }

    [Fact]
    public async Task OnlyADefaultThatTheGeneratorRepeatsIsExcused()
    {
        var compilation = Generated.From("""
            partial class C
            {
                [Operation] static partial void Repeated(int first = 1) { }
                [Operation] static partial void Ignored(int second);
                static partial void Ignored(int second = 2) { }
            }
            """).Compilation;
        var diagnostics = await compilation.WithAnalyzers([new OptionalParameterSuppressor()]).GetAllDiagnosticsAsync();
        Assert.Contains("'second'", Assert.Single(diagnostics, found => found is { Id: "CS1066", IsSuppressed: false }).ToString());
    }
}
