using System.Globalization;
using System.Numerics;

namespace QGen.Qasm.Reading;

/// <summary>The values of number and bit-string tokens.</summary>
internal static class Literals
{
    public static Value Real(Token token)
    {
        var value = double.Parse(WithoutSeparators(token.Span), NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? Value.Float(value) : throw Wording.NotFinite(token.Place);
    }

    public static Value Integer(Token token)
    {
        if (long.TryParse(token.Span, NumberStyles.None, CultureInfo.InvariantCulture, out var small))
        {
            return Value.Int(small);
        }

        var text = WithoutSeparators(token.Span);
        var radix = text switch
        {
            ['0', 'x' or 'X', ..] => 16,
            ['0', 'o', ..] => 8,
            ['0', 'b' or 'B', ..] => 2,
            _ => 10,
        };
        return Value.Int(Digits(radix == 10 ? text : text[2..], radix, token, "number"));
    }

    public static Value BitString(Token token)
    {
        var digits = WithoutSeparators(token.Span[1..^1]);
        return Value.Of(new(TypeKind.Bits, digits.Length), Terms.Integer(Digits(digits, 2, token, "bit string")));
    }

    private static ReadOnlySpan<char> WithoutSeparators(ReadOnlySpan<char> text) =>
        text.Contains('_') ? text.ToString().Replace("_", "", StringComparison.Ordinal) : text;

    private static BigInteger Digits(ReadOnlySpan<char> digits, int radix, Token token, string what)
    {
        if (digits.Length * Math.Log2(radix) > Limits.IntegerBits)
        {
            throw Wording.TooLong(token.Place);
        }

        var value = BigInteger.Zero;
        foreach (var character in digits.IsEmpty ? "?" : digits)
        {
            var digit = "0123456789abcdef".IndexOf(char.ToLowerInvariant(character), StringComparison.Ordinal);
            value = digit >= 0 && digit < radix
                ? (value * radix) + digit
                : throw token.Place.Error($"{token.ToString()} is not a valid {what}.");
        }

        return value;
    }
}
