using System.Text;

namespace QGen.Qasm.Reading;

/// <summary>Explains a character that starts no token.</summary>
internal static class StrayCharacter
{
    public static QasmException At(Place place)
    {
        Rune.DecodeFromUtf16(place.Source.Text.AsSpan(place.Offset), out var rune, out _);
        return rune.Value switch
        {
            '\uFFFD' => place.Error(
                "These bytes are not UTF-8. Save the file as UTF-8 or UTF-16."),
            '“' or '”' or '‘' or '’' => place.Error($"Unexpected typographic quote {rune}. Use the plain one, \"."),
            '−' or '–' or '—' =>
                place.Error($"Unexpected dash '{rune}' (U+{rune.Value:X4}). Use the plain minus sign, '-'."),
            _ when Rune.IsControl(rune) =>
                place.Error($"Unexpected control character U+{rune.Value:X4}. Is this a text file?"),
            _ => place.Error($"Unexpected character '{rune}' (U+{rune.Value:X4})."),
        };
    }
}
