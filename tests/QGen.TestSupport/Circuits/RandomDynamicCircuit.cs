using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.TestSupport;

/// <summary>
/// Writes a seeded circuit on three qubits and three bits, with every kind of classical step. Its loops end.
/// </summary>
/// <param name="seed">The seed.</param>
/// <param name="isNoisy">Whether it has channels and readout errors too.</param>
internal sealed class RandomDynamicCircuit(int seed, bool isNoisy = false)
{
    private const int Qubits = 3;
    private const int Bits = 3;

    private static readonly Variable Flag = new(0, "flag", ExpressionType.Boolean);
    private static readonly Variable Count = new(1, "count", ExpressionType.Integer, 2, isSigned: true);
    private static readonly Variable Angle = new(2, "angle", ExpressionType.Real);

    private readonly Random random = new(seed);
    private int variables = 3;

    public Circuit Build()
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", Qubits);
        builder.AddBits("c", Bits);
        Instruction[] start = [.. Enumerable.Range(0, Qubits).Select(qubit => Turn(3 * random.NextDouble(), qubit))];
        foreach (var instruction in start.Concat(Statements(10, depth: 0)).Append(new MeasureInstruction(0, 0)))
        {
            builder.Add(instruction);
        }

        return builder.Build();
    }

    private static GateInstruction Turn(double angle, int qubit) => new(new(GateKind.Ry, angle), [], [qubit]);

    private static BinaryOperation Of(ClassicalExpression left, BinaryOperator op, int right) =>
        new(left, op, new IntegerConstant(right));

    private Block Statements(int count, int depth) => [.. Enumerable.Range(0, count).SelectMany(_ => Statement(depth))];

    private Block Inner(int depth) => Statements(random.Next(1, 4), depth + 1);

    private Block Statement(int depth) => random.Next(isNoisy ? -5 : 0, depth < 2 ? 18 : 13) switch
    {
        -5 => [new NoisyMeasureInstruction(Qubit(), random.Next(Bits), new(Rate(), Rate()))],
        -4 => [new NoiseInstruction(NoiseChannel.FromPaulis(Rate(), 0, Rate()), [Qubit()], random.Next(Bits))],
        < 0 => [Noise()],
        < 4 => [AnyGate()],
        4 or 5 => [new MeasureInstruction(Qubit(), random.Next(Bits + 1) is < Bits and var bit ? bit : null)],
        6 => [new MeasureInstruction(Qubit(), null) { Variable = Flag }],
        7 => [new ResetInstruction(Qubit())],
        8 => [new AssignInstruction(random.Next(2) == 0 ? Flag : new BitValue(random.Next(Bits)), Condition())],
        9 => [new AssignInstruction(random.Next(3) > 0 ? Count : new RegisterValue([2, 1]), Number())],
        10 => [new AssignInstruction(Angle, new Conversion(Number(), ExpressionType.Real))],
        11 => [new ComputedGateInstruction(Turn(0, Qubit()), [new UnaryOperation(UnaryOperator.Cos, Angle)])],
        12 => WithWorkQubit(),
        13 or 14 => [new IfInstruction(Condition(), Inner(depth), random.Next(2) == 0 ? [] : Inner(depth))],
        15 when random.Next(2) == 0 => [new RepeatInstruction(2, Inner(depth))],
        15 => [new CallInstruction(new("F"), Inner(depth))],
        16 => CountedLoop(depth),
        _ => LoopUntilSuccess(depth),
    };

    private Block CountedLoop(int depth)
    {
        var counter = new Variable(variables++, "i", ExpressionType.Integer, 8);
        var goesOn = new BinaryOperation(Of(counter, Less, 2), And, Condition());
        return
        [
            new AssignInstruction(counter, new IntegerConstant(0)),
            new WhileInstruction(goesOn, [.. Inner(depth), new AssignInstruction(counter, Of(counter, Add, 1))]),
        ];
    }

    // A pass fails rarely, so that few passes leave a negligible weight.
    private Block LoopUntilSuccess(int depth)
    {
        var (failed, coin) = (new Variable(variables++, "failed", ExpressionType.Boolean), Qubit());
        Block toss =
            [new ResetInstruction(coin), Turn(0.1, coin), new MeasureInstruction(coin, null) { Variable = failed }];
        return [new AssignInstruction(failed, Condition()), new WhileInstruction(failed, [.. Inner(depth), .. toss])];
    }

    private Block WithWorkQubit() =>
    [
        new AllocateInstruction(Qubits),
        new GateInstruction(new(GateKind.X), [Qubit()], [Qubits]),
        new MeasureInstruction(Qubits, random.Next(Bits)),
        new ReleaseInstruction(Qubits, ReleaseKind.Measured),
    ];

    private GateInstruction AnyGate()
    {
        var (a, b, c) = Shuffled();
        return random.Next(8) switch
        {
            0 => new(new(GateKind.H), [], [a]),
            1 => new(new(GateKind.X), [a], [b]),
            2 => new(new(GateKind.T), [a], [b]),
            3 => new(new(GateKind.Y), [a, b], [c]),
            4 => new(new(GateKind.Swap), [a], [b, c]),
            5 => new(new(GateKind.Exp, 0.4), [], [a, b], [Pauli.Y, Pauli.Z]),
            6 => new(new(GateDefinition.FromMatrix(Unitary(4))), [], [a, b]),
            _ => new(new(GateKind.U3, 1, 2, 3), [], [a]),
        };
    }

    private NoiseInstruction Noise()
    {
        var (a, b, c) = Shuffled();
        return random.Next(8) switch
        {
            0 => new(NoiseChannel.Depolarizing(Rate()), [a]),
            1 => new(NoiseChannel.Depolarizing(Rate(), 2), [a, b]),
            2 => new(NoiseChannel.Depolarizing(Rate(), 3), [a, b, c]),
            3 => random.Next(2) == 0 ? new(AnyErrors(2), [a, b]) : new(AnyErrors(3), [a, b, c]),
            4 => new(NoiseChannel.AmplitudeDamping(Rate()), [a]),
            5 => new(NoiseChannel.GeneralizedAmplitudeDamping(Rate(), 0.6), [a]),
            6 => new(AnyChannel(2), [a]),
            _ => new(AnyChannel(4), [a, b]),
        };
    }

    private NoiseChannel AnyErrors(int qubits) => NoiseChannel.FromErrors(Enumerable.Range(0, 2)
        .Select(_ => new PauliError(Rate(), [.. random.GetItems(Enum.GetValues<Pauli>(), qubits)])));

    // The blocks of some columns of a unitary are Kraus operators.
    private NoiseChannel AnyChannel(int size)
    {
        var unitary = Unitary(3 * size);
        return NoiseChannel.FromKraus(Enumerable.Range(0, 3).Select(k => unitary.SubMatrix(k * size, size, 0, size)));
    }

    private Matrix<Complex> Unitary(int size) => Matrix<Complex>.Build
        .Dense(size, size, (_, _) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5)).QR().Q;

    private ClassicalExpression Condition() => random.Next(5) switch
    {
        0 => Flag,
        1 => new Negation(new BitValue(random.Next(Bits))),
        2 => new BinaryOperation(new BitValue(random.Next(Bits)), (BinaryOperator)random.Next(6, 9), Flag),
        _ => Of(Number(), (BinaryOperator)random.Next(6), random.Next(-1, 3)),
    };

    private BinaryOperation Number() => random.Next(3) switch
    {
        0 => Of(Count, Add, 1),
        1 => Of(new RegisterValue([0, 1]), Subtract, 2),
        _ => new(Count, Subtract, new Conversion(Flag, ExpressionType.Integer)),
    };

    private (int, int, int) Shuffled()
    {
        int[] qubits = [0, 1, 2];
        random.Shuffle(qubits);
        return (qubits[0], qubits[1], qubits[2]);
    }

    private int Qubit() => random.Next(Qubits);

    private double Rate() => 0.4 * random.NextDouble();
}
