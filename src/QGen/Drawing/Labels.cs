using System.Globalization;
using System.Numerics;
using System.Text;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Drawing;

/// <summary>The short texts of drawings.</summary>
internal static class Labels
{
    public const int LongestValue = 16;

    private const int LongestName = 32;

    /// <summary>Replaces what a terminal would obey, or XML cannot hold.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            var isHidden = rune.Value is 0xFFFE or 0xFFFF || Rune.GetUnicodeCategory(rune)
                is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            printable.Append((isHidden ? Rune.ReplacementChar : rune).ToString());
        }

        return printable.ToString();
    }

    /// <summary>Makes a text printable, and no longer than <paramref name="length"/>.</summary>
    public static string Fit(string text, int length = LongestName) =>
        Printable(text.Length <= length ? text : length < 1 ? "" : $"{text[..(length - 1)]}…");

    public static string Name(CallHeader call) => Fit(call.Name) + (call.IsAdjoint ? "†" : "");

    /// <summary>The classical arguments in parentheses, or nothing if there are none to show.</summary>
    public static string Values(CallHeader call) =>
        call.Arguments.Where(argument => argument.Value is not null).Select(argument => Value(argument.Value)).ToList() is [_, ..] values
            ? $"({Fit(string.Join(", ", values))})"
            : "";

    public static string Title(CallHeader call) => Name(call) + Values(call);

    /// <summary>The call with the names of its parameters.</summary>
    public static string Signature(CallHeader call) => Name(call)
        + $"({string.Join(", ", call.Arguments.Select(each => each.Value is null ? Fit(each.Name) : $"{Fit(each.Name)}: {Value(each.Value)}"))})";

    public static string Value(object? value) => value switch
    {
        double number => Angle(number),
        bool flag => flag ? "true" : "false",
        BigInteger number when number.GetBitLength() > 48 => Invariant($"{number.GetBitLength()} bits"),
        Complex number => Invariant($"{number.Real:G3}{number.Imaginary:+0.###;-0.###}i"),
        _ => Fit(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "", value is string ? LongestName : LongestValue + 4),
    };

    public static IEnumerable<string> Angles(Gate gate) =>
        new[] { gate.Angle, gate.Phi, gate.Lambda }.Take(gate.Definition.AngleCount).Select(Angle);

    /// <summary>A simple multiple of pi as such, and any other number to four digits.</summary>
    public static string Angle(double angle)
    {
        var turns = Math.Abs(angle) / Math.PI;
        var sign = angle < 0 ? "-" : "";
        foreach (var denominator in (ReadOnlySpan<int>)[1, 2, 3, 4, 5, 6, 8, 12, 16, 32, 64, 128, 256, 512, 1024])
        {
            var numerator = Math.Round(turns * denominator);
            if (numerator is >= 1 and < 100 && Math.Abs((turns * denominator) - numerator) < 1e-12)
            {
                return Invariant($"{sign}{(numerator == 1 ? null : (double?)numerator)}π{(denominator == 1 ? "" : Invariant($"/{denominator}"))}");
            }
        }

        return turns < 1 && double.IsPow2(turns) ? Invariant($"{sign}π/2^{-Math.ILogB(turns)}") : Invariant($"{angle + 0.0:G4}");
    }

    /// <summary>The name of the element at <paramref name="index"/> of registers that are laid end to end.</summary>
    public static string Element(IReadOnlyList<CircuitRegister> registers, int index)
    {
        (var register, index) = Locate(registers, index);
        var name = Fit(register.Name, LongestValue);
        return register.Length == 1 ? name : Invariant($"{name}[{index}]");
    }

    /// <summary>The register of such an element, and its place there.</summary>
    public static (CircuitRegister Register, int Index) Locate(IReadOnlyList<CircuitRegister> registers, int index)
    {
        var i = 0;
        for (; index >= registers[i].Length; i++)
        {
            index -= registers[i].Length;
        }

        return (registers[i], index);
    }
}
