using System.Text.RegularExpressions;

namespace QGen.Analyzers.Tests.Support;

/// <summary>The section of one rule in the documentation.</summary>
internal sealed partial record RuleSection(string Id, string Wrong, string Message, string Right)
{
    public const string Page = "docs/diagnostics.md";

    public static string PageText { get; } = File.ReadAllText(Path.Combine(Repository.Root, Page));

    public static RuleSection[] All { get; } =
    [
        .. Pattern().Matches(PageText).Select(match => new RuleSection(
            match.Groups["id"].Value, AsFile(match.Groups["wrong"].Value), match.Groups["message"].Value, AsFile(match.Groups["right"].Value))),
    ];

    // The class starts on the example's first line, so that messages quote the example's own line numbers.
    private static string AsFile(string example) =>
        example.Contains("class ", StringComparison.Ordinal) ? example : $"partial class Example {{ {example} }}";

    [GeneratedRegex(@"^## (?<id>QG\d{4})\n(?s:.*?)```csharp\n(?<wrong>[^`]*)```\n\n> (?<message>.*)\n\n```csharp\n(?<right>[^`]*)```",
        RegexOptions.Multiline)]
    private static partial Regex Pattern();
}
