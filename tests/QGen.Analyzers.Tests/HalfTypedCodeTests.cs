using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace QGen.Analyzers.Tests;

/// <summary>Damages real code as typing does, and runs the generators and analyzers on what is left.</summary>
public class HalfTypedCodeTests
{
    public static TheoryData<string> SampleNames => [.. SamplePrograms.Names];

    [Theory]
    [MemberData(nameof(SampleNames))]
    public Task NothingCrashesOnASample(string name) => Damage(SamplePrograms.Compile(name), edits: Sweep.IsOn ? 120 : 5);

    // The samples make no mistakes, and so leave out the code that reports them.
    [Fact]
    public async Task NothingCrashesOnTheWrongExamples()
    {
        foreach (var section in RuleSection.All)
        {
            await Damage(Build.Of([$"using QGen; using static QGen.Gates; {section.Wrong}"]), edits: Sweep.IsOn ? 80 : 3);
        }
    }

    private static async Task Damage(Build build, int edits)
    {
        var files = build.Sources.SkipLast(1).Select(file => (Tree: file, Tokens: file.GetRoot().DescendantTokens().ToArray())).ToList();
        var random = new Random(files.Sum(file => file.Tokens.Length));
        for (var i = 0; i < edits; i++)
        {
            var (tree, tokens) = files[random.Next(files.Count)];
            var edited = tree.WithChangedText(tree.GetText().Replace(SpanToDelete(tokens, random), ""));
            var failure = await Record.ExceptionAsync(async () => Assert.All(await build.Replace(tree, edited).CrashesInAsync(edited), Assert.Fail));
            Assert.True(failure is null, $"{failure}\n{edited}");
        }
    }

    // The rest of the file, one token, a few tokens, or the end of a token.
    private static TextSpan SpanToDelete(SyntaxToken[] tokens, Random random)
    {
        var first = random.Next(tokens.Length);
        var (token, last) = (tokens[first], tokens[Math.Min(first + random.Next(1, 8), tokens.Length - 1)]);
        return random.Next(5) switch
        {
            0 => TextSpan.FromBounds(token.SpanStart, tokens[^1].Span.End),
            1 or 2 => token.Span,
            3 => TextSpan.FromBounds(token.SpanStart, last.Span.End),
            _ => TextSpan.FromBounds(token.SpanStart + (token.Span.Length / 2), token.Span.End),
        };
    }
}
