using QGen.Generator.Model;

namespace QGen.Generator.Emit;

/// <summary>Either generated text or the user's code.</summary>
internal readonly record struct Piece(string? Text, Code? Code)
{
    public static implicit operator Piece(string text) => new(text, null);

    public static implicit operator Piece(Code code) => new(null, code);
}
