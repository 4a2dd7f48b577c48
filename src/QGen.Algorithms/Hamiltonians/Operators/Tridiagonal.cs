namespace QGen.Algorithms;

/// <summary>The matrix that Lanczos builds. It is solved after every step, so in time linear in its size.</summary>
internal sealed class Tridiagonal
{
    private const int Bisections = 60;
    private const int InverseIterations = 3;

    // Each row's diagonal entry and its coupling to the next row, which for the last is not there yet.
    private readonly List<(double Diagonal, double Coupling)> rows = [];

    /// <summary>A bound on the eigenvalues' size.</summary>
    public double Norm { get; private set; }

    public void Append(double diagonal, double coupling)
    {
        Norm = Math.Max(Norm, Math.Abs(diagonal) + coupling + (rows.Count > 0 ? rows[^1].Coupling : 0));
        rows.Add((diagonal, coupling));
    }

    /// <summary>
    /// The lowest eigenvalue, and how far its vector is from being an eigenvector of the whole matrix.
    /// </summary>
    public (double Value, double Residual) Lowest()
    {
        if (Norm == 0)
        {
            return (0, 0);
        }

        var (below, above, pivots) = (-Norm, Norm, new double[rows.Count]);
        for (var i = 0; i < Bisections; i++)
        {
            var middle = (below + above) / 2;
            (below, above) = TryFactor(middle, pivots) ? (middle, above) : (below, middle);
        }

        // The couplings are positive, so the lowest eigenvector alternates in sign.
        TryFactor(below - (1e-13 * Norm), pivots);
        double[] vector = [.. rows.Select((_, i) => int.IsEvenInteger(i) ? 1.0 : -1)];
        for (var i = 0; i < InverseIterations; i++)
        {
            Solve(pivots, vector);
        }

        return (above, Math.Abs(rows[^1].Coupling * vector[^1]));
    }

    // The pivots of LDL' are all positive just if the shift is below every eigenvalue.
    private bool TryFactor(double shift, double[] pivots)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            pivots[i] =
                rows[i].Diagonal - shift - (i == 0 ? 0 : rows[i - 1].Coupling * (rows[i - 1].Coupling / pivots[i - 1]));
            if (pivots[i] <= 0)
            {
                return false;
            }
        }

        return true;
    }

    private void Solve(double[] pivots, double[] vector)
    {
        for (var i = 1; i < rows.Count; i++)
        {
            vector[i] -= rows[i - 1].Coupling / pivots[i - 1] * vector[i - 1];
        }

        for (var i = rows.Count - 1; i >= 0; i--)
        {
            vector[i] = (vector[i] - (i + 1 < rows.Count ? rows[i].Coupling * vector[i + 1] : 0)) / pivots[i];
        }

        Lanczos.Combine(vector, 1 / Math.Sqrt(vector.Sum(number => number * number)), vector, 0);
    }
}
