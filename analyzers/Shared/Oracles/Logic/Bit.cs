using System.Globalization;

namespace QGen.Oracles;

/// <summary>
/// The exclusive or of some atoms (inputs, and outputs of nodes) and a constant. It needs no qubit of its own.
/// </summary>
internal sealed class Bit
{
    private Bit(int[] atoms, bool isNegated)
    {
        Atoms = atoms;
        IsNegated = isNegated;
    }

    public static Bit False { get; } = new([], false);

    public static Bit True { get; } = new([], true);

    /// <summary>Ascending.</summary>
    public int[] Atoms { get; }

    public bool IsNegated { get; }

    public bool? Constant => Atoms.Length == 0 ? IsNegated : null;

    /// <summary>Equal for equal bits.</summary>
    public string Key =>
        field ??= (IsNegated
            ? "!"
            : "") + string.Join("^", Atoms.Select(atom => atom.ToString(CultureInfo.InvariantCulture)));

    public static Bit operator !(Bit bit) => new(bit.Atoms, !bit.IsNegated);

    public static Bit operator ^(Bit left, Bit right)
    {
        var (a, b) = (left.Atoms, right.Atoms);
        var atoms = new int[a.Length + b.Length];
        var (i, j, count) = (0, 0, 0);
        while (i < a.Length || j < b.Length)
        {
            var order = i == a.Length ? 1 : j == b.Length ? -1 : a[i].CompareTo(b[j]);
            if (order == 0)
            {
                (i, j) = (i + 1, j + 1);
            }
            else
            {
                atoms[count++] = order < 0 ? a[i++] : b[j++];
            }
        }

        Array.Resize(ref atoms, count);
        return new(atoms, left.IsNegated != right.IsNegated);
    }

    public static Bit Of(int atom) => new([atom], false);

    public bool Has(int atom) => Array.BinarySearch(Atoms, atom) >= 0;

    /// <summary>
    /// The factors of a conjunction without those that the others imply, or null if they contradict each other.
    /// </summary>
    public static Bit[]? Independent(IEnumerable<Bit> factors)
    {
        List<Bit> kept = [];

        // Gaussian elimination. Each row is 0 where the conjunction holds, and its last atom is in no later row.
        List<Bit> rows = [];
        HashSet<int> pivots = [];
        foreach (var factor in factors.OrderBy(factor => factor.Atoms.Length)
            .ThenBy(factor => factor.Key, StringComparer.Ordinal))
        {
            var reduced = pivots.Overlaps(factor.Atoms)
                ? rows.Aggregate(factor, (rest, row) => rest.Has(row.Atoms[^1]) ? rest ^ row : rest)
                : factor;
            switch (reduced.Constant)
            {
                case false:
                    return null;
                case null:
                    kept.Add(factor);
                    rows.Add(!reduced);
                    pivots.Add(reduced.Atoms[^1]);
                    break;
            }
        }

        return [.. kept];
    }
}
