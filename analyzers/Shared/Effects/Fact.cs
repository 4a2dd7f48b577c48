using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace QGen.Analysis;

/// <summary>
/// Something that happens at one place in a function: a <see cref="Fact"/> or a <see cref="CallSite"/>.
/// </summary>
internal abstract record Event(IOperation At)
{
    /// <summary>The call that it happens in, where <see cref="At"/> is only an argument of that call.</summary>
    public IOperation Host { get; init; } = At;

    /// <summary>Whether the code does not show it plainly, as when it is behind a getter or an operator.</summary>
    public bool IsIndirect { get; init; }

    /// <summary>The blocks and operation values that it is the code of, which are checked on their own.</summary>
    public ReversibleRegion[] Regions { get; init; } = [];

    /// <summary>Whether it is in a delegate that may get a run of its own.</summary>
    public bool IsInOtherRun { get; init; }
}

/// <summary>One effect of a function, and why it has it.</summary>
internal sealed record Fact(Effect Effect, IOperation At) : Event(At)
{
    /// <summary>Whether it is known to happen, and is no one else's to report. Otherwise it only may happen.</summary>
    public bool IsProved { get; init; }

    /// <summary>What is read, changed or called back.</summary>
    public Storage? Storage { get; init; }

    public Change Change { get; init; }

    /// <summary>What becomes of the value that is read or drawn.</summary>
    public Influence Influence { get; init; }

    /// <summary>The functors that a called operation lacks, of those that may be needed.</summary>
    public Functors Lacks { get; init; }

    /// <summary>The code that a jump stays inside.</summary>
    public TextSpan? Scope { get; init; }

    /// <summary>Whether an argument may decide which of the storage's alternatives is meant.</summary>
    public bool MayBeDecided { get; init; }

    /// <summary>The expression that a message names.</summary>
    public IOperation? Subject { get; init; }

    /// <summary>What a message says of the subject.</summary>
    public string Text { get; init; } = "is changed";

    /// <summary>The subject and what is said of it.</summary>
    public string Clause =>
        $"'{(Effect.Any(Effect.Changes) && !Effect.Any(Effect.Draws) ? Subject?.Syntax.OneLine() : Subject?.Syntax.Brief())}' {Text}";

    /// <summary>If it happens in a callee: the call, and the fact as the callee has it.</summary>
    public (CallSite Site, Fact Fact)? Cause { get; init; }

    /// <summary>The fact, then its cause, and so on to the place where it happens.</summary>
    public IEnumerable<Fact> Trail
    {
        get
        {
            for (var fact = this; fact is not null; fact = fact.Cause?.Fact)
            {
                yield return fact;
            }
        }
    }

    /// <summary>
    /// Whether it is a change that the code does not show plainly. That counts only where it spoils an inverse.
    /// </summary>
    public bool IsCovert => Effect.Any(Effect.Changes) && (IsIndirect || Change == Change.Fill);

    /// <summary>The same fact about other storage.</summary>
    public Fact About(Storage storage) => this with
    {
        Storage = storage,
        IsIndirect = IsIndirect || storage.Alternatives.Any(one => one.IsIndirect),
        Effect = !Effect.Any(Effect.Changes) ? Effect
            : (Effect & ~Effect.Changes) | (storage.Alternatives.All(one => one.IsOwn)
                ? Effect.Assigns
                : Effect.Stores),
    };
}

/// <summary>How a change relates to the old value, which tells whether a second run finds what the first did.</summary>
internal enum Change
{
    /// <summary>Adds to it, or builds on it in some other way.</summary>
    Grow,
    Shrink,

    /// <summary>Is its own inverse.</summary>
    Toggle,

    /// <summary>Gives the same state however often it runs.</summary>
    Overwrite,

    /// <summary>Fills a cache. On a read, it marks a test of the cache that decides a gate.</summary>
    Fill,

    /// <summary>Hands it by reference to code that cannot be seen.</summary>
    Lend,
}

/// <summary>How far a value gets, from least to most.</summary>
internal enum Influence
{
    /// <summary>It is dropped, or only logged.</summary>
    None,

    /// <summary>It goes where it is not followed.</summary>
    Kept,

    /// <summary>It goes to the caller.</summary>
    Returned,

    /// <summary>It decides a gate.</summary>
    Gates,
}
