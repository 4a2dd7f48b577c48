using System.Numerics;
using System.Runtime.InteropServices;

namespace QGen.Algorithms;

/// <summary>
/// A real sum of products of ladder operators on up to 64 modes, under the <see cref="JordanWigner"/> map.
/// </summary>
internal sealed class FermionSum(int modes)
{
    // Terms that are this much smaller than the largest are left over from rounding.
    private const double Rounding = 1e-13;

    // Each product is Z on some qubits and then X on some, which keeps all coefficients real.
    private readonly Dictionary<(ulong X, ulong Z), double> products = [];

    /// <summary>Adds a multiple of the product that has some creators, and to their right some annihilators.</summary>
    public FermionSum Add(double coefficient, ReadOnlySpan<int> created, ReadOnlySpan<int> annihilated)
    {
        if (coefficient != 0)
        {
            Expand(coefficient, 0, 0, [.. created, .. annihilated], created.Length);
        }

        return this;
    }

    /// <summary>(A + A†)/2, for this sum A.</summary>
    public Hamiltonian HermitianPart() => Collect(yParity: 0, factor: 1);

    /// <summary>The Hamiltonian G for which exp(-iG) is exp(A - A†).</summary>
    public Hamiltonian Generator() => Collect(yParity: 1, factor: 2);

    // A creator is X (1 + Z)/2 on its mode and an annihilator X (1 - Z)/2, with Z on all modes below.
    private void Expand(double coefficient, ulong x, ulong z, ReadOnlySpan<int> ladder, int creators)
    {
        if (ladder.IsEmpty)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(products, (x, z), out _) += coefficient;
            return;
        }

        var mode = 1UL << ladder[0];
        var half = (z & mode) == 0 ? coefficient / 2 : -coefficient / 2;
        Expand(half, x ^ mode, z ^ (mode - 1), ladder[1..], creators - 1);
        Expand(creators > 0 ? half : -half, x ^ mode, z ^ (mode - 1) ^ mode, ladder[1..], creators - 1);
    }

    // XZ is -iY. Terms that flip the same qubits stand together, so a product formula keeps the number of particles.
    private Hamiltonian Collect(int yParity, double factor)
    {
        var largest =
            products.Where(product => product.Key != (0, 0)).Select(product => Math.Abs(product.Value)).Append(0).Max();
        return new(modes,
            from product in products
            let ys = BitOperations.PopCount(product.Key.X & product.Key.Z)
            where ys % 2 == yParity && Math.Abs(product.Value) > Rounding * largest
            orderby product.Key.X, product.Key.Z
            select new PauliTerm(
                (ys % 4 < 2 ? factor : -factor) * product.Value, Factors(product.Key.X, product.Key.Z)));
    }

    private IEnumerable<(int Position, Pauli Pauli)> Factors(ulong x, ulong z) =>
        from mode in Enumerable.Range(0, modes)
        let flips = ((x >> mode) & 1) != 0
        let signs = ((z >> mode) & 1) != 0
        where flips || signs
        select (mode, !flips ? Pauli.Z : signs ? Pauli.Y : Pauli.X);
}
