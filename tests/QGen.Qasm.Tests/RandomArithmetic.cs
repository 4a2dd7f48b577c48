using System.Numerics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Tests;

/// <summary>
/// Writes a seeded circuit that computes bits from two outcomes, with every operator and with widths around 64.
/// </summary>
internal sealed class RandomArithmetic(int seed)
{
    private const int Bits = 14;

    private static readonly int[] Widths = [1, 5, 31, 32, 33, 63, 64, 64, 65, 100];

    private readonly Random random = new(seed);
    private readonly List<Variable> variables = [];

    public Circuit Build()
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", 2);
        builder.AddBits("c", Bits);
        for (var qubit = 0; qubit < 2; qubit++)
        {
            builder.Apply(new(new(GateKind.H), [], [qubit]));
            builder.Add(new MeasureInstruction(qubit, qubit));
        }

        for (var number = 0; number < 4; number++)
        {
            var variable = new Variable(number, "v", ExpressionType.Integer, Pick(Widths), random.Next(2) == 0);
            builder.Add(new AssignInstruction(variable, Integer(3)));
            variables.Add(variable);
        }

        var digest = new BinaryOperation(Integer(3), Remainder, new IntegerConstant(1009));
        builder.Add(new AssignInstruction(new RegisterValue([.. Enumerable.Range(2, Bits - 3)]), digest));
        builder.Add(new AssignInstruction(new BitValue(Bits - 1), Boolean(3)));
        builder.Add(new AssignInstruction(new RegisterValue([3, 2, 4]), Integer(1)));
        return builder.Build();
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private ClassicalExpression Integer(int depth) => random.Next(depth == 0 ? 4 : 14) switch
    {
        0 or 1 when variables.Count > 0 => Pick([.. variables]),
        0 or 2 => new RegisterValue(Pick<ValueList<int>>([0], [0, 1], [1, 3, 2])),
        1 or 3 => new IntegerConstant((BigInteger.One << Pick(0, 2, 32, 64)) * random.Next(-1, 2) + random.Next(-2, 3)),
        4 or 5 or 6 =>
            new BinaryOperation(Integer(depth - 1), Pick(Add, Subtract, Multiply, And, Or, Xor), Integer(depth - 1)),
        7 => new BinaryOperation(Integer(depth - 1), Pick(Divide, Remainder),
            new BinaryOperation(Integer(depth - 1), Or, new IntegerConstant(1))),
        8 => new BinaryOperation(
            Integer(depth - 1), Pick(ShiftLeft, ShiftRight, Power), new Wrap(Integer(depth - 1), 2, isSigned: false)),
        9 or 10 => new Wrap(Integer(depth - 1), Pick(Widths), random.Next(2) == 0),
        11 => new UnaryOperation(
            Pick(UnaryOperator.Minus, UnaryOperator.Abs, UnaryOperator.PopCount), Integer(depth - 1)),
        _ => new Conversion(random.Next(2) == 0 ? Boolean(depth - 1) : Real(depth - 1), ExpressionType.Integer),
    };

    private ClassicalExpression Real(int depth) => random.Next(depth == 0 ? 3 : 6) switch
    {
        0 => new RealConstant(Pick(-2.5, 3 * Math.PI / 4, -Math.PI, 1e-5, 7)),
        1 => new Conversion(new Wrap(Integer(depth), 6, isSigned: true), ExpressionType.Real),
        2 => new Conversion(Boolean(0), ExpressionType.Real),
        3 => new BinaryOperation(Real(depth - 1), Pick(Add, Subtract, Multiply), Real(depth - 1)),
        4 => new BinaryOperation(Real(depth - 1), Pick(Divide, Remainder), new RealConstant(Pick(-Math.PI / 4, 0.3))),
        _ => new UnaryOperation(
            Pick(UnaryOperator.Minus, UnaryOperator.Abs, UnaryOperator.Floor, UnaryOperator.RoundToSingle,
                UnaryOperator.Atan),
            Real(depth - 1)),
    };

    private ClassicalExpression Boolean(int depth) => random.Next(depth == 0 ? 1 : 7) switch
    {
        0 => new BitValue(random.Next(3)),
        1 => new Negation(Boolean(depth - 1)),
        2 => new BinaryOperation(Boolean(depth - 1), Pick(And, Or, Xor, Equal, NotEqual), Boolean(depth - 1)),
        3 => new Conversion(random.Next(2) == 0 ? Integer(depth - 1) : Real(depth - 1), ExpressionType.Boolean),
        4 => new BinaryOperation(Real(depth - 1), (BinaryOperator)random.Next(6), Real(depth - 1)),
        _ => new BinaryOperation(Integer(depth - 1), (BinaryOperator)random.Next(6), Integer(depth - 1)),
    };
}
