using System.Numerics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Tests.Instructions;

/// <summary>Holds each kind of expression against C#'s own arithmetic.</summary>
public class ExpressionTests
{
    private static readonly long[] Integers =
        [0, 1, -1, 2, -2, 7, -7, 127, 128, -128, -129, 255, int.MaxValue, int.MinValue, (1L << 53) + 3, long.MaxValue,
            long.MinValue];

    private static readonly double[] Reals =
        [0, -0.0, 1, -1, 0.1, 2.5, -2.5, 1e300, double.Epsilon, double.PositiveInfinity, double.NaN];

    [Fact]
    public void IntegersComputeAsLongsDoOnceTheyAreWrapped()
    {
        foreach (var (x, y) in Pairs(Integers))
        {
            Assert.Equal([x + y, x - y, x * y, x & y, x | y, x ^ y], Each(x, y, Add, Subtract, Multiply, And, Or, Xor));
            Assert.Equal([x == y, x != y, x < y, x <= y, x > y, x >= y], Comparisons(Whole(x), Whole(y)));
            if (y != 0 && (x, y) != (long.MinValue, -1))
            {
                Assert.Equal([x / y, x % y], Each(x, y, Divide, Remainder));
            }
        }
    }

    [Fact]
    public void ShiftsAndPowersComputeAsLongsDo()
    {
        foreach (var (x, n) in Integers.SelectMany(x => ((int[])[0, 1, 2, 5, 63]).Select(n => (x, n))))
        {
            var power = Enumerable.Repeat(x, n).Aggregate(1L, (product, factor) => product * factor);
            Assert.Equal([x << n, x >> n, power], Each(x, n, ShiftLeft, ShiftRight, Power));
        }
    }

    [Fact]
    public void RealsComputeAsDoublesDo()
    {
        foreach (var (x, y) in Pairs(Reals))
        {
            Assert.Equal(
                [x + y, x - y, x * y, x / y, x % y, Math.Pow(x, y)],
                ((BinaryOperator[])[Add, Subtract, Multiply, Divide, Remainder, Power])
                    .Select(op => ValueOf(new BinaryOperation(Real(x), op, Real(y))).AsReal));
            Assert.Equal([x == y, x != y, x < y, x <= y, x > y, x >= y], Comparisons(Real(x), Real(y)));
        }
    }

    [Fact]
    public void FunctionsAreThoseOfMath()
    {
        foreach (var x in Reals)
        {
            double[] expected =
            [
                -x, Math.Abs(x), Math.Floor(x), Math.Ceiling(x), (float)x, Math.Sqrt(x), Math.Exp(x), Math.Log(x),
                Math.Sin(x), Math.Cos(x), Math.Tan(x), Math.Asin(x), Math.Acos(x), Math.Atan(x),
            ];
            var functions = Enum.GetValues<UnaryOperator>()
                .Where(op => op is <= UnaryOperator.Atan and not UnaryOperator.PopCount);
            Assert.Equal(expected, functions.Select(op => ValueOf(new UnaryOperation(op, Real(x))).AsReal));
        }

        Assert.Equal(
            [7, 7, 3],
            Enum.GetValues<UnaryOperator>()[..3].Select(op =>
                (int)ValueOf(new UnaryOperation(op, Whole(-7))).AsInteger));
    }

    [Fact]
    public void WrapsAndVariablesKeepTheBitsThatACastKeeps()
    {
        foreach (var x in Integers)
        {
            BigInteger[] casts = [(sbyte)x, (byte)x, (int)x, (uint)x, x, (ulong)x];
            var types = ((int[])[8, 32, 64]).SelectMany(width => ((bool[])[true, false]).Select(sign => (width, sign)))
                .ToList();

            Assert.Equal(casts, types.Select(type => ValueOf(new Wrap(Whole(x), type.width, type.sign)).AsInteger));
            Assert.Equal(casts, types.Select(type =>
                new Variable(0, "v", ExpressionType.Integer, type.width, type.sign).Fit(new((BigInteger)x)).AsInteger));
        }
    }

    [Fact]
    public void ConversionsRoundAsCastsDo()
    {
        Assert.All(Integers, x => Assert.Equal(x, ValueOf(new Conversion(Whole(x), ExpressionType.Real)).AsReal));
        Assert.All(Integers, x =>
            Assert.Equal(x != 0, ValueOf(new Conversion(Whole(x), ExpressionType.Boolean)).IsTrue));
        Assert.All(Reals[..7], x =>
            Assert.Equal((long)x, ValueOf(new Conversion(Real(x), ExpressionType.Integer)).AsInteger));
        Assert.Equal(1, ValueOf(new Conversion(new BooleanConstant(true), ExpressionType.Real)).AsReal);
    }

    [Fact]
    public void BooleansComputeAsBoolsDoAndStopEarly()
    {
        foreach (var (x, y) in Pairs([false, true]))
        {
            Assert.Equal(
                [x && y, x || y, x ^ y, x == y, x != y],
                ((BinaryOperator[])[And, Or, Xor, Equal, NotEqual])
                    .Select(op =>
                        ValueOf(new BinaryOperation(new BooleanConstant(x), op, new BooleanConstant(y))).IsTrue));
        }

        var faulty = new BinaryOperation(new BinaryOperation(Whole(1), Divide, Whole(0)), Equal, Whole(0));
        Assert.False(ValueOf(new BinaryOperation(new BooleanConstant(false), And, faulty)).IsTrue);
        Assert.True(ValueOf(new BinaryOperation(new Negation(new BooleanConstant(false)), Or, faulty)).IsTrue);
    }

    [Fact]
    public void WhatHasNoValueNamesItsCause()
    {
        AssertFault("divides by 0", new BinaryOperation(Whole(1), Remainder, Whole(0)));
        AssertFault("negative", new BinaryOperation(Whole(1), ShiftLeft, Whole(-1)));
        AssertFault("2^21 bits", new BinaryOperation(Whole(3), Power, Whole(long.MaxValue)));
        AssertFault("no finite number", new Conversion(Real(double.NaN), ExpressionType.Integer));

        static void AssertFault(string cause, ClassicalExpression expression) =>
            Assert.Contains(cause, Assert.Throws<QuantumException>(() => ValueOf(expression)).Message);
    }

    private static IEnumerable<(T, T)> Pairs<T>(T[] values) => values.SelectMany(x => values.Select(y => (x, y)));

    private static IntegerConstant Whole(long value) => new(value);

    private static RealConstant Real(double value) => new(value);

    private static ClassicalValue ValueOf(ClassicalExpression expression) => expression.Evaluate(_ => false);

    private static IEnumerable<long> Each(long x, long y, params BinaryOperator[] operators) =>
        operators.Select(op =>
            (long)ValueOf(new Wrap(new BinaryOperation(Whole(x), op, Whole(y)), 64, isSigned: true)).AsInteger);

    private static IEnumerable<bool> Comparisons(ClassicalExpression x, ClassicalExpression y) =>
        Enum.GetValues<BinaryOperator>()[..6].Select(op => ValueOf(new BinaryOperation(x, op, y)).IsTrue);
}
