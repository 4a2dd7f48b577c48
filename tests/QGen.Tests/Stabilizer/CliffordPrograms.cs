using QGen.Circuits;

namespace QGen.Tests.Stabilizer;

/// <summary>Seeded random Clifford gates in all their spellings, and programs and circuits of them.</summary>
internal sealed class CliffordPrograms(int seed, int qubits)
{
    private readonly Random random = new(seed);

    public ProgramStep.Apply Gate()
    {
        var wires = Choose(qubits);
        var pauli = GateKind.X + random.Next(3);
        var rotation = GateKind.Rx + random.Next(4);
        GateKind[] plain =
            [GateKind.H, GateKind.H, pauli, GateKind.S, GateKind.SAdjoint, GateKind.SX, GateKind.SXAdjoint];
        var weight = random.Next(2, Math.Max(2, Math.Min(qubits, 5)) + 1);
        return random.Next(qubits < 3 ? 5 : 16) switch
        {
            < 3 => new(new(plain[random.Next(plain.Length)]), [], wires[..1], []),
            3 => new(new(rotation, Quarters()), [], wires[..1], []),
            4 => new(new(GateKind.U3, Quarters(), Quarters(), Quarters()), [], wires[..1], []),
            5 => new(new(GateKind.GlobalPhase, random.NextDouble()), [], [], []),
            6 => new(new(GateKind.GlobalPhase, Quarters()), wires[..1], [], []),
            7 => new(new(GateKind.Rz, 4 * Quarters()), wires[..2], [wires[2]], []),
            8 => new(new(rotation, 2 * Quarters()), wires[..1], [wires[1]], []),
            9 => new(new(GateKind.Swap), [], wires[..2], []),
            10 => new(new(GateKind.Exp, Quarters() / 2), [], wires[..weight], Paulis(weight, Pauli.X)),
            11 => new(new(GateKind.Exp, Quarters()), [wires[2]], wires[..2], Paulis(2, Pauli.X)),
            _ => new(new(pauli), wires[..1], [wires[1]], []),
        };
    }

    public IEnumerable<ProgramStep> Steps(int length) => Enumerable.Range(0, length).Select<int, ProgramStep>(_ =>
        (random.Next(25), Choose(random.Next(1, Math.Min(qubits, 6) + 1))) switch
        {
            (0, var wires) => new ProgramStep.Measure(wires[0], random.NextDouble(), Resets: random.Next(2) == 0),
            (1, var wires) => new ProgramStep.Probe(wires, Array.ConvertAll(wires, _ => random.Next(2) == 0)),
            _ => Gate(),
        });

    /// <summary>A circuit with Pauli noise and feedback, on one register of so many bits.</summary>
    public Circuit NoisyCircuit(int bits, int length)
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", qubits);
        builder.AddBits("c", bits);
        for (var i = 0; i < length; i++)
        {
            var (wire, bit) = (random.Next(qubits), random.Next(bits));
            builder.Add(random.Next(20) switch
            {
                0 or 1 => new MeasureInstruction(wire, bit),
                2 => new ResetInstruction(wire),
                3 => new NoisyMeasureInstruction(wire, bit, new(0.2, random.Next(2) == 0 ? 0.2 : 0.05)),
                4 => Noise() with { HeraldBit = random.Next(2) == 0 ? bit : null },
                5 or 6 => Feedback(bits),
                _ => GateInstruction.Of(Gate().Call),
            });
        }

        Array.ForEach(
            Choose(Math.Min(qubits, bits - 1)), wire => builder.Add(new MeasureInstruction(wire, wire % bits)));
        return builder.Build();
    }

    private Instruction Feedback(int bits) => random.Next(6) switch
    {
        0 => new AssignInstruction(new BitValue(random.Next(bits)), Condition(bits)),
        1 => new AssignInstruction(new Variable(0, "flag", ExpressionType.Boolean), Condition(bits)),
        _ => new IfInstruction(Condition(bits), [Correction(bits)], random.Next(2) == 0 ? [] : [Correction(bits)]),
    };

    private Instruction Correction(int bits) => random.Next(5) switch
    {
        0 => Feedback(bits),
        1 => Noise(),
        _ => new GateInstruction(new(GateKind.X + random.Next(3)), [], Choose(1)),
    };

    private ClassicalExpression Condition(int bits)
    {
        BinaryOperator[] joins = [BinaryOperator.Xor, BinaryOperator.And, BinaryOperator.Or, BinaryOperator.Equal];
        return random.Next(8) switch
        {
            0 => new Negation(Condition(bits)),
            1 or 2 => new BinaryOperation(Condition(bits), joins[random.Next(joins.Length)], Condition(bits)),
            3 => new BinaryOperation(
                new RegisterValue([0, bits - 1]), (BinaryOperator)random.Next(6), new IntegerConstant(random.Next(5))),
            4 => new Variable(0, "flag", ExpressionType.Boolean),
            _ => new BitValue(random.Next(bits)),
        };
    }

    private NoiseInstruction Noise()
    {
        var wires = Choose(random.Next(1, 3));
        var channel = random.Next(2) == 0
            ? NoiseChannel.Depolarizing(0.3, wires.Length)
            : NoiseChannel.FromErrors(Enumerable.Range(1, random.Next(1, 4))
                .Select(i => new PauliError(0.1 * i, [.. Paulis(wires.Length, Pauli.I)])));
        return new(channel, [.. wires]);
    }

    private Pauli[] Paulis(int count, Pauli least) =>
        [.. Enumerable.Range(0, count).Select(_ => (Pauli)random.Next((int)least, 4))];

    private double Quarters() => random.Next(-5, 6) * Math.PI / 2;

    private int[] Choose(int count)
    {
        int[] wires = [.. Enumerable.Range(0, qubits)];
        random.Shuffle(wires);
        return wires[..count];
    }
}
