using System.Globalization;
using System.Text.RegularExpressions;

namespace QGen.Algorithms;

/// <summary>Reads the integrals of an FCIDUMP file: on each line a value and four indices.</summary>
internal sealed partial class FcidumpReader(FcidumpLines lines, FcidumpHeader header)
{
    // Two listings of one integral may differ by the rounding of a short format.
    private const double Agreement = 1e-5;

    private readonly ElectronIntegrals integrals = new(header.Orbitals, header.IsUnrestricted);
    private readonly Dictionary<(Block Block, int Pair, int OtherPair), (double Value, int Line)> listed = [];
    private Block block;

    /// <summary>The parts of an unrestricted file. A restricted one stays in the first.</summary>
    private enum Block
    {
        TwoUp,
        TwoDown,
        TwoMixed,
        OneUp,
        OneDown,
        Core,
    }

    // Fortran writes D for a double's exponent, and no letter at all before three digits.
    [GeneratedRegex(@"^([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:[DEde]([-+]?[0-9]+)|([-+][0-9]{3}))?$")]
    private static partial Regex Number { get; }

    public ElectronIntegrals Read()
    {
        while (lines.Read() is { } line)
        {
            if (line.StartsWith('('))
            {
                throw lines.Fault($"the value is complex, but only real integrals can be read");
            }

            var fields = line.Replace(',', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length != 5)
            {
                throw lines.Fault($"expected a value and four indices, not {FcidumpLines.Quote(line)}");
            }

            Store(ValueOf(fields[0]), Array.ConvertAll(fields[1..], IndexOf));
        }

        return listed.Count == 0 ? throw lines.Fault($"the file ends with no integral")
            : header.IsUnrestricted && block < Block.Core
                ? throw lines.Fault($"the file is unrestricted, but ends after {(int)block} of its five blocks")
            : integrals;
    }

    private double ValueOf(string field)
    {
        var number = Number.Match(field.Replace('\u2212', '-'));
        var exponent = $"{number.Groups[2]}{number.Groups[3]}";
        var text = exponent.Length == 0 ? $"{number.Groups[1]}" : $"{number.Groups[1]}e{exponent}";
        return double.TryParse(text, CultureInfo.InvariantCulture, out var value) && Math.Abs(value) <= 1e100
            ? value
            : throw lines.Fault($"{FcidumpLines.Quote(field)} is not a number, or is too large");
    }

    private int IndexOf(string field) =>
        int.TryParse(field, CultureInfo.InvariantCulture, out var index) && index >= 0 && index <= header.Orbitals
            ? index
            : throw lines.Fault($"the index {FcidumpLines.Quote(field)} is out of range: NORB is {header.Orbitals}");

    private void Store(double value, int[] indices)
    {
        var pair = ElectronIntegrals.Pair(indices[0] - 1, indices[1] - 1);
        switch (indices)
        {
            case [> 0, > 0, > 0, > 0]:
                RequireBlock(block <= Block.TwoMixed, "a two-electron integral");
                StoreTwo(value, pair, ElectronIntegrals.Pair(indices[2] - 1, indices[3] - 1));
                break;
            case [> 0, > 0, 0, 0]:
                RequireBlock(block is Block.OneUp or Block.OneDown, "a one-electron integral");
                integrals.One(block == Block.OneDown ? 1 : 0, pair) = Note(value, pair, -1);
                break;
            case [> 0, 0, 0, 0]:
                // An orbital's energy is no part of the Hamiltonian.
                break;
            case [0, 0, 0, 0] when header.IsUnrestricted && block < Block.Core:
                RequireBlock(value == 0, "the core energy");
                block++;
                break;
            case [0, 0, 0, 0]:
                integrals.Core = Note(value, -1, -1);
                break;
            default:
                throw lines.Fault($"the indices {string.Join(' ', indices)} name no integral");
        }
    }

    private void StoreTwo(double value, int pair, int other)
    {
        if (block == Block.TwoMixed)
        {
            integrals.Two(0, pair, 1, other) = Note(value, pair, other);
            return;
        }

        var spin = block == Block.TwoDown ? 1 : 0;
        value = Note(value, Math.Max(pair, other), Math.Min(pair, other));
        integrals.Two(spin, pair, spin, other) = integrals.Two(spin, other, spin, pair) = value;
    }

    // A file may list an integral in several of its equal forms. If they differ, it is not what its header says.
    private double Note(double value, int pair, int other)
    {
        if (listed.TryGetValue((block, pair, other), out var earlier)
            && Math.Abs(value - earlier.Value) > Agreement * Math.Max(1, Math.Abs(value)))
        {
            const string Hint = "an unrestricted file needs IUHF=1, and the orbitals must be real";
            throw lines.Fault($"line {earlier.Line} gave the same integral as {earlier.Value}, not {value}; {Hint}");
        }

        listed[(block, pair, other)] = (value, lines.Number);
        return value;
    }

    private void RequireBlock(bool isInPlace, string what)
    {
        if (header.IsUnrestricted && !isInPlace)
        {
            throw lines.Fault($"the file is unrestricted, and {what} does not belong in its block {(int)block + 1}");
        }
    }
}
