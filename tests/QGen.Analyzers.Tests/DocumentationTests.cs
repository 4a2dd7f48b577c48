using System.Globalization;
using Microsoft.CodeAnalysis;

namespace QGen.Analyzers.Tests;

public class DocumentationTests
{
    // Rules from QG4000 on have a page of their own.
    private static readonly DiagnosticDescriptor[] Rules =
    [
        .. Toolchain.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics)
            .Where(rule => string.CompareOrdinal(rule.Id, "QG4000") < 0).OrderBy(rule => rule.Id, StringComparer.Ordinal),
    ];

    [Fact]
    public void EveryRuleLinksToItsSectionAndIsListed()
    {
        Assert.Equal(Rules.Select(rule => rule.Id), RuleSection.All.Select(section => section.Id));
        Assert.All(Rules, rule =>
        {
            var anchor = $"#{rule.Id.ToLowerInvariant()}";
            Assert.Equal(RuleSection.Page + anchor, rule.HelpLinkUri);
            Assert.Contains($"| [{rule.Id}]({anchor}) | {rule.DefaultSeverity} |", RuleSection.PageText, StringComparison.Ordinal);
        });
    }

    [Fact]
    public async Task EachWrongExampleGivesItsMessageAndNoRightOneGivesAny()
    {
        var files = RuleSection.All.SelectMany(section => new[] { $"namespace Wrong{section.Id}; {section.Wrong}", $"namespace Right{section.Id}; {section.Right}" });
        var build = Build.Of([.. files, Toolchain.QGenUsings]);
        var trees = build.Sources.ToList();
        var found = (await build.ProblemsAsync())
            .Select(problem => (File: trees.IndexOf(problem.Location.SourceTree!), problem.Id, problem.GetMessage(CultureInfo.InvariantCulture)))
            .OrderBy(problem => problem.File);
        Assert.Equal(RuleSection.All.Select((section, index) => (2 * index, section.Id, section.Message)), found);
    }
}
