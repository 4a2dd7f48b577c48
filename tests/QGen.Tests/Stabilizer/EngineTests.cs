using System.Numerics;
using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Automatic;
using QGen.Engines.Dense;
using QGen.Engines.Stabilizer;
using static QGen.Gates;

namespace QGen.Tests.Stabilizer;

public class EngineTests
{
    private static readonly EngineSettings Settings = new(Precision.Double, Threads: 1, MemoryLimit: null);

    public static TheoryData<int> Batches => [.. Sweep.Batches(quick: 2, thorough: 20)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void AmplitudesAgreeWithTheReferenceGlobalPhaseIncluded(int batch)
    {
        foreach (var seed in Enumerable.Range(100 * batch, 100))
        {
            var qubits = 1 + (seed % 7);
            using var engine = new StabilizerEngine(Settings, new(capacity: seed % 2 == 0 ? 17 : 1000));
            ProgramStep[] steps = [new ProgramStep.Allocate([.. Enumerable.Range(0, qubits)])];
            EngineAssert.AgreesWithReference(
                engine, [.. steps, .. new CliffordPrograms(seed, qubits).Steps(120)], name: $"seed {seed}");
        }
    }

    // The few qubits lie in several words and vectors of a wide tableau.
    [Theory]
    [MemberData(nameof(Batches))]
    public void AWideTableauAgreesWithTheDenseEngine(int seed)
    {
        const int Qubits = 10;
        using var engine = new StabilizerEngine(Settings);
        using var dense = DenseEngines.Create(Settings);
        int[] wires = [.. Enumerable.Range(0, Qubits)];
        dense.Allocate(wires);
        for (var i = 0; i < 70 * Qubits; i++)
        {
            engine.Put(GateKind.Z, i % 70 == 0 ? i / 70 : Qubits + i);
        }

        foreach (var step in new CliffordPrograms(seed, Qubits).Steps(600))
        {
            Run(step, dense, engine);
        }

        AssertSame(dense, engine, wires);
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public void AutomaticEntersAndLeavesTheTableauWithItsPhase(int seed)
    {
        const int Qubits = 16;
        using var engine = new AutomaticEngine(Settings);
        using var dense = DenseEngines.Create(Settings);
        int[] wires = [.. Enumerable.Range(0, Qubits)];
        dense.Allocate(wires);

        // With an odd seed, the state is first narrow and dense.
        var narrow = new CliffordPrograms(seed, 11).Steps(seed % 2 == 0 ? 0 : 300);
        foreach (var step in narrow.Concat(new CliffordPrograms(seed, Qubits).Steps(400)))
        {
            Run(step, dense, engine);
        }

        AssertSame(dense, engine, wires);
        Assert.NotNull(engine.Stabilizer);
        Run(new ProgramStep.Apply(new(GateKind.T), [], [3], []), dense, engine);
        AssertSame(dense, engine, wires);
        Assert.Null(engine.Stabilizer);
    }

    [Fact]
    public void TheMeanOfEveryProductAgreesWithTheDenseEngine()
    {
        int[] wires = [2, 0, 3, 1];
        var products = Enumerable.Range(0, 256).Select(code =>
        {
            int[] positions = [.. Enumerable.Range(0, 4).Where(i => ((code >> (2 * i)) & 3) != 0)];
            return new WeightedPauli(
                code + 1, [.. positions], [.. positions.Select(i => (Pauli)((code >> (2 * i)) & 3))]);
        });
        var sum = new PauliSum(products);
        foreach (var seed in Enumerable.Range(0, 20))
        {
            using var engine = new StabilizerEngine(Settings);
            using var dense = DenseEngines.Create(Settings);
            dense.Allocate([0, 1, 2, 3]);
            foreach (var step in new CliffordPrograms(seed, qubits: 3).Steps(2 * seed))
            {
                Run(step, dense, engine);
            }

            Assert.Equal(dense.Expectation(wires, sum), engine.Expectation(wires, sum), 1e-9);
        }
    }

    [Fact]
    public void AStateThatOnlyLooksLikeAStabilizerStateIsNotRecognized()
    {
        Assert.NotNull(Recognize((0, 1), (3, Complex.ImaginaryOne), (5, -1), (6, Complex.ImaginaryOne)));
        Assert.Null(Recognize((0, 1), (1, 1), (2, 1), (4, 1)));
        Assert.Null(Recognize((0, 1), (1, 1), (2, 1), (3, Complex.ImaginaryOne)));
        Assert.Null(Recognize((0, 1), (1, 1 + 1e-9)));
        Assert.Null(Recognize([.. Enumerable.Range(0, 8).Select(i => ((ulong)i, (Complex)(i == 7 ? -1 : 1)))]));

        static AffineState? Recognize(params (ulong BasisState, Complex Amplitude)[] rows)
        {
            var recognizer = new StateRecognizer([0, 1, 2]);
            Array.ForEach(rows, row => recognizer.Add([row.BasisState], row.Amplitude));
            return recognizer.Recognize();
        }
    }

    [Theory]
    [InlineData(Engine.Automatic)]
    [InlineData(Engine.Stabilizer)]
    public void FeedbackTeleportsAlongAClusterOfAThousandQubits(Engine engine) =>
        new Simulator(1) { Engine = engine }.Run(() =>
        {
            using var qs = Register.Allocate(1001);
            Array.ForEach([.. qs], H);
            S(qs[0]);
            for (var i = 1; i < qs.Length; i++)
            {
                CZ(qs[i - 1], qs[i]);
            }

            Assert.All(Inspect.Probabilities(qs[..2]), probability => Assert.Equal(0.25, probability, 12));

            // Each measurement moves the state on by H, and leaves an X if it gives One.
            var (x, z) = (false, false);
            foreach (var q in qs[..^1])
            {
                (x, z) = (z ^ (MResetX(q) == Result.One), x);
            }

            Assert.Equal(x == z ? 1 : 0, Measure(Pauli.Y, qs[^1]) == Result.Zero ? 1 : 0);
            Reset(qs[^1]);
        });

    [Fact]
    public void OtherGatesAreRefusedByNameAndChangeNothing() =>
        new Simulator(1) { Engine = Engine.Stabilizer }.Run(() =>
        {
            using var qs = Register.Allocate(3);
            Assert.Contains("apply T,", Assert.Throws<QuantumException>(() => T(qs[0])).Message);
            Assert.Contains(
                "X with 2 controls", Assert.Throws<QuantumException>(() => CCNOT(qs[0], qs[1], qs[2])).Message);
            Assert.Contains("Rx(1.5708)", Assert.Throws<QuantumException>(() => Rx(1.5708, qs[0])).Message);
            Assert.Throws<QuantumException>(() => Exp([Pauli.X, Pauli.Y], 0.1, qs[..2]));
            Assert.Throws<QuantumException>(() => Controlled(qs[0], () => S(qs[1])));
            Assert.Contains(
                "no Pauli", Assert.Throws<QuantumException>(() => Noise.AmplitudeDamping(0.1, qs[0])).Message);
            Assert.Equal(1, Inspect.Amplitudes(qs)[0]);
        });

    [Fact]
    public void ABorrowedQubitIsCheckedOnTheTableau()
    {
        var simulator = new Simulator(1) { Engine = Engine.Stabilizer };
        simulator.Run(() => Borrow(flips: 2));
        Assert.Contains("Dirty", Assert.Throws<QuantumException>(() => simulator.Run(() => Borrow(flips: 1))).Message);

        static void Borrow(int flips)
        {
            using var q = Qubit.Borrow();
            Enumerable.Repeat(q, flips).ToList().ForEach(X);
        }
    }

    [Fact]
    public void AWideStateThatGetsAnotherGateSaysWhich()
    {
        var refusal = Assert.Throws<QuantumException>(() => new Simulator(1).Run(() =>
        {
            using var qs = Register.Allocate(200);
            Array.ForEach([.. qs], H);
            Array.ForEach([.. Enumerable.Range(1, 199)], i => CZ(qs[i - 1], qs[i]));
            M(qs[0]);
            T(qs[5]);
            ResetAll(qs);
        }));
        Assert.StartsWith("T is no Clifford gate", refusal.Message);
    }

    [Fact]
    public void AmplitudesAreRefusedOnceTheJournalHasGivenUp()
    {
        using var engine = new StabilizerEngine(Settings, new(capacity: 300));
        Array.ForEach([.. Enumerable.Range(0, 300)], wire => engine.Put(GateKind.Y, wire));
        Assert.Contains(
            "global phase", Assert.Throws<QuantumException>(() => EngineAssert.Amplitudes(engine, [0])).Message);
        Assert.Equal(1, engine.Probability([0, 299], [true, true]));
    }

    [Fact]
    public void TheTableauKeepsToTheMemoryLimit()
    {
        var simulator = new Simulator(1) { Engine = Engine.Stabilizer, MemoryLimit = 1 << 20 };
        var refusal = Assert.Throws<QuantumException>(() => simulator.Run(() =>
        {
            using var qs = Register.Allocate(2000);
            ApplyToEach(H, qs);
            ResetAll(qs);
        }));
        Assert.Contains("MemoryLimit", refusal.Message);
    }

    private static void Run(ProgramStep step, IStateEngine expected, IStateEngine actual)
    {
        if (step is ProgramStep.Apply gate)
        {
            expected.Apply(gate.Call);
            actual.Apply(gate.Call);
        }
        else if (step is ProgramStep.Measure(var wire, var draw, _))
        {
            var one = expected.Probability([wire], [true]);
            Assert.Equal(one, actual.Probability([wire], [true]), 1e-10);
            var isOne = one > 0.1 + (0.8 * draw);
            expected.Collapse(wire, isOne, isOne ? one : 1 - one);
            actual.Collapse(wire, isOne, isOne ? one : 1 - one);
        }
    }

    private static void AssertSame(IStateEngine expected, IStateEngine actual, int[] wires) => Assert.InRange(
        EngineAssert.Amplitudes(expected, wires).Zip(EngineAssert.Amplitudes(actual, wires), (a, b) =>
            (a - b).Magnitude).Max(),
        0,
        1e-10);
}
