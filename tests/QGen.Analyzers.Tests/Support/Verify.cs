using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace QGen.Analyzers.Tests.Support;

/// <summary>Checks that code gives exactly the diagnostics marked in it, and no compiler error, in generated code either.</summary>
/// <remarks>A question mark after the id stands for an error rule that is reported as a warning.</remarks>
internal static partial class Verify
{
    public static Task File(string source, params MetadataReference[] references)
    {
        var test = new Test();
        test.TestCode = Mark().Replace(source, mark =>
        {
            var (index, id) = (test.ExpectedDiagnostics.Count, mark.Groups[1].Value);
            var severity = mark.Groups[2].Success ? DiagnosticSeverity.Warning
                : Toolchain.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics).First(rule => rule.Id == id).DefaultSeverity;
            test.ExpectedDiagnostics.Add(new DiagnosticResult(id, severity).WithLocation(index)
                .WithOptions(DiagnosticOptions.IgnoreAdditionalLocations));
            return FormattableString.Invariant($"{{|#{index}:");
        });
        Toolchain.Prepare(test);
        test.TestState.Sources.Add(Toolchain.Usings + Toolchain.QGenUsings);
        test.TestState.AdditionalReferences.AddRange(references);
        return test.RunAsync();
    }

    public static Task Members(string members, params MetadataReference[] references) =>
        File($"public partial class Sample {{ {members}\n}}", references);

    /// <summary>Each line is the body of a plain method of its own.</summary>
    public static Task Lines(string lines, string members = "") => Members(Methods("", lines) + members);

    /// <summary>Each line is the body of an operation of its own, which promises both functors.</summary>
    public static Task Operations(string lines, string members = "") => Members(Methods("[Operation] ", lines) + members);

    private static string Methods(string attribute, string lines) => string.Concat(lines.Split('\n').Select((line, index) =>
        FormattableString.Invariant($"{attribute}void Line{index + 1}(Qubit q, Qubit t, Register qs, int n, bool flag, double[] angles) {{ {line} }}\n")));

    [GeneratedRegex(@"\{\|(QG\d+)(\?)?:")]
    private static partial Regex Mark();

    private sealed class Test : CSharpAnalyzerTest<EmptyDiagnosticAnalyzer, DefaultVerifier>
    {
        protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => Toolchain.Analyzers;

        protected override IEnumerable<Type> GetSourceGenerators() => Toolchain.Generators;

        protected override ParseOptions CreateParseOptions() => Toolchain.ParseOptions;
    }
}
