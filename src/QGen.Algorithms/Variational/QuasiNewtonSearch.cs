using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace QGen.Algorithms;

/// <summary>Lowers an energy with MathNet's L-BFGS, and remembers the best point and the way there.</summary>
/// <param name="evaluate">Gives the energy and its gradient.</param>
/// <param name="unit">A typical energy. The search sees energies in this unit, so that its steps suit any.</param>
/// <param name="budget">The most evaluations.</param>
internal sealed class QuasiNewtonSearch(Func<double[], GradientResult> evaluate, double unit, int budget)
{
    // What is left to gain is about the square of this, and much less would drown in the energy's rounding errors.
    private const double FlatSlope = 1e-5;
    private const int RememberedSteps = 40;

    private readonly List<double> history = [];
    private (double[] Point, GradientResult Result) best;

    private bool IsConverged => best.Result.Gradient.All(slope => Math.Abs(slope) <= FlatSlope * unit);

    public VariationalResult Run(double[] start)
    {
        Evaluate(start);

        // A line search can fail on rounding errors or on a poor model of the curvature. A new start cures the second.
        var before = double.PositiveInfinity;
        while (best.Result.Value < before && !IsConverged && history.Count < budget)
        {
            before = best.Result.Value;
            Descend();
        }

        return new(best.Point, new(best.Result.Value, 0), history.Count)
        {
            History = history,
            IsConverged = IsConverged,
        };
    }

    private void Descend()
    {
        var (start, origin) = (CreateVector.DenseOfArray(best.Point), best.Result.Value);
        var objective = ObjectiveFunction.Gradient(point =>
        {
            if (IsConverged || history.Count == budget || !point.ForAll(double.IsFinite))
            {
                throw new MaximumIterationsException("The search is over.");
            }

            var (energy, gradient) = point.Equals(start) ? best.Result : Evaluate(point.ToArray());
            return ((energy - origin) / unit, CreateVector.DenseOfEnumerable(gradient) / unit);
        });
        var minimizer = new LimitedMemoryBfgsMinimizer(FlatSlope, 0, 0, RememberedSteps, budget);
        try
        {
            minimizer.FindMinimum(objective, start);
        }
        catch (OptimizationException)
        {
            // The best point so far stands, however the search ended.
        }
    }

    private GradientResult Evaluate(double[] point)
    {
        var result = evaluate(point);
        best = history.Count == 0 || result.Value <= best.Result.Value ? (point, result) : best;
        history.Add(best.Result.Value);
        return result;
    }
}
