// These programs misuse qubits on purpose.
#pragma warning disable QG2008

using QGen.Circuits;
using QGen.Tests.Engines;
using static QGen.Gates;

namespace QGen.Tests.Noisy;

public partial class TrajectoryTests
{
    private static readonly NoiseModel Everything = NoiseModel.Depolarizing(0.02, 0.05)
        .WithGateNoise(NoiseChannel.AmplitudeDamping(0.1), size: 2)
        .WithReadoutError(new(0.03, 0.1))
        .WithResetError(0.04);

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, Sweep.IsOn ? 12 : 3)];

    public static string KeyOf(IEnumerable<Result> bits) =>
        string.Concat(bits.Reverse().Select(bit => bit == Result.One ? '1' : '0'));

    [Theory]
    [MemberData(nameof(Batches))]
    public void RandomNoisyCircuitsHaveTheDistributionOfTheReference(int batch)
    {
        foreach (var seed in Enumerable.Range(12 * batch, 12))
        {
            var circuit = new RandomDynamicCircuit(seed, isNoisy: true).Build();
            var exact = ReferenceInterpreter.Probabilities(circuit);
            var simulator = new Simulator(seed) { Engine = (Engine)(seed % 3) };

            DistributionAssert.Equal(exact, simulator.Probabilities(circuit));
            DistributionAssert.Fits(exact, simulator.Sample(1500, circuit));
        }
    }

    // The program's calls get their noise from a back end, and its circuit from a pass.
    [Theory]
    [MemberData(nameof(Batches))]
    public void AProgramUnderAModelHasTheDistributionOfItsCircuit(int batch)
    {
        foreach (var seed in Enumerable.Range(3 * batch, 3))
        {
            var simulator = new Simulator(seed) { NoiseModel = Everything, Engine = (Engine)(seed % 3) };
            var circuit = Circuit.From(() => Steered(seed));
            var exact = ReferenceInterpreter.Probabilities(Everything.ApplyTo(circuit));

            DistributionAssert.Equal(exact, simulator.Probabilities(circuit));
            DistributionAssert.Fits(exact, simulator.Sample(3000, circuit));
            DistributionAssert.Fits(exact, simulator.Sample(3000, () => KeyOf(Steered(seed))));
        }
    }

    [Fact]
    public void SingleRunsHaveThatDistributionToo()
    {
        var simulator = new Simulator(seed: 1) { NoiseModel = Everything };
        var runs = Enumerable.Range(0, 2000).Select(_ => KeyOf(simulator.Run(() => Steered(1))));

        DistributionAssert.Fits(simulator.Probabilities(Circuit.From(() => Steered(1))), new(runs));
    }

    [Fact]
    public void ASeedFixesTheErrors()
    {
        Assert.Equal(Counts(seed: 1, threads: 1), Counts(seed: 1, threads: 3));
        Assert.NotEqual(Counts(seed: 1, threads: 1), Counts(seed: 2, threads: 1));

        static string Counts(int seed, int threads)
        {
            var simulator = new Simulator(seed) { NoiseModel = Everything, Threads = threads };
            return $"{simulator.Sample(200, () => Steered(1))}{simulator.Sample(200, Circuit.From(() => Steered(1)))}";
        }
    }

    // About 20 of the shots have an error.
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void ShotsWithNoErrorShareOneSimulation(bool isCircuit, bool isDamped)
    {
        static long Program()
        {
            using var qs = Register.Allocate(4);
            Programs.Brickwork(qs, layers: 4);
            return MeasureInteger(qs);
        }

        var engines = 0;
        var channel = isDamped ? NoiseChannel.AmplitudeDamping(2e-4) : NoiseChannel.Depolarizing(1e-4);
        var simulator = new Simulator(seed: 1)
        {
            NoiseModel = NoiseModel.Ideal.WithGateNoise(channel).WithReadoutError(new(0.1)).WithResetError(0.1),
            EngineFactory = _ =>
            {
                engines++;
                return new ReferenceEngine();
            },
        };
        _ = isCircuit ? simulator.Sample(7000, Circuit.From(Program)).Shots : simulator.Sample(7000, Program).Shots;

        Assert.InRange(engines, 5, 45);
    }

    [Fact]
    public void AQubitThatNoiseHasDirtiedIsResetOnRelease()
    {
        static Result[] Program()
        {
            using var data = Qubit.Allocate();
            H(data);
            using (var work = Qubit.Allocate())
            {
                Within(() => CNOT(data, work), apply: () => Noise.AmplitudeDamping(0.36, work));
                using var borrowed = Qubit.Borrow();
                Noise.Depolarize(0.5, borrowed);
            }

            using var next = Qubit.Allocate();
            return [MResetX(data), M(next)];
        }

        Dictionary<string, double> exact = new() { ["00"] = 0.9, ["01"] = 0.1 };
        DistributionAssert.Equal(exact, new Simulator().Probabilities(Circuit.From(Program)), 1e-12);
        DistributionAssert.Fits(exact, new Simulator(seed: 1).Sample(5000, Circuit.From(Program)));
        DistributionAssert.Fits(exact, new Simulator(seed: 1).Sample(5000, () => KeyOf(Program())));
    }

    [Fact]
    public void AShotWithNoErrorStillFindsAQubitThatTheProgramLeftDirty()
    {
        static bool Program()
        {
            using var q = Qubit.Allocate();
            H(q);
            return true;
        }

        var simulator = new Simulator(seed: 1) { NoiseModel = NoiseModel.Depolarizing(0.1, 0.1) };
        Assert.Contains("Dirty release", Assert.Throws<QuantumException>(() => simulator.Sample(50, Program)).Message);
        Assert.Contains("Dirty release",
            Assert.Throws<QuantumException>(() => simulator.Sample(50, Circuit.From(Program))).Message);
    }

    [Fact]
    public void ElevenQubitsAreExact()
    {
        var chain = Circuit.From(11, qs =>
        {
            H(qs[0]);
            for (var i = 1; i < qs.Length; i++)
            {
                CNOT(qs[i - 1], qs[i]);
            }
        });
        var exact = new Simulator { NoiseModel = NoiseModel.Depolarizing(0, 0.15) }.Probabilities(chain);

        // Two channels can each change the parity of an inner pair, by 8 of their 15 errors.
        Assert.Equal(1, exact.Values.Sum(), 1e-8);
        Assert.Equal(2 * 0.08 * 0.92, exact.Where(pair => pair.Key[4] != pair.Key[5]).Sum(pair => pair.Value), 1e-8);
    }

    // The matrix is large enough to be shared among threads. A certain error is a gate, which any engine can check.
    [Fact]
    public void ALargeDensityMatrixTakesEveryGate()
    {
        var steps = new RandomProgram(1, 9, 60) { EventRate = 0, StartsSpread = true }.Steps();
        var (noisy, ideal) = (new CircuitBuilder(), new CircuitBuilder());
        Array.ForEach([noisy, ideal], builder => builder.AddQubits("q", 9));
        foreach (var (index, step) in steps.OfType<ProgramStep.Apply>().Index())
        {
            var (first, second) = (index % 9, (index + 4) % 9);
            Array.ForEach([noisy, ideal], builder => builder.Apply(step.Call));
            noisy.Add(new NoiseInstruction(NoiseChannel.FromErrors([new(1, [Pauli.Y, Pauli.Z])]), [first, second]));
            ideal.Apply(new(new(GateKind.Y), [], [first]));
            ideal.Apply(new(new(GateKind.Z), [], [second]));
        }

        DistributionAssert.Equal(
            new Simulator().Probabilities(ideal.Build()), new Simulator { Threads = 3 }.Probabilities(noisy.Build()));
    }

    [Fact]
    public void AnOperationKeepsItsNoiseInItsCircuit() => DistributionAssert.Equal(
        new Dictionary<string, double> { ["00"] = 0.675, ["10"] = 0.075, ["01"] = 0.225, ["11"] = 0.025 },
        new Simulator().Probabilities(MendCircuit()));

    [Operation]
    internal static Result Mend(Qubit q)
    {
        Noise.BitFlip(0.1, q);
        if (Noise.Heralded(NoiseChannel.BitFlip(0.25), q) == Result.One)
        {
            X(q);
        }

        return M(q);
    }

    [Fact]
    public void AWideCircuitIsExactOnlyWithFewErrors()
    {
        var one = Circuit.From(40, qs =>
        {
            Programs.Ghz(qs);
            Noise.AmplitudeDamping(0.2, qs[39]);
        });
        var noisy = new Simulator { NoiseModel = NoiseModel.Depolarizing(0.1, 0.1) };

        Assert.Equal(0.1, new Simulator().Probabilities(one)["0" + new string('1', 39)], 1e-12);
        Assert.Contains(
            "limited to 13 qubits", Assert.Throws<CircuitException>(() => noisy.Probabilities(one)).Message);
    }

    [Fact]
    public void TooManyNoisyBitsAreRefusedAtOnce()
    {
        var rounds = Circuit.From(9, qs => Array.ForEach([1, 2, 3], _ =>
        {
            ApplyToEach(H, qs);
            MeasureEach(qs);
        }));
        var noisy = new Simulator { NoiseModel = NoiseModel.Depolarizing(0.1, 0.1) };

        Assert.Contains("27 measured bits", Assert.Throws<CircuitException>(() => noisy.Probabilities(rounds)).Message);
    }

    private static Result[] Steered(int seed)
    {
        var random = new Random(seed);
        using var qs = Register.Allocate(3);
        List<Result> outcomes = [];
        for (var round = 0; round < 2; round++)
        {
            var (a, b) = (qs[random.Next(3)], qs[round]);
            Ry(3 * random.NextDouble(), a);
            Rxx(1, qs[2], b);
            outcomes.Add(random.Next(3) switch { 0 => M(a), 1 => MResetZ(a), _ => MResetX(b) });
            Action<Qubit> correct = random.Next(2) == 0 ? X : H;
            If(outcomes[^1], () => correct(qs[2]));
        }

        using (var work = Qubit.Allocate())
        {
            Within(() => CNOT(qs[0], work), apply: () => CZ(work, qs[1]));
        }

        return [.. outcomes, MResetX(qs[0]), MResetX(qs[1]), MResetZ(qs[2])];
    }
}
