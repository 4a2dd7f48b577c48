using System.Collections.Immutable;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;

namespace QGen.TestSupport;

/// <summary>
/// The distribution of a small circuit's one register, written to be obviously right. It keeps a whole density matrix
/// for each value of the bits and variables, and puts nothing off.
/// </summary>
internal sealed class ReferenceInterpreter(int width)
{
    private readonly int size = 1 << width;

    public static Dictionary<string, double> Probabilities(Circuit circuit)
    {
        var (interpreter, size) = (new ReferenceInterpreter(circuit.Width), 1 << circuit.Width);
        var zero = Matrix<Complex>.Build.Dense(size, size, (row, column) => row + column == 0 ? 1 : 0);
        var start = new Memory([.. new bool[circuit.BitRegisters.Single().Length]], []);
        return interpreter.Run(circuit.Instructions, [new(start, zero)])
            .AggregateBy(world => world.Memory.Key, 0.0, (sum, world) => sum + world.State.Trace().Real)
            .ToDictionary();
    }

    private static List<World> Merge(IEnumerable<World> worlds) =>
    [
        .. worlds.Where(world => world.State.Trace().Real > 1e-15).GroupBy(world => world.Memory.ToString())
            .Select(group =>
                new World(group.First().Memory, group.Select(world => world.State).Aggregate((a, b) => a + b))),
    ];

    private static Matrix<Complex> Sandwich(Matrix<Complex> outer, Matrix<Complex> state) =>
        outer * state * outer.ConjugateTranspose();

    private List<World> Run(Block block, List<World> worlds) =>
        block.Aggregate(worlds, (before, instruction) => Merge(Run(instruction, before)));

    private IEnumerable<World> Run(Instruction instruction, List<World> worlds) => instruction switch
    {
        CallInstruction box => Run(box.Body, worlds),
        RepeatInstruction(var count, var body) =>
            Enumerable.Range(0, count).Aggregate(worlds, (all, _) => Run(body, all)),
        IfInstruction(var condition, var then, var otherwise) =>
        [
            .. Run(then, worlds.FindAll(world => world.Memory.ValueOf(condition).IsTrue)),
            .. Run(otherwise, worlds.FindAll(world => !world.Memory.ValueOf(condition).IsTrue)),
        ],
        WhileInstruction loop => Loop(loop, worlds),
        _ => worlds.SelectMany(world => Step(instruction, world)),
    };

    private List<World> Loop(WhileInstruction loop, List<World> worlds)
    {
        List<World> finished = [];
        while (worlds.Count > 0)
        {
            finished.AddRange(worlds.Where(world => !world.Memory.ValueOf(loop.Condition).IsTrue));
            worlds = Run(loop.Body, worlds.FindAll(world => world.Memory.ValueOf(loop.Condition).IsTrue));
        }

        return finished;
    }

    private IEnumerable<World> Step(Instruction instruction, World world)
    {
        var (memory, state) = world;
        return instruction switch
        {
            GateInstruction gate =>
                [new(memory, Sandwich(Embed(gate.ToMatrix(), [.. gate.Targets], [.. gate.Controls]), state))],
            ComputedGateInstruction gate => Step(gate.Evaluate(memory.Bit, memory.Variable), world),
            AssignInstruction(var target, var value) => [new(memory.With(target, memory.ValueOf(value)), state)],
            MeasureInstruction measure =>
                from bit in (int[])[0, 1]
                let target = measure.Bit is { } kept ? new BitValue(kept) : (ClassicalExpression?)measure.Variable
                select new World(memory.With(target, new(bit == 1)), Move(measure.Qubit, bit, bit, state)),
            NoisyMeasureInstruction(var qubit, var kept, var error) =>
                from bit in (int[])[0, 1]
                from told in (int[])[0, 1]
                let wrong = bit == 0 ? error.ZeroToOne : error.OneToZero
                select new World(
                    memory.With(new BitValue(kept), new(told == 1)),
                    Move(qubit, bit, bit, state) * (told == bit ? 1 - wrong : wrong)),
            ResetInstruction(var qubit) => [new(memory, Move(qubit, 0, 0, state) + Move(qubit, 1, 0, state))],
            ReleaseInstruction release => Step(new ResetInstruction(release.Qubit), world),
            NoiseInstruction(var channel, var qubits, var herald) => channel.ToKraus().Select((kraus, k) => new World(
                memory.With(herald is { } bit ? new BitValue(bit) : null, new(k > 0)),
                Sandwich(Embed(kraus, [.. qubits], []), state))),
            AllocateInstruction or AnnotationInstruction => [world],
            _ => throw new NotSupportedException(instruction.ToString()),
        };
    }

    private Matrix<Complex> Move(int qubit, int from, int to, Matrix<Complex> state) => Sandwich(
        Embed(Matrix<Complex>.Build.Dense(2, 2, (row, column) => (row, column) == (to, from) ? 1 : 0), [qubit], []),
        state);

    private Matrix<Complex> Embed(Matrix<Complex> matrix, int[] targets, int[] controls)
    {
        var (targetMask, controlMask) = (targets.Sum(wire => 1 << wire), controls.Sum(wire => 1 << wire));
        return Matrix<Complex>.Build.Dense(size, size, (row, column) =>
            (column & controlMask) != controlMask ? (row == column ? 1 : 0)
            : ((row ^ column) & ~targetMask) == 0 ? matrix[Gather(row), Gather(column)]
            : 0);

        int Gather(int index) => targets.Select((wire, place) => ((index >> wire) & 1) << place).Sum();
    }

    private sealed record World(Memory Memory, Matrix<Complex> State);

    private sealed record Memory(ImmutableArray<bool> Bits, ImmutableDictionary<int, ClassicalValue> Variables)
    {
        public string Key => string.Concat(Bits.Reverse().Select(bit => bit ? '1' : '0'));

        public bool Bit(int bit) => Bits[bit];

        public ClassicalValue Variable(Variable variable) => Variables.GetValueOrDefault(variable.Number);

        public ClassicalValue ValueOf(ClassicalExpression expression) => expression.Evaluate(Bit, Variable);

        public Memory With(ClassicalExpression? target, ClassicalValue value) => target switch
        {
            Variable variable => this with { Variables = Variables.SetItem(variable.Number, variable.Fit(value)) },
            BitValue(var bit) => this with { Bits = Bits.SetItem(bit, value.IsTrue) },
            RegisterValue(var bits) => bits.Index().Aggregate(this, (memory, each) =>
                memory.With(new BitValue(each.Item), new(!(value.AsInteger >> each.Index).IsEven))),
            _ => this,
        };

        public override string ToString() => Key + string.Concat(
            Variables.OrderBy(pair => pair.Key)
                .Select(pair => $" {pair.Key}:{pair.Value.AsInteger}:{pair.Value.AsReal}"));
    }
}
