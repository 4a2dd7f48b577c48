using System.Text.RegularExpressions;

namespace QGen.Docs.Tests;

/// <summary>The README and the pages under docs/.</summary>
internal static partial class Manual
{
    public static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Select(page => "docs/" + Path.GetFileName(page)).Order(StringComparer.Ordinal).Prepend("README.md");

    public static string Read(string page) => File.ReadAllText(Path.Combine(Repository.Root, page));

    /// <summary>Each C# block of a page, with the text block that directly follows it, which is what it prints.</summary>
    public static (string Code, string? Output)[] Examples(string page) =>
        [.. Example().Matches(Read(page)).Select(match => (match.Groups["code"].Value, match.Groups["output"] is { Success: true } output ? output.Value : null))];

    [GeneratedRegex(@"^```csharp\n(?<code>.*?)^```\n(\n```text\n(?<output>.*?)^```\n)?", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Example();
}
