using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>Finds the lowest eigenvalue of a real symmetric matrix from its products with three vectors.</summary>
/// <remarks>
/// Rounding makes later vectors overlap with early ones. That only repeats eigenvalues which have converged.
/// </remarks>
internal static class Lanczos
{
    private const int MaxSteps = 5000;

    // Some eigenvalue lies within the residual, which is this share of the matrix's norm.
    private const double Tolerance = 3e-11;

    /// <param name="dimension">The length of a vector.</param>
    /// <param name="multiply">Writes the product with its first argument to its second.</param>
    public static double LowestEigenvalue(int dimension, Action<double[], double[]> multiply)
    {
        // A random start has a part in every symmetry's sector.
        var (previous, current, next) = (new double[dimension], new double[dimension], new double[dimension]);
        var random = new Random(1);
        foreach (ref var number in current.AsSpan())
        {
            number = random.NextDouble() - 0.5;
        }

        var (matrix, coupling) = (new Tridiagonal(), Math.Sqrt(Dot(current, current)));
        for (var step = 0; step < MaxSteps; step++)
        {
            Combine(current, 1 / coupling, current, 0);
            multiply(current, next);
            Combine(next, 1, previous, -coupling);
            var diagonal = Dot(current, next);
            Combine(next, 1, current, -diagonal);
            coupling = Math.Sqrt(Dot(next, next));
            matrix.Append(diagonal, coupling);
            if (matrix.Lowest() is var (value, residual) && residual <= Tolerance * matrix.Norm)
            {
                return value;
            }

            (previous, current, next) = (current, next, previous);
        }

        throw new InvalidOperationException(
            Invariant($"The lowest energies are too close together: {MaxSteps} steps of Lanczos did not part them."));
    }

    /// <summary>Sets a vector to a multiple of itself plus a multiple of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(Span<double> target, double own, ReadOnlySpan<double> other, double factor)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var others = MemoryMarshal.Cast<double, Vector<double>>(other);
        for (var i = 0; i < targets.Length; i++)
        {
            targets[i] = (targets[i] * own) + (others[i] * factor);
        }

        for (var i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] = (target[i] * own) + (other[i] * factor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var lefts = MemoryMarshal.Cast<double, Vector<double>>(left);
        var rights = MemoryMarshal.Cast<double, Vector<double>>(right);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < lefts.Length; i++)
        {
            sums += lefts[i] * rights[i];
        }

        var sum = Vector.Sum(sums);
        for (var i = lefts.Length * Vector<double>.Count; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }
}
