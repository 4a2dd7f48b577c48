using System.Numerics;
using static QGen.Circuits.BinaryOperator;
using static QGen.Circuits.ExpressionType;

namespace QGen.Qir.Tests;

public class ArithmeticTests
{
    private const int ResultBits = 66;

    private static readonly BitValue One = new(0);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Sweep.IsOn ? 20 : 3)];

    [LlvmTheory]
    [MemberData(nameof(Seeds))]
    public void AnExpressionHasItsExactValueOrIsRefused(int seed)
    {
        var expressions = new RandomExpressions(seed);
        List<Instruction> steps = [.. Prepare(expressions.Values)];
        var (bits, expected, refused) = (1, "1", 0);
        for (var i = 0; i < 100; i++)
        {
            var (expression, value) = expressions.Next();
            var width = i % 4 == 0 ? ResultBits : 12;
            var assign = new AssignInstruction(new RegisterValue([.. Enumerable.Range(bits, width)]), expression);
            var alone = Build(1, bits + width, [.. Prepare(expressions.Values), assign]);
            if (Record.Exception(() => alone.ToQir()) is { } refusal)
            {
                Assert.Contains("QIR's have 64 bits", refusal.Message);
                refused++;
                continue;
            }

            steps.Add(assign);
            bits += width;
            var digits = Enumerable.Range(0, width).Select(place => (value >> place).IsEven ? '0' : '1');
            expected = string.Concat(digits.Reverse()) + expected;
        }

        Assert.Equal(expected, Llvm.Run(Build(1, bits, steps).ToQir(), shots: 1).Keys.Single());
        Assert.InRange(refused, 0, 50);
    }

    [LlvmTheory]
    [InlineData(Divide, 0, "exit 1")]
    [InlineData(ShiftLeft, -1, "exit 1")]
    [InlineData(Divide, -1, "1001")]
    [InlineData(Remainder, -1, "0001")]
    public void TheLeastIntegerMeetsTheEdgesOfItsOperators(BinaryOperator op, int right, string expected)
    {
        Variable x = new(0, "x", Integer, 64, isSigned: true), y = new(1, "y", Integer, 8, isSigned: true);
        var top = new BinaryOperation(
            new Wrap(new BinaryOperation(x, op, y), 64, isSigned: false), ShiftRight, new IntegerConstant(61));
        var values = Prepare(new() { [x] = new((BigInteger)long.MinValue), [y] = new((BigInteger)right) });
        var circuit = Build(1, 4, [.. values, new AssignInstruction(new RegisterValue([1, 2, 3]), top)]);

        Assert.Equal(expected, Llvm.Run(circuit.ToQir(), shots: 1).Keys.Single());
    }

    [LlvmFact]
    public void ARealNumberIsRoundedExactlyOrFailsTheShot()
    {
        double[] numbers = [2.5, -2.5, 3.5, -0.3, 0, 7, Math.ScaleB(1, 52) - 0.5, -Math.ScaleB(1, 52) - 1, 9.2e18];
        var values = numbers.Index().ToDictionary(
            each => new Variable(each.Index, "x", Real), each => new ClassicalValue(each.Item));
        var rounded = values.Keys.SelectMany(x => new ClassicalExpression[]
        {
            x, new UnaryOperation(UnaryOperator.Floor, x), new UnaryOperation(UnaryOperator.Ceiling, x),
        });
        var expected = numbers.SelectMany(x => new[] { (long)x, (long)Math.Floor(x), (long)Math.Ceiling(x) });

        Assert.Equal(string.Concat(expected.Reverse().Select(whole => $"{whole:B64}")) + "1", Run([.. rounded]));
        Assert.Equal("exit 1", Run(values.Keys.Last().Times(1.01)));

        string Run(params ClassicalExpression[] reals)
        {
            var casts = reals.Select((real, i) => new AssignInstruction(
                new RegisterValue([.. Enumerable.Range(1 + (64 * i), 64)]), new Conversion(real, Integer)));
            return Llvm.Run(Build(1, 1 + (64 * reals.Length), [.. Prepare(values), .. casts]).ToQir(), 1).Keys.Single();
        }
    }

    [Fact]
    public void AnIntegerIsReadWholeOnlyIfItIsSureToFit()
    {
        var (wide, word) = (new Variable(0, "wide", Integer, 100), new Variable(1, "word", Integer, 64));
        var (grow, count) = (new AssignInstruction(wide, wide.Plus(1)), new AssignInstruction(word, word.Plus(1)));
        var loop = new WhileInstruction(One, [grow, count, new MeasureInstruction(0, 0)]);

        Assert.Contains("'if (wide > 5)': it reads integers that range from 0 to 1267", Refusal(loop, wide));
        Assert.Contains("'if ((word + 1) > 5)'", Refusal(loop, word.Plus(1)));
        Assert.Null(Refusal(loop, word));
        Assert.Null(Refusal(loop, new Wrap(wide.Plus(1), 64, isSigned: true)));
        Assert.Null(Refusal(new IfInstruction(One, [grow], []), wide));

        static string? Refusal(Instruction before, ClassicalExpression number)
        {
            var test = new BinaryOperation(number, Greater, new IntegerConstant(5));
            var circuit = Build(
                1, 1, new MeasureInstruction(0, 0), before, new IfInstruction(test, [On(GateKind.X, 0)], []));
            return Record.Exception(() => circuit.ToQir())?.Message;
        }
    }

    // The values hang on an outcome that is always 1, so that the module has to compute with them. Every other variable
    // gets its value in a loop, where nothing but its type bounds it.
    private static IEnumerable<Instruction> Prepare(Dictionary<Variable, ClassicalValue> values)
    {
        var (flip, measure) = (On(GateKind.X, 0), new MeasureInstruction(0, 0));
        var assignments = values.ToLookup(pair => pair.Key.Number % 2, pair => new AssignInstruction(
            pair.Key,
            pair.Key.Type == Real ? new RealConstant(pair.Value.AsReal) : new IntegerConstant(pair.Value.AsInteger)));
        return
        [
            measure,
            new WhileInstruction(new Negation(One), [.. assignments[1], flip, measure]),
            new IfInstruction(One, [.. assignments[0]], []),
        ];
    }
}
