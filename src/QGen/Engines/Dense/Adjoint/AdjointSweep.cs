using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>
/// The adjoint method: takes a circuit's final state, and the observable's product with it, back together.
/// </summary>
/// <remarks>Sums are formed over fixed pieces and in a fixed order, so no result depends on the threads.</remarks>
internal sealed unsafe class AdjointSweep<TV> : IDisposable
    where TV : unmanaged, IVector<TV>
{
    private const int MaxPieces = 256;

    // The numbers grow by the cosines that are left out, and their squares must stay in range.
    private const double SmallestScale = 1e-100;

    private readonly StateVector state;
    private readonly SweepShape shape;
    private readonly AmplitudeBuffer product;
    private readonly AmplitudeBuffer copies;
    private readonly AmplitudeBuffer tables;
    private double scale;

    /// <summary>Begins at a state in double precision, which it spoils.</summary>
    public AdjointSweep(StateVector state)
    {
        (this.state, shape) = (state, SweepShape.For(state.Shape, state.Layout.Count));
        (product, copies, tables) = (new(state.Shape), new(state.Shape), new(state.Shape));
    }

    private int TableLength => Math.Max(PairStep<TV>.TableLength, TableStep<TV>.TableLength(shape.MaxKeyBits));

    /// <summary>Gives the mean of an observable, and adds its derivative by each angle of the gates.</summary>
    public double Run(PauliSum observable, PauliFrame frame, GateDerivatives wanted)
    {
        var (gates, derivatives, firstWanted) = wanted;
        var mean = Begin(frame.Map(observable), out var unit);
        var encoder = new RotationEncoder(frame);
        for (var (index, source) = (gates.Count - 1, derivatives.Length); source > firstWanted; index--)
        {
            var gate = gates[index];
            source -= gate.Gate.Definition.AngleCount;
            encoder.Prepend(gate, source);
            if (encoder.Rotations.Count >= shape.BatchLength || source <= firstWanted)
            {
                var planner = new SweepPlanner(shape, [.. encoder.Rotations]);
                encoder.Rotations.Clear();
                while (planner.HasWork)
                {
                    state.Workers.Pause();
                    var groups = planner.NextPass();
                    RunPass(groups, derivatives, unit, isLast: source <= firstWanted && !planner.HasWork);
                }
            }
        }

        return mean * unit;
    }

    public void Dispose()
    {
        product.Dispose();
        copies.Dispose();
        tables.Dispose();
    }

    // The identity would only add rounding errors to the derivatives, and the unit keeps the product near the state.
    private double Begin(List<RealPauli> terms, out double unit)
    {
        var offset = terms.Where(term => (term.Flip | term.Parity) == 0).Sum(term => term.Factor);
        terms.RemoveAll(term => (term.Flip | term.Parity) == 0);
        var size = unit = ObservableKernel<TV>.UnitOf(terms.Append(new(0, 0, offset)));
        product.Reserve(state.Length);
        tables.Reserve((long)SweepShape.MaxSteps * TableLength << shape.LaneBits);

        var kernel = new ObservableKernel<TV>(state.Layout.Count + 1, state.Workers);
        var amplitudes = (TV*)state.Amplitudes.Data;
        kernel.Multiply(terms.Select(term => term with { Factor = term.Factor / size }), amplitudes, (TV*)product.Data);
        var (mean, norm) = kernel.Compare(amplitudes, (TV*)product.Data, state.Factor.Magnitude);
        scale = state.Factor.Magnitude / Math.Sqrt(norm);
        return mean + (offset / unit);
    }

    private void RunPass(List<List<PauliRotation>> groups, double[] derivatives, double unit, bool isLast)
    {
        var tiling = new Tiling(shape, groups.Select(group => group[0].Flip));
        var pendingScale = scale;
        var steps = StepsFor(groups, tiling);
        var (pieces, sumCount) = ((int)Math.Min(tiling.Count, MaxPieces), steps.Sum(step => step.SumCount));
        var sums = new double[pieces * sumCount];
        var copier = new TileCopy<TV>(tiling, (TV*)state.Amplitudes.Data, (TV*)product.Data);
        copies.Reserve((long)state.Workers.CountFor(pieces) << (shape.TileBits + shape.LaneBits));
        var tiles = tiling.Count / pieces;
        state.Workers.Run(pieces, int.CreateSaturating(tiles * (steps.Length + 8)), (worker, piece) =>
        {
            var copy = (Twins<TV>*)copies.Data + ((long)worker << shape.TileBits);
            for (var tile = piece * tiles; tile < (piece + 1) * tiles; tile++)
            {
                var (origin, next) = (tiling.OriginOf(tile), (int)piece * sumCount);
                copier.Gather(origin, copy, pendingScale);
                foreach (var step in steps)
                {
                    step.Run(copy, origin, sums.AsSpan(next, step.SumCount));
                    next += step.SumCount;
                }

                if (!isLast)
                {
                    copier.Scatter(origin, copy);
                }
            }
        });

        AddPiecesToFirst(sums, sumCount);
        var first = 0;
        foreach (var step in steps)
        {
            foreach (var (rotation, overlap) in step.Overlaps(new(sums, first, step.SumCount)))
            {
                if (rotation.Source >= 0)
                {
                    derivatives[rotation.Source] += 2 * rotation.Rate * overlap * unit;
                }
            }

            first += step.SumCount;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPiecesToFirst(double[] sums, int sumCount)
    {
        for (var start = sumCount; start < sums.Length; start += sumCount)
        {
            for (var i = 0; i < sumCount; i++)
            {
                sums[i] += sums[start + i];
            }
        }
    }

    private ISweepStep<TV>[] StepsFor(List<List<PauliRotation>> groups, Tiling tiling)
    {
        List<ISweepStep<TV>> steps = [];
        scale = 1;
        for (var i = 0; i < groups.Count; i++)
        {
            var table = (TV*)tables.Data + (steps.Count * TableLength);
            if (Plain(i) is { } first && Plain(i + 1) is { } second && first.Flip != second.Flip
                && Math.Abs(scale) > SmallestScale)
            {
                var pair = new PairStep<TV>(first, second, tiling, table, scale);
                steps.Add(pair);
                (scale, i) = (pair.ScaleAfter, i + 1);
            }
            else
            {
                steps.Add(new TableStep<TV>(new(groups[i], shape.LaneMask), tiling, table, scale));
            }
        }

        return [.. steps];

        PauliRotation? Plain(int index) =>
            index < groups.Count && groups[index] is [{ Conditions: [] } alone]
            && (tiling.PlaceOf(alone.Flip) & shape.LaneMask) == 0 ? alone : null;
    }
}
