namespace QGen.Runtime;

/// <summary>A place in the user's code.</summary>
internal readonly record struct SourceLocation(string Member, string File, int Line)
{
    public override string ToString()
    {
        // The path is from the machine that compiled the caller, so either separator may occur.
        var place = FormattableString.Invariant($"at {File[(File.AsSpan().LastIndexOfAny('/', '\\') + 1)..]}:{Line}");

        // Top-level statements are in a method called <Main>$.
        return File.Length == 0 ? $"in {Member}" : Member.StartsWith('<') ? place : $"in {Member} {place}";
    }
}
