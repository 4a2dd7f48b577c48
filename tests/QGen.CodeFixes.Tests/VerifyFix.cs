using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using QGen.Analyzers.Tests.Support;

namespace QGen.CodeFixes.Tests;

/// <summary>Checks a fix applied one diagnostic at a time, and to all in the document, the project and the solution.</summary>
internal static class VerifyFix<TFix>
    where TFix : CodeFixProvider, new()
{
    /// <summary>Diagnostics that are marked in <paramref name="after"/> must get no fix.</summary>
    public static Task Turns(string before, string after, string usings = Toolchain.QGenUsings, OutputKind kind = OutputKind.DynamicallyLinkedLibrary)
    {
        var test = new Test { TestCode = before, FixedCode = after };
        Toolchain.Prepare(test);
        test.TestState.OutputKind = kind;
        test.TestState.Sources.Add(Toolchain.Usings + usings);
        test.FixedState.Sources.Add(Toolchain.Usings + usings);
        test.FixedState.MarkupHandling = MarkupMode.Allow;
        return test.RunAsync();
    }

    public static Task OffersNothing(string source) => Turns(source, source);

    private sealed class Test : CSharpCodeFixTest<EmptyDiagnosticAnalyzer, TFix, DefaultVerifier>
    {
        protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => Toolchain.Analyzers;

        protected override IEnumerable<Type> GetSourceGenerators() => Toolchain.Generators;

        protected override ParseOptions CreateParseOptions() => Toolchain.ParseOptions;
    }
}
