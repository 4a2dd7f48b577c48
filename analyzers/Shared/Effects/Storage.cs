using Microsoft.CodeAnalysis;

namespace QGen.Analysis;

/// <summary>A piece of classical state, named by the way to it.</summary>
/// <param name="Root">Where the way starts.</param>
/// <param name="Symbol">The variable, parameter or static member that it starts from.</param>
/// <param name="Path">
/// The steps from there, each ending in a slash: a member's name, or <see cref="Reference"/>.
/// </param>
internal sealed record Storage(Root Root, ISymbol? Symbol = null, string Path = "")
{
    /// <summary>The step from a reference to its object, or from an array or a collection to any element.</summary>
    public const string Reference = "*/";

    private const int MaxAlternatives = 4;

    public static Storage Unknown { get; } = new(Root.Unknown);

    public static Storage New { get; } = new(Root.New);

    /// <summary>The clock, and generators without a seed.</summary>
    public static Storage World { get; } = new(Root.Static);

    /// <summary>Whether the way leads through a getter, a call or a choice.</summary>
    public bool IsIndirect { get; init; }

    /// <summary>Whether it is meant only if the other alternatives are null.</summary>
    public bool IsFallback { get; init; }

    /// <summary>What else the same expression may name.</summary>
    public Storage? Or { get; init; }

    public bool IsOwn => Root is Root.Variable or Root.New;

    public IEnumerable<Storage> Alternatives
    {
        get
        {
            for (var one = this; one is not null; one = one.Or)
            {
                yield return one;
            }
        }
    }

    public static bool IsShared(string path) => path.Contains(Reference);

    /// <summary>The step into a value of this type, if copies of the value share what is behind it.</summary>
    public static string Into(ITypeSymbol? type) => type is { IsValueType: false } || type.IsView() ? Reference : "";

    /// <summary>
    /// One of several. With none, the expression is null, and names nothing that anyone else could see.
    /// </summary>
    public static Storage AnyOf(IEnumerable<Storage> alternatives)
    {
        var distinct = alternatives.Select(one => one with { Or = null }).Distinct().Reverse().ToList();
        return distinct.Count > MaxAlternatives ? Unknown
            : distinct.Count == 0 ? New
            : distinct.Aggregate((rest, one) => one with { Or = rest });
    }

    /// <summary>Whether one is part of the other.</summary>
    public bool Overlaps(Storage other) =>
        Root is not (Root.New or Root.Unknown) && Root == other.Root && Symbol.Is(other.Symbol)
        && (Path.StartsWith(other.Path, StringComparison.Ordinal)
            || other.Path.StartsWith(Path, StringComparison.Ordinal));
}

internal enum Root
{
    /// <summary>A local or a copied parameter, or an object that was made for it.</summary>
    Variable,

    /// <summary>An object that was just made, and that no variable holds.</summary>
    New,

    /// <summary>What a parameter refers to, which is the caller's.</summary>
    Argument,

    /// <summary><c>this</c>.</summary>
    Receiver,
    Static,
    Unknown,
}
