using QGen.Circuits;

namespace QGen.Qasm.Tests;

/// <summary>Seeded circuits of every gate, with any number of controls, in boxes with awkward names.</summary>
internal sealed class RandomCircuit(int seed, int qubits)
{
    private static readonly string[] BoxNames =
        ["Oracle", "oracle", "h", "gate", "q", "q0", "a b;", "", "φ", "2nd", "x\n}"];
    private static readonly double[] SpecialAngles =
        [0, Math.PI, -Math.PI, Math.Tau, -Math.Tau, 3 * Math.PI / 8, 1e-9, 1e15];

    private static readonly GateDefinition[] Definitions =
    [
        .. Enum.GetValues<GateKind>().Except([GateKind.Composite]).Select(kind => new Gate(kind).Definition),
        CompositeGates.Rxx,
        CompositeGates.Ryy,
        CompositeGates.Rzz,
        CompositeGates.ISwap,
        GateDefinition.FromMatrix(MatrixAssert.RandomUnitary(qubits: 2, seed: 1)),
    ];

    private readonly Random random = new(seed);
    private readonly CircuitBuilder builder = new();
    private int bits;

    public Circuit Unitary()
    {
        builder.AddQubits("q", qubits);
        AddGates(12, depth: 2);
        return builder.Build();
    }

    /// <summary>With measurements, resets and nested conditionals on one register.</summary>
    public Circuit Dynamic()
    {
        builder.AddQubits("q", qubits);
        builder.AddBits("c", bits = 3);
        AddSteps(6, depth: 2);
        builder.AddBits("result", qubits);
        for (var i = 0; i < qubits; i++)
        {
            builder.Add(new MeasureInstruction(i, bits + i));
        }

        return builder.Build();
    }

    private void AddSteps(int count, int depth)
    {
        for (var i = 0; i < count; i++)
        {
            builder.Apply(new(new(GateKind.Ry, Angle()), [], [random.Next(qubits)]));
            AddGates(1, depth: 1);
            switch (random.Next(depth > 0 ? 7 : 4))
            {
                case 0:
                    builder.Add(new ResetInstruction(random.Next(qubits)));
                    break;
                case 1 or 2:
                    builder.Add(new MeasureInstruction(random.Next(qubits), random.Next(bits)));
                    break;
                case >= 4:
                    builder.Add(new IfInstruction(
                        RandomCondition(depth: 2), Branch(1, depth - 1), Branch(random.Next(2), depth - 1)));
                    break;
            }
        }
    }

    private Block Branch(int count, int depth)
    {
        builder.BeginBlock();
        AddSteps(count, depth);
        return builder.EndBlock();
    }

    private ClassicalExpression RandomCondition(int depth) => random.Next(depth > 0 ? 6 : 3) switch
    {
        < 3 => new BinaryOperation(RandomInteger(5), (BinaryOperator)random.Next(6), RandomInteger(1)),
        3 => new Negation(RandomCondition(depth - 1)),
        4 => new BinaryOperation(RandomCondition(depth - 1), BinaryOperator.And, RandomCondition(depth - 1)),
        _ => new BinaryOperation(RandomCondition(depth - 1), BinaryOperator.Or, RandomCondition(depth - 1)),
    };

    private ClassicalExpression RandomInteger(int sixthsFromBits) => random.Next(6) < sixthsFromBits
        ? new RegisterValue([.. Shuffled(bits)[..random.Next(1, bits + 1)]])
        : new IntegerConstant(random.Next(-1, 6));

    private void AddGates(int count, int depth)
    {
        for (var i = 0; i < count; i++)
        {
            if (depth > 0 && random.Next(6) == 0)
            {
                builder.BeginBlock();
                AddGates(random.Next(3), depth - 1);
                var body = builder.EndBlock();
                builder.Add(random.Next(4) == 0
                    ? new RepeatInstruction(2, body)
                    : new CallInstruction(new(random.GetItems(BoxNames, 1)[0]), body));
                continue;
            }

            var row = Definitions[random.Next(Definitions.Length)];
            var targets = row.TargetCount ?? random.Next(2, qubits + 1);
            var wires = Shuffled(qubits);
            var gate = row.AngleCount == 3
                ? new Gate(row.Kind, Angle(), Angle(), Angle())
                : new(row) { Angle = row.AngleCount == 1 ? Angle() : 0 };
            var paulis = random.GetItems([Pauli.X, Pauli.Y, Pauli.Z], row.Kind == GateKind.Exp ? targets : 0);
            builder.Apply(
                new(gate, wires.AsSpan(targets, random.Next(qubits - targets + 1)), wires.AsSpan(0, targets), paulis));
        }
    }

    private double Angle() =>
        random.Next(5) == 0 ? random.GetItems(SpecialAngles, 1)[0] : (random.NextDouble() - 0.5) * 20;

    private int[] Shuffled(int count)
    {
        int[] items = [.. Enumerable.Range(0, count)];
        random.Shuffle(items);
        return items;
    }
}
