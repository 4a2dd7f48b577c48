namespace QGen.Runtime;

/// <summary>A place in the user's code.</summary>
internal readonly record struct SourceLocation(string Member, string File, int Line)
{
    // The path is from the machine that compiled the caller, so either separator may occur.
    public override string ToString() =>
        FormattableString.Invariant($"in {Member} at {File[(File.AsSpan().LastIndexOfAny('/', '\\') + 1)..]}:{Line}");
}
