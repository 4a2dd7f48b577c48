using System.Collections.Immutable;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>Sites, numbered from 0, and the bonds between neighbours.</summary>
public sealed class Lattice
{
    // Two modes a site still fit in a Hamiltonian.
    private const int MaxSites = Hamiltonian.MaxQubits / 2;

    /// <summary>Creates any graph of 1 to 2^19 sites. A bond joins two different sites, and is listed once.</summary>
    public Lattice(int sites, IEnumerable<(int A, int B)> bonds)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sites);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sites, MaxSites);
        ArgumentNullException.ThrowIfNull(bonds);
        Sites = sites;
        Bonds = bonds.ToImmutableArray();
        HashSet<(int, int)> seen = [];
        foreach (var (a, b) in Bonds)
        {
            var (low, high) = (Math.Min(a, b), Math.Max(a, b));
            if (low < 0 || high >= sites || low == high || !seen.Add((low, high)))
            {
                throw new ArgumentException(Invariant($"The bond ({a}, {b}) must join two different sites below {sites}, and be listed once."), nameof(bonds));
            }
        }
    }

    /// <summary>The number of sites.</summary>
    public int Sites { get; }

    /// <summary>The pairs of neighbours.</summary>
    public IReadOnlyList<(int A, int B)> Bonds { get; }

    /// <summary>A line of sites, or a ring if <paramref name="periodic"/>. Two sites have one bond either way.</summary>
    public static Lattice Chain(int sites, bool periodic = false) => new(sites, Line(sites, periodic));

    /// <summary>A rectangle, or a torus if <paramref name="periodic"/>, whose site (x, y) has the number x + y width.</summary>
    public static Lattice Grid(int width, int height, bool periodic = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)width * height, MaxSites, "width * height");
        var across = from y in Enumerable.Range(0, height) from x in Line(width, periodic) select (x.A + (y * width), x.B + (y * width));
        var down = from x in Enumerable.Range(0, width) from y in Line(height, periodic) select (x + (y.A * width), x + (y.B * width));
        return new(width * height, across.Concat(down));
    }

    private static IEnumerable<(int A, int B)> Line(int sites, bool periodic)
    {
        for (var i = 0; i < (periodic && sites > 2 ? sites : sites - 1); i++)
        {
            yield return (i, (i + 1) % sites);
        }
    }
}
