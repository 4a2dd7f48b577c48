using System.Numerics;
using static QGen.Circuits.BinaryOperator;
using static QGen.Circuits.ExpressionType;

namespace QGen.Qir.Tests;

/// <summary>Seeded integer expressions over variables whose values lie at the edges of their types.</summary>
internal sealed class RandomExpressions
{
    private static readonly int[] Widths = [1, 3, 7, 8, 31, 32, 63, 64, 70];

    private static readonly UnaryOperator[] RealFunctions =
    [
        UnaryOperator.Minus, UnaryOperator.Abs, UnaryOperator.Floor, UnaryOperator.Ceiling, UnaryOperator.RoundToSingle,
    ];

    private readonly Random random;

    public RandomExpressions(int seed)
    {
        random = new(seed);
        for (var number = 0; number < 14; number++)
        {
            var variable = new Variable(number, "n", Integer, Width(), isSigned: random.Next(2) == 0);
            Values[variable] = variable.Fit(new(Edge(variable.Width)));
        }

        Values[new(14, "x", Real)] = new(Math.Round(random.Next(-40, 40) * 0.1, 1));
        Values[new(15, "y", Real)] = new(Math.ScaleB(random.NextDouble() - 0.5, random.Next(50, 65)));
    }

    public Dictionary<Variable, ClassicalValue> Values { get; } = [];

    /// <summary>An expression that has a value where bit 0 is 1, and that value.</summary>
    public (ClassicalExpression Expression, BigInteger Value) Next()
    {
        while (true)
        {
            var expression = Number(depth: random.Next(1, 4));
            try
            {
                return (expression, expression.Evaluate(_ => true, variable => Values[variable]).AsInteger);
            }
            catch (QuantumException)
            {
                // It divides by 0, or has an exponent out of range.
            }
        }
    }

    private int Width() => Widths[random.Next(Widths.Length)];

    private BigInteger Edge(int width) => random.Next(4) switch
    {
        0 => (BigInteger.One << (width - 1)) - random.Next(2),
        1 => random.NextInt64(),
        _ => random.Next(-3, 70),
    };

    private ClassicalExpression Number(int depth) => (depth == 0 ? random.Next(4) : random.Next(4, 14)) switch
    {
        0 => new IntegerConstant(Edge(Width())),
        < 4 => Values.Keys.ElementAt(random.Next(14)),
        4 => new Wrap(Number(depth - 1), Width(), isSigned: random.Next(2) == 0),
        5 => new UnaryOperation((UnaryOperator)random.Next(3), Number(depth - 1)),
        6 when random.Next(3) == 0 && Fraction(depth) is var real && Math.Abs(ValueOf(real)) < long.MaxValue =>
            new Conversion(real, Integer),
        6 or 7 => new Conversion(Test(depth - 1), Integer),
        _ => new BinaryOperation(
            Number(depth - 1), (BinaryOperator)random.Next((int)And, (int)ShiftRight + 1), Number(depth - 1)),
    };

    private ClassicalExpression Test(int depth) => random.Next(depth == 0 ? 5 : 7) switch
    {
        0 => new Conversion(random.Next(2) == 0 ? Number(depth) : Fraction(depth), ExpressionType.Boolean),
        1 or 2 => new BinaryOperation(Number(depth), (BinaryOperator)random.Next(6), Number(depth)),
        3 => new BinaryOperation(Fraction(depth), (BinaryOperator)random.Next(6), Fraction(depth)),
        4 => HasItsValue(Fraction(depth + 1)),
        5 => new Negation(Test(depth - 1)),
        _ => new BinaryOperation(
            Test(depth - 1), random.GetItems([Equal, NotEqual, And, Or, Xor], 1)[0], Test(depth - 1)),
    };

    private ClassicalExpression Fraction(int depth) => random.Next(depth == 0 ? 3 : 7) switch
    {
        0 => Values.Keys.ElementAt(random.Next(14, 16)),
        1 => new Conversion(Number(0), Real),
        2 => new Conversion(new BitValue(0), Real),
        3 or 4 => new UnaryOperation(random.GetItems(RealFunctions, 1)[0], Fraction(depth - 1)),
        _ => new BinaryOperation(
            Fraction(depth - 1), (BinaryOperator)random.Next((int)Add, (int)Remainder), Fraction(depth - 1)),
    };

    // True only if the module gets the same number, to the last bit.
    private BinaryOperation HasItsValue(ClassicalExpression real) => new(real, Equal, new RealConstant(ValueOf(real)));

    private double ValueOf(ClassicalExpression real) => real.Evaluate(_ => true, variable => Values[variable]).AsReal;
}
