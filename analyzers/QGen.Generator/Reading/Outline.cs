using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using QGen.Generator.Declarations;

namespace QGen.Generator.Reading;

/// <summary>
/// All of a compilation but the bodies of its methods. Under equal outlines, one body binds in one way.
/// </summary>
internal sealed class Outline(Compilation compilation)
{
    private readonly string? name = compilation.AssemblyName;
    private readonly CompilationOptions options = compilation.Options;
    private readonly ImmutableArray<MetadataReference> references = compilation.ExternalReferences;
    private readonly SyntaxTree[] files = [.. compilation.SyntaxTrees];

    // Keyed by a token, since an outline that held the one before it would keep every version of the project alive.
    private readonly object token = new();
    private readonly ConcurrentDictionary<object, bool> compared = new();

    public bool Matches(Outline other) => other == this || compared.GetOrAdd(other.token, _ =>
        name == other.name && options.Equals(other.options) && references.SequenceEqual(other.references)
        && files.Length == other.files.Length && files.Zip(other.files, HaveSameDeclarations).All(same => same));

    private static bool HaveSameDeclarations(SyntaxTree one, SyntaxTree other) => one == other
        || (one.FilePath == other.FilePath && one.Options.Equals(other.Options)
            && FileIndex.Of(one).Declarations == FileIndex.Of(other).Declarations);
}
