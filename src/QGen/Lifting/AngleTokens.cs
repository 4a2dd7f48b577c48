using System.Numerics;
using QGen.Circuits;

namespace QGen.Lifting;

/// <summary>
/// Carries computed angles through the gates' own methods and through blocks, which take doubles. Angle k travels as
/// (2k + 1) 2^950, far above any angle with a meaning. On the way a gate only negates, halves or doubles it.
/// </summary>
internal sealed class AngleTokens(Lifter lifter)
{
    private const int Exponent = 950;
    private const int MaxScaling = 8;

    private static readonly double Smallest = Math.ScaleB(1, Exponent - MaxScaling);

    private readonly List<Term> angles = [];

    public double For(Term angle)
    {
        if (lifter.Assumed.ValuesOf(angle) is [var only])
        {
            return only.AsReal;
        }

        angles.Add(angle);
        return Math.ScaleB((2 * angles.Count) - 1, Exponent);
    }

    /// <summary>The computed gate that a gate with tokens stands for, or null if it has none.</summary>
    public ComputedGateInstruction? Resolve(in GateCall call)
    {
        var gate = call.Gate;
        if (angles.Count == 0 || !(IsToken(gate.Angle) || IsToken(gate.Phi) || IsToken(gate.Lambda)))
        {
            return null;
        }

        double[] given = [gate.Angle, gate.Phi, gate.Lambda];
        return new(
            GateInstruction.Of(call).With(new(gate.Definition)),
            [.. given.Take(gate.Definition.AngleCount).Select(ExpressionOf)]);
    }

    private static bool IsToken(double angle) => Math.Abs(angle) >= Smallest;

    private ClassicalExpression ExpressionOf(double angle)
    {
        if (!IsToken(angle))
        {
            return new RealConstant(angle);
        }

        var units = (ulong)(Math.Abs(angle) / Smallest);
        var shift = BitOperations.TrailingZeroCount(units);
        if (shift > 2 * MaxScaling || units >> (shift + 1) >= (ulong)angles.Count)
        {
            throw lifter.Refuse("has an angle above 2^942");
        }

        var term = lifter.Use(angles[(int)(units >> (shift + 1))]);
        return Math.ScaleB(Math.Sign(angle), shift - MaxScaling) switch
        {
            1 => term,
            -1 => new UnaryOperation(UnaryOperator.Minus, term),
            var factor => new BinaryOperation(new RealConstant(factor), BinaryOperator.Multiply, term),
        };
    }
}
