using QGen.Circuits;

namespace QGen.TestSupport;

/// <summary>A seeded random program at the level of an engine. It numbers and reuses wires as the language does.</summary>
/// <param name="Seed">Fixes the program.</param>
/// <param name="Qubits">The most wires that are live at once.</param>
/// <param name="Length">About how many gates it has.</param>
internal sealed record RandomProgram(int Seed, int Qubits, int Length)
{
    /// <summary>The gates to choose from; list one twice to double its share.</summary>
    public IReadOnlyList<GateKind> Kinds { get; init; } = [.. GateTable.All.Select(row => row.Kind)];

    /// <summary>The share of the steps that allocate, release, measure or probe. At 0 all wires are allocated first, and only gates follow.</summary>
    public double EventRate { get; init; } = 0.08;

    /// <summary>The share of the gates that have controls.</summary>
    public double ControlRate { get; init; } = 0.4;

    public int MaxControls { get; init; } = 3;

    /// <summary>Whether it starts by putting every wire in superposition, so that no amplitude is 0.</summary>
    public bool StartsSpread { get; init; }

    public IReadOnlyList<ProgramStep> Steps() => new Writer(this).Write();

    private sealed class Writer(RandomProgram shape)
    {
        private readonly Random random = new(shape.Seed);
        private readonly List<ProgramStep> steps = [];
        private readonly List<int> live = [];
        private readonly Stack<int> free = [];

        public List<ProgramStep> Write()
        {
            Allocate(shape.EventRate == 0 ? shape.Qubits : Math.Max(1, shape.Qubits - random.Next(3)));
            foreach (var wire in shape.StartsSpread ? live : [])
            {
                steps.Add(new ProgramStep.Apply(new(GateKind.U3, 0.5 + (2 * random.NextDouble()), Angle(), Angle()), [], [wire], []));
            }

            for (var end = steps.Count + shape.Length; steps.Count < end;)
            {
                if (random.NextDouble() < shape.EventRate)
                {
                    AddEvent();
                }
                else
                {
                    steps.Add(RandomGate());
                }
            }

            return steps;
        }

        private void AddEvent()
        {
            var room = shape.Qubits - live.Count;
            switch (random.Next(6))
            {
                case 0 or 1 when room > 0:
                    Allocate(random.Next(1, Math.Min(room, 3) + 1));
                    break;
                case 0 or 2 when live.Count > 1:
                    var wire = Choose(1)[0];
                    steps.Add(new ProgramStep.Measure(wire, random.NextDouble(), Resets: true));
                    Release(wire);
                    break;
                case 3 when room > 0:
                    UseWorkQubit();
                    break;
                case 4:
                    steps.Add(new ProgramStep.Measure(Choose(1)[0], random.NextDouble(), Resets: random.Next(3) == 0));
                    break;
                default:
                    var wires = Choose(random.Next(1, Math.Min(live.Count, 4) + 1));
                    steps.Add(new ProgramStep.Probe(wires, Array.ConvertAll(wires, _ => random.Next(2) == 1)));
                    break;
            }
        }

        // Compute, a phase, and uncompute: the work qubit comes back clean only up to rounding.
        private void UseWorkQubit()
        {
            var controls = Choose(random.Next(Math.Min(live.Count, 2) + 1));
            var work = Allocate(1)[0];
            var flip = new ProgramStep.Apply(new(GateKind.X), controls, [work], []);
            ProgramStep.Apply[] detour = [.. Enumerable.Range(0, random.Next(5)).Select(_ => RandomGate())];
            steps.AddRange([flip, .. detour, .. Enumerable.Reverse(detour).Select(step => step with { Gate = step.Gate.Inverse })]);
            steps.AddRange([new ProgramStep.Apply(new(GateKind.R1, Angle()), [], [work], []), flip]);
            Release(work);
        }

        private ProgramStep.Apply RandomGate()
        {
            var kind = shape.Kinds[random.Next(shape.Kinds.Count)];
            kind = live.Count < 2 && kind is GateKind.Swap or GateKind.Exp ? GateKind.X : kind;
            var targets = kind switch
            {
                GateKind.GlobalPhase => 0,
                GateKind.Swap => 2,
                GateKind.Exp => random.Next(2, Math.Min(live.Count, 6) + 1),
                _ => 1,
            };
            var controls = random.NextDouble() < shape.ControlRate
                ? 1 + Math.Min(random.Next(shape.MaxControls), random.Next(shape.MaxControls + 1))
                : 0;
            var wires = Choose(Math.Min(live.Count, targets + controls));
            var isDiagonal = random.Next(4) == 0;
            Pauli[] paulis = kind == GateKind.Exp ? [.. wires[..targets].Select(_ => isDiagonal ? Pauli.Z : Pauli.X + random.Next(3))] : [];
            var gate = GateTable.Of(kind).AngleCount switch
            {
                0 => new(kind),
                1 => new(kind, Angle()),
                _ => new Gate(kind, Angle(), Angle(), Angle()),
            };
            return new(gate, wires[targets..], wires[..targets], paulis);
        }

        // Multiples of pi/2 turn rotations into the special cases that engines have shortcuts for.
        private double Angle() => random.Next(5) == 0 ? random.Next(-4, 5) * Math.PI / 2 : (random.NextDouble() - 0.5) * 4 * Math.PI;

        private int[] Choose(int count)
        {
            int[] wires = [.. live];
            random.Shuffle(wires);
            return wires[..count];
        }

        private int[] Allocate(int count)
        {
            var wires = new int[count];
            foreach (ref var wire in wires.AsSpan())
            {
                live.Add(wire = free.TryPop(out var reused) ? reused : live.Count);
            }

            steps.Add(new ProgramStep.Allocate(wires));
            return wires;
        }

        private void Release(int wire)
        {
            steps.Add(new ProgramStep.Release(wire));
            live.Remove(wire);
            free.Push(wire);
        }
    }
}
