using QGen.Circuits;
using QGen.Targets;

namespace QGen.Qasm.Tests;

/// <summary>Seeded circuits of every primitive gate, with any number of controls, in boxes with awkward names.</summary>
internal sealed class RandomCircuit(int seed, int qubits)
{
    private static readonly string[] BoxNames = ["Oracle", "oracle", "h", "gate", "q", "q0", "a b;", "", "φ", "2nd", "x\n}"];
    private static readonly double[] SpecialAngles = [0, Math.PI, -Math.PI, Math.Tau, -Math.Tau, 3 * Math.PI / 8, 1e-9, 1e15];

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
            builder.Measure(i, bits + i);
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
                    builder.Reset(random.Next(qubits));
                    break;
                case 1 or 2:
                    builder.Measure(random.Next(qubits), random.Next(bits));
                    break;
                case >= 4:
                    builder.BeginIf(RandomCondition(depth: 2));
                    AddSteps(1, depth - 1);
                    builder.Else();
                    AddSteps(random.Next(2), depth - 1);
                    builder.EndIf();
                    break;
            }
        }
    }

    private Condition RandomCondition(int depth) => random.Next(depth > 0 ? 6 : 3) switch
    {
        < 3 => new BitComparison([.. Shuffled(bits)[..random.Next(1, bits + 1)]], (Relation)random.Next(6), random.Next(-1, 6)),
        3 => new Negation(RandomCondition(depth - 1)),
        4 => new Conjunction(RandomCondition(depth - 1), RandomCondition(depth - 1)),
        _ => new Disjunction(RandomCondition(depth - 1), RandomCondition(depth - 1)),
    };

    private void AddGates(int count, int depth)
    {
        for (var i = 0; i < count; i++)
        {
            if (depth > 0 && random.Next(6) == 0)
            {
                builder.BeginCall(new(random.GetItems(BoxNames, 1)[0]));
                AddGates(random.Next(3), depth - 1);
                builder.EndCall();
                continue;
            }

            var row = GateTable.All[random.Next(GateTable.All.Count)];
            var targets = row.Kind switch
            {
                GateKind.GlobalPhase => 0,
                GateKind.Swap => 2,
                GateKind.Exp => random.Next(2, qubits + 1),
                _ => 1,
            };
            var wires = Shuffled(qubits);
            var gate = row.AngleCount == 3 ? new Gate(row.Kind, Angle(), Angle(), Angle()) : new(row.Kind, row.AngleCount == 1 ? Angle() : 0);
            var paulis = random.GetItems([Pauli.X, Pauli.Y, Pauli.Z], row.Kind == GateKind.Exp ? targets : 0);
            builder.Apply(new(gate, wires.AsSpan(targets, random.Next(qubits - targets + 1)), wires.AsSpan(0, targets), paulis));
        }
    }

    private double Angle() => random.Next(5) == 0 ? random.GetItems(SpecialAngles, 1)[0] : (random.NextDouble() - 0.5) * 20;

    private int[] Shuffled(int count)
    {
        int[] items = [.. Enumerable.Range(0, count)];
        random.Shuffle(items);
        return items;
    }
}
