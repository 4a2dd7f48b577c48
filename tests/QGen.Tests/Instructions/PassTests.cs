using QGen.Circuits;
using QGen.Tests.Circuits;
using static QGen.Gates;

namespace QGen.Tests.Instructions;

public class PassTests
{
    private static readonly GateInstruction Flip = new(new(GateKind.X), [], [0]);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Sweep.IsOn ? 100 : 6)];

    [Fact]
    public void ACircuitListsWhatItsProgramDid()
    {
        var circuit = Circuit.From(2, qs =>
        {
            using var work = Qubit.Allocate();
            Rzz(0.5, qs[1], work);
            If(M(work), () => X(qs[0]));
        });
        Block expected =
        [
            new AllocateInstruction(2),
            new GateInstruction(new(CompositeGates.Rzz) { Angle = 0.5 }, [], [1, 2]),
            new MeasureInstruction(2, 0),
            new IfInstruction(new BitValue(0), [Flip], []),
            new ReleaseInstruction(2, ReleaseKind.Measured),
        ];

        Assert.Equal(expected, circuit.Instructions);
        Assert.Equal((2, 3), (circuit.QubitCount, circuit.Width));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void PassesKeepTheDistributionOfASteeredProgram(int seed)
    {
        var circuit = Circuit.From(new SteeredProgram(seed).Run);
        var expected = new Simulator().Probabilities(circuit);
        Circuit[] passed =
            [circuit.Flatten(), circuit.Decompose(), circuit.DecomposeInto((_, _) => false), circuit.Rewrite(b => b)];

        Assert.All(passed, each => Histories.AssertEqual(expected, new Simulator().Probabilities(each)));
        Assert.Empty(passed[0].Calls);
        Assert.Equal(circuit.Instructions, passed[3].Instructions);
    }

    [Fact]
    public void APassSeesASharedBodyOnceAndBeforeItsCaller()
    {
        List<int> lengths = [];
        var circuit = Examples.FindCircuit(3).Rewrite(block =>
        {
            lengths.Add(block.Count);
            return block.Where(each => each is not GateInstruction { Gate.Kind: GateKind.H });
        });

        Assert.Equal([7, 13, Examples.FindCircuit(3).Instructions.Count], lengths);
        Assert.DoesNotContain("H", circuit.CountResources().GatesByKind.Keys);
        Assert.Equal("Find", circuit.Name);
    }

    [Fact]
    public void ARepeatIsItsBodySoManyTimes()
    {
        var once = Circuit.From(2, Examples.RandomUnitary(seed: 1, qubits: 2, length: 6));
        var thrice = Build(new RepeatInstruction(3, once.Instructions));
        var matrix = Simulator.MatrixOf(2, once.Apply).Power(3);

        MatrixAssert.Equal(matrix, Simulator.MatrixOf(2, thrice.Apply));
        MatrixAssert.Equal(matrix, Simulator.MatrixOf(2, thrice.Flatten().Apply));
        MatrixAssert.Equal(matrix.ConjugateTranspose(), Simulator.MatrixOf(2, thrice.Adjoint().Apply));
        MatrixAssert.Equal(
            MatrixAssert.WithControls(matrix, 1),
            Simulator.MatrixOf(3, qs => thrice.Controlled().Apply(qs.Pick(2, 0, 1))));
        Assert.Equal((18L, 18L), (thrice.Instructions.GateCount, thrice.CountResources().Gates));
        Assert.Equal(18, thrice.Flatten().Instructions.Count);
        Assert.Equal("01", new Simulator().Run(Build(new RepeatInstruction(5, [Flip]))));
        Assert.Contains("×3", thrice.ToString());
    }

    [Fact]
    public void PassesReachIntoLoopsAndKeepClassicalSteps()
    {
        var angle = new Variable(0, "angle", ExpressionType.Real);
        var assign = new AssignInstruction(angle, new RealConstant(2));
        var turn = new ComputedGateInstruction(new(new(GateKind.Rx), [], [0]), [angle]);
        var aboutZ = turn with { Template = turn.Template.With(new(GateKind.Rz)) };
        var hadamard = Flip.With(new(GateKind.H));
        var circuit = Build(Loop(assign, new RepeatInstruction(2, [new CallInstruction(new("Box"), [turn])])));

        Assert.Equal([Loop(assign, turn, turn)], circuit.Flatten().Instructions);
        Assert.Equal(circuit.Instructions, circuit.Decompose().Instructions);
        Assert.Equal(
            [Loop(assign, hadamard, aboutZ, hadamard, hadamard, aboutZ, hadamard)],
            circuit.DecomposeInto((_, _) => false).Flatten().Instructions);
        Assert.Equal(
            [Loop(assign)], circuit.Rewrite(block => block.Where(each => each is not RepeatInstruction)).Instructions);
        foreach (var (step, cause) in new[] { (Loop(), "loop"), (assign, "assignment"), (turn, "computed angle") })
        {
            Assert.Contains(cause, Assert.Throws<CircuitException>(() => Build(step).Adjoint()).Message);
            Assert.Contains(cause, Assert.Throws<CircuitException>(() => Build(step).Controlled()).Message);
        }

        static Instruction Loop(params Instruction[] body) => new WhileInstruction(new BitValue(0), [.. body]);
    }

    [Fact]
    public void VariantsKeepTheNamesOfWorkQubits()
    {
        AllocateInstruction first = new(2) { Name = "carry", Index = 1 }, second = new(2, true) { Name = "spare" };
        ReleaseInstruction free = new(2), giveBack = new(2, ReleaseKind.Borrowed);
        var circuit = Build(first, free, second, giveBack);

        Assert.Equal([second, giveBack, first, free], circuit.Adjoint().Instructions);
        Assert.Equal(first with { Qubit = 3 }, circuit.Controlled().Instructions[0]);
    }

    [Fact]
    public void InstructionsThatAreNoCircuitAreRefused()
    {
        var (allocate, release) = (new AllocateInstruction(2), new ReleaseInstruction(2));
        var onWork = new GateInstruction(new(GateKind.H), [], [2]);

        AssertRefused("not allocated at: H on 2", onWork);
        AssertRefused("not allocated at: H on 2", allocate, release, new CallInstruction(new("Box"), [onWork]));
        AssertRefused("uses bit 1", new MeasureInstruction(0, 1));
        AssertRefused("uses bit 4", new IfInstruction(new BitValue(4), [], []));
        AssertRefused("which is in use", new AllocateInstruction(1));
        AssertRefused("which is in use", allocate, allocate);
        AssertRefused("no allocated work qubit", new ReleaseInstruction(0));
        AssertRefused("was borrowed", new AllocateInstruction(2, IsBorrowed: true), release);
        AssertRefused("body of a repeat", new RepeatInstruction(2, [allocate]));
        AssertRefused("different qubits", new IfInstruction(new BitValue(0), [allocate], [new AllocateInstruction(3)]));
        AssertRefused("may have", new AllocateInstruction(int.MaxValue));
        Assert.Throws<CircuitException>(() => Build(Flip).Rewrite(_ => [onWork]));

        static void AssertRefused(string cause, params Instruction[] instructions) =>
            Assert.Contains(cause, Assert.Throws<CircuitException>(() => Build(instructions)).Message);
    }

    [Fact]
    public void AMalformedInstructionIsRefused()
    {
        AssertRefused("twice", () => new GateInstruction(new(GateKind.X), [0], [0]));
        AssertRefused("needs 2 targets", () => new GateInstruction(new(GateKind.Swap), [], [0]));
        AssertRefused("no finite", () => new GateInstruction(new(GateKind.Rx, double.NaN), [], [0]));
        AssertRefused("does not take", () => new GateInstruction(new(GateKind.H, 1), [], [0]));
        AssertRefused("X, Y or Z", () => new GateInstruction(new(GateKind.Exp), [], [0, 1], [Pauli.X, Pauli.I]));
        AssertRefused("a definition", () => new GateInstruction(new(GateKind.Composite), [], [0]));
        AssertRefused("from 0", () => new ResetInstruction(-1));
        AssertRefused("at least once", () => new RepeatInstruction(0, [Flip]));
        AssertRefused("at most", () => new RepeatInstruction(int.MaxValue, [Flip]));
        AssertRefused("Boolean", () => new IfInstruction(new RegisterValue([0]), [], []));
        AssertRefused("Boolean", () => new IfInstruction(new Negation(new IntegerConstant(1)), [], []));

        static void AssertRefused(string cause, Func<Instruction> create) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(() => Build(create())).Message);
    }

    private static Circuit Build(params Instruction[] instructions)
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", 2);
        builder.AddBits("c", 1);
        Array.ForEach(instructions, builder.Add);
        return builder.Build();
    }
}
