using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace QGen.Algorithms;

/// <summary>Lowers an energy with MathNet's BFGS, and remembers the best point and the way there.</summary>
/// <param name="evaluate">Gives the energy and its gradient.</param>
/// <param name="unit">A typical energy. The search sees energies in this unit, so that its steps suit any.</param>
/// <param name="budget">The most evaluations.</param>
internal sealed class QuasiNewtonSearch(Func<double[], GradientResult> evaluate, double unit, int budget)
{
    private const double FlatSlope = 1e-6;

    // Past this many parameters, BFGS keeps its last steps in place of a matrix.
    private const int MaxForMatrix = 1000;
    private const int RememberedSteps = 20;

    private readonly List<double> history = [];
    private (double[] Point, GradientResult Result) best;

    private bool IsConverged => best.Result.Gradient.All(slope => Math.Abs(slope) <= FlatSlope * unit);

    public VariationalResult Run(double[] start)
    {
        Evaluate(start);

        // A line search can fail on rounding errors or on a poor model of the curvature. A new start cures the second.
        for (var before = double.PositiveInfinity; best.Result.Value < before && !IsConverged && history.Count < budget;)
        {
            before = best.Result.Value;
            Descend();
        }

        return new(best.Point, new(best.Result.Value, 0), history.Count) { History = history, IsConverged = IsConverged };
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
        IUnconstrainedMinimizer minimizer = start.Count <= MaxForMatrix
            ? new BfgsMinimizer(FlatSlope, 0, 0, budget)
            : new LimitedMemoryBfgsMinimizer(FlatSlope, 0, 0, RememberedSteps, budget);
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
