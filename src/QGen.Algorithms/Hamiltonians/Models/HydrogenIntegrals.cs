using MathNet.Numerics;

namespace QGen.Algorithms;

/// <summary>The closed-form integrals of two hydrogen atoms in the STO-6G basis, in atomic units.</summary>
/// <remarks>An orbital is the list of its coefficients on the two atoms' 1s functions.</remarks>
internal sealed class HydrogenIntegrals
{
    private static readonly double[] Exponents = [35.52322122, 6.513143725, 1.822142904, 0.625955266, 0.243076747, 0.100112428];
    private static readonly double[] Weights = [0.00916359628, 0.04936149294, 0.1685383049, 0.3705627997, 0.4164915298, 0.1303340841];

    private readonly double[] nuclei;

    public HydrogenIntegrals(double distance)
    {
        nuclei = [0, distance];
        Bonding = Normalised([1, 1]);
        Antibonding = Normalised([1, -1]);
    }

    public double[] Bonding { get; }

    public double[] Antibonding { get; }

    /// <summary>The kinetic energy of one electron in an orbital, less its attraction to both nuclei.</summary>
    public double Core(double[] orbital) => Product(orbital, orbital).Sum(cloud =>
        cloud.Charge * (cloud.KineticEnergy - nuclei.Sum(nucleus => Potential(cloud.Exponent, cloud.Centre - nucleus))));

    /// <summary>The repulsion (ab|cd) between the charge densities ab and cd.</summary>
    public double Repulsion(double[] a, double[] b, double[] c, double[] d)
    {
        var others = Product(c, d);
        return Product(a, b).Sum(p => p.Charge * others.Sum(q => q.Charge * Potential(Reduced(p.Exponent, q.Exponent), p.Centre - q.Centre)));
    }

    // The potential of a Gaussian cloud of unit charge.
    private static double Potential(double exponent, double distance) =>
        Math.Abs(distance) < 1e-9 ? 2 * Math.Sqrt(exponent / Math.PI) : SpecialFunctions.Erf(Math.Sqrt(exponent) * distance) / distance;

    private static double Reduced(double a, double b) => a * b / (a + b);

    private double[] Normalised(double[] orbital)
    {
        var norm = Math.Sqrt(Product(orbital, orbital).Sum(cloud => cloud.Charge));
        return [.. orbital.Select(coefficient => coefficient / norm)];
    }

    // The product of two Gaussians is a Gaussian between them, whose charge is their overlap.
    private Cloud[] Product(double[] left, double[] right) =>
    [
        .. from a in Primitives(left)
           from b in Primitives(right)
           let exponent = a.Exponent + b.Exponent
           let reduced = Reduced(a.Exponent, b.Exponent)
           let separation = reduced * Math.Pow(b.Centre - a.Centre, 2)
           let overlap = a.Weight * b.Weight * Math.Pow(4 * reduced / exponent, 0.75) * Math.Exp(-separation)
           where overlap != 0
           select new Cloud(overlap, exponent, a.Centre + ((b.Centre - a.Centre) * b.Exponent / exponent), reduced * (3 - (2 * separation))),
    ];

    private IEnumerable<(double Weight, double Exponent, double Centre)> Primitives(double[] orbital) =>
        nuclei.SelectMany((centre, atom) => Weights.Zip(Exponents, (weight, exponent) => (orbital[atom] * weight, exponent, centre)));

    private readonly record struct Cloud(double Charge, double Exponent, double Centre, double KineticEnergy);
}
