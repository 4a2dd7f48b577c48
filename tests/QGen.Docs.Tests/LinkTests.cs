using System.Text.RegularExpressions;

namespace QGen.Docs.Tests;

public partial class LinkTests
{
    public static TheoryData<string> Pages => [.. Manual.Pages];

    [Theory]
    [MemberData(nameof(Pages))]
    public void EveryLinkLeadsToAFileAndAHeading(string page) => Assert.All(Link().Matches(Manual.Read(page)), link =>
    {
        var (file, anchor) = (link.Groups["file"].Value, link.Groups["anchor"].Value);
        var target = Path.Combine(Repository.Root, file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, file));

        Assert.True(Path.Exists(target), link.Value);
        if (anchor.Length > 0)
        {
            Assert.Contains(anchor, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(AnchorOf));
        }
    });

    [Fact]
    public void TheReadmeListsEveryPage() => Assert.All(Manual.Pages.Skip(1), page => Assert.Contains($"]({page})", Manual.Read("README.md")));

    private static string AnchorOf(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(letter => char.IsLetterOrDigit(letter) || letter == '-'));

    [GeneratedRegex(@"\]\((?<file>[\w./-]*\.\w+|\.\.[\w./-]*)?(#(?<anchor>[\w-]+))?\)")]
    private static partial Regex Link();
}
