namespace QGen.Docs.Tests;

public class ExampleTests
{
    private static readonly string[] ImplicitUsings = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"];

    // The pages that teach give whole programs. The reference pages may leave these out.
    private static readonly string[] ReferenceUsings = ["System.Numerics", "QGen", "QGen.Algorithms", "static QGen.Gates"];

    private static readonly string[] TeachingPages = ["README.md", "docs/tutorial.md", "docs/testing.md"];

    // The analyzers' own tests hold the examples of the diagnostics, half of which are wrong on purpose.
    public static TheoryData<string, int> Examples
    {
        get
        {
            TheoryData<string, int> examples = [];
            foreach (var page in Manual.Pages.Where(page => page != "docs/diagnostics.md"))
            {
                foreach (var (index, _) in Manual.Examples(page).Index())
                {
                    examples.Add(page, index);
                }
            }

            return examples;
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task AnExampleBuildsAndPrintsWhatThePageShows(string page, int index)
    {
        var (code, output) = Manual.Examples(page)[index];
        var teaches = TeachingPages.Contains(page);
        var example = await ExampleProgram.BuildAsync(code, teaches ? ImplicitUsings : [.. ImplicitUsings, .. ReferenceUsings]);

        if (teaches || output is not null)
        {
            Assert.Equal(Trimmed(output ?? ""), Trimmed(ExampleProgram.Run(example)));
        }
    }

    private static string Trimmed(string text) => string.Join('\n', text.Split('\n').Select(line => line.TrimEnd())).TrimEnd();
}
