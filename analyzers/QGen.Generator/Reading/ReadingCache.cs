using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace QGen.Generator.Reading;

/// <summary>Keeps what was read from a declaration across edits that cannot change it.</summary>
/// <remarks>
/// The compiler asks again after any edit, since it cannot know which other bodies an answer rests on.
/// </remarks>
internal sealed class ReadingCache<T>
{
    private readonly ConditionalWeakTable<SyntaxNode, StrongBox<Entry?>> entries = new();

    /// <param name="declaration">Any edit of its own file makes a new node, and so a miss.</param>
    /// <param name="compilation">The compilation to answer for.</param>
    /// <param name="outline">Its outline.</param>
    /// <param name="read">Gives the answer, and the files whose bodies it rests on.</param>
    public T Get(
        SyntaxNode declaration, Compilation compilation, Outline outline, Func<(T Value, SyntaxTree[] Files)> read)
    {
        var slot = entries.GetOrCreateValue(declaration);
        var (value, files) = slot.Value is { } old && outline.Matches(old.Outline)
            && Array.TrueForAll(old.Files, compilation.ContainsSyntaxTree)
            ? (old.Value, old.Files)
            : read();
        slot.Value = new(value, outline, files);
        return value;
    }

    private sealed record Entry(T Value, Outline Outline, SyntaxTree[] Files);
}
