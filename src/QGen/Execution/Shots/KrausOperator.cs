using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;

namespace QGen.Execution.Shots;

/// <summary>One operator of a channel, in steps that every engine has: a gate, a filter, and another gate.</summary>
/// <remarks>
/// These are the factors of its singular value decomposition. The filter shrinks each basis state by its own factor.
/// It turns a spare qubit away from 0 by the right angle, and keeps the part of the state in which that is still 0.
/// </remarks>
internal sealed class KrausOperator
{
    private const double Rounding = 1e-15;

    private static readonly ConditionalWeakTable<NoiseChannel, KrausOperator[]> Known = [];

    private readonly Gate? before;
    private readonly double[] factors;
    private readonly Gate? after;

    private KrausOperator(Matrix<Complex> matrix)
    {
        var (parts, square) = (matrix.Svd(), matrix.ConjugateTransposeThisAndMultiply(matrix));
        var isDiagonal = square.EnumerateIndexed().All(entry => entry.Item1 == entry.Item2 || entry.Item3 == 0);
        factors = isDiagonal
            ? [.. square.Diagonal().Select(entry => Math.Sqrt(entry.Real))]
            : [.. parts.S.Select(value => value.Magnitude)];
        (before, after) = isDiagonal ? (null, GateOf(parts.U * parts.VT)) : (GateOf(parts.VT), GateOf(parts.U));
    }

    public static KrausOperator[] AllOf(NoiseChannel channel) =>
        Known.GetValue(channel, static channel => [.. channel.ToKraus().Select(matrix => new KrausOperator(matrix))]);

    /// <summary>The probability of each operator in a state, or 0 where only rounding errors allow it.</summary>
    public static double[] Probabilities(KrausOperator[] operators, Trajectory state, ReadOnlySpan<int> wires)
    {
        var probabilities = new double[operators.Length];
        double[]? plain = null;
        for (var k = 0; k < operators.Length; k++)
        {
            var (before, factors) = (operators[k].before, operators[k].factors);
            Turn(state, before, wires);
            var shares = before is null ? plain ??= Distribution(state, wires) : Distribution(state, wires);
            Turn(state, before?.Inverse, wires);
            var (sum, most) = (0.0, factors.Max());
            for (var value = 0; value < factors.Length; value++)
            {
                sum += shares[value] * factors[value] * factors[value];
            }

            probabilities[k] = sum > state.NoiseFloor * most * most ? sum : 0;
        }

        return probabilities;
    }

    /// <summary>Applies it and normalises the state. The spare wire is not allocated.</summary>
    public void Apply(Trajectory state, ReadOnlySpan<int> wires, int spare)
    {
        Turn(state, before, wires);
        var (engine, most, least) = (state.State, factors.Max(), factors.Min());
        if (wires is [var wire] && least <= Rounding * most)
        {
            var kept = factors[1] == most;
            engine.Collapse(wire, kept, engine.Probability([wire], [kept]));
        }
        else if (most - least > Rounding * most)
        {
            engine.Allocate([spare]);
            for (var value = 0; value < factors.Length; value++)
            {
                if (factors[value] < most)
                {
                    FlipZeros(engine, wires, value);
                    engine.Put(new Gate(GateKind.Ry, 2 * Math.Acos(factors[value] / most)), spare, wires);
                    FlipZeros(engine, wires, value);
                }
            }

            engine.Collapse(spare, false, engine.Probability([spare], [false]));
            engine.Release(spare);
        }

        Turn(state, after, wires);
    }

    // A trajectory's global phase means nothing.
    private static Gate? GateOf(Matrix<Complex> unitary) => unitary.EnumerateIndexed()
        .All(entry => (entry.Item3 - (entry.Item1 == entry.Item2 ? unitary[0, 0] : 0)).Magnitude <= Rounding)
        ? null
        : new(GateDefinition.FromMatrix(unitary));

    private static void Turn(Trajectory state, Gate? turn, ReadOnlySpan<int> wires)
    {
        if (turn is { } gate)
        {
            state.Apply(new(gate, [], wires));
        }
    }

    private static double[] Distribution(Trajectory state, ReadOnlySpan<int> wires)
    {
        var shares = new double[1 << wires.Length];
        Span<bool> bits = stackalloc bool[wires.Length];
        for (var value = 1; value < shares.Length; value++)
        {
            for (var i = 0; i < bits.Length; i++)
            {
                bits[i] = ((value >> i) & 1) == 1;
            }

            shares[value] = state.Probability(wires, bits);
        }

        shares[0] = Math.Max(0, 1 - shares.Sum());
        return shares;
    }

    private static void FlipZeros(IGateSink engine, ReadOnlySpan<int> wires, int value)
    {
        for (var i = 0; i < wires.Length; i++)
        {
            if (((value >> i) & 1) == 0)
            {
                engine.Put(GateKind.X, wires[i]);
            }
        }
    }
}
