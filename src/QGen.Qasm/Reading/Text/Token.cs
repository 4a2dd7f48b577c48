namespace QGen.Qasm.Reading;

internal enum TokenKind : byte
{
    End,
    Name,

    /// <summary>A qubit of a device, such as <c>$0</c>.</summary>
    Physical,
    Integer,
    Real,
    String,
    Symbol,
}

/// <summary>A piece of source. Names and symbols have their text; numbers have none, to spare the allocation.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, Place Place, int Length)
{
    public ReadOnlySpan<char> Span => Place.Source.Text.AsSpan(Place.Offset, Length);

    /// <summary>What stands between the quotes of a string.</summary>
    public string Content => Span[1..^1].ToString();

    public override string ToString() => Kind == TokenKind.End ? "the end of the file" : $"'{Span}'";
}
