using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Tests.Circuits;

public class DynamicCircuitTests
{
    private static readonly Variable Again = new(0, "again", ExpressionType.Boolean);
    private static readonly Variable Tries = new(1, "tries", ExpressionType.Integer, 32);
    private static readonly Variable Inner = new(2, "inner", ExpressionType.Boolean);
    private static readonly AssignInstruction CountTry = new(Tries, Of(Tries, Add, 1));

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, Sweep.IsOn ? 30 : 5)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void RandomCircuitsHaveTheDistributionOfTheReference(int batch)
    {
        foreach (var seed in Enumerable.Range(12 * batch, 12))
        {
            var circuit = new RandomDynamicCircuit(seed).Build();
            var exact = ReferenceInterpreter.Probabilities(circuit);
            var simulator = new Simulator(seed) { Engine = (Engine)(seed % 3) };

            DistributionAssert.Equal(exact, simulator.Probabilities(circuit));
            DistributionAssert.Fits(exact, simulator.Sample(3000, circuit));
        }
    }

    // Without merging there would be 7^300 histories.
    [Theory]
    [InlineData(Engine.Automatic, Precision.Double)]
    [InlineData(Engine.Sparse, Precision.Double)]
    [InlineData(Engine.Dense, Precision.Double)]
    [InlineData(Engine.Dense, Precision.Single)]
    public void FailuresThatLeaveOneStateUpToAPhaseMerge(Engine engine, Precision precision)
    {
        Block attempt =
        [
            .. Enumerable.Range(0, 3).SelectMany(qubit => Toss(0.5, qubit, qubit)),
            new ComputedGateInstruction(
                new(new(GateKind.GlobalPhase), [], []),
                [new Conversion(new RegisterValue([0, 1, 2]), ExpressionType.Real)]),
            new AssignInstruction(Again, Of(new RegisterValue([0, 1, 2]), NotEqual, 5)),
        ];
        var circuit = Build(4, 4, Turn(0.3, 3), DoWhile(Again, attempt), new MeasureInstruction(3, 3));

        DistributionAssert.Equal(
            new Dictionary<string, double> { ["0101"] = 0.7, ["1101"] = 0.3 },
            new Simulator { Engine = engine, Precision = precision }.Probabilities(circuit),
            precision == Precision.Single ? 1e-5 : 1e-12);
    }

    // The bystanders have 2^40 amplitudes. Each pass flips the first one's sign, which only a true comparison sees.
    [Theory]
    [InlineData(Engine.Automatic)]
    [InlineData(Engine.Stabilizer)]
    public void WideStabilizerStatesMergeToo(Engine engine)
    {
        GateInstruction[] spread =
        [
            .. Enumerable.Range(2, 40).Select(qubit => new GateInstruction(new(GateKind.H), [], [qubit])),
            .. Enumerable.Range(3, 39).Select(qubit => new GateInstruction(new(GateKind.Z), [qubit - 1], [qubit])),
        ];
        var flip = new GateInstruction(new(GateKind.Z), [], [2]);
        Block attempt = [.. Toss(0.5, 0, Inner), new IfInstruction(Inner, [flip], []), .. Toss(0.5, 1, Again), flip];
        var loop = DoWhile(Again, [.. attempt, new IfInstruction(Inner, [flip], [])]);
        var circuit = Build(42, 1, [.. spread, loop, .. spread.Reverse(), new MeasureInstruction(2, 0)]);

        // Each pass flips the sign once in all, and an odd number of passes has the probability 2/3.
        Assert.Equal(2.0 / 3, new Simulator { Engine = engine }.Probabilities(circuit)["1"], 1e-12);
    }

    [Fact]
    public void ACircuitOfTooManyStepsIsRefused()
    {
        Instruction call = Turn(0.5, 0);
        for (var depth = 0; depth < 40; depth++)
        {
            call = new CallInstruction(new("Twice"), [call, call]);
        }

        Assert.Contains("steps", Assert.Throws<CircuitException>(() => new Simulator().Run(Build(1, 1, call))).Message);
    }

    [Fact]
    public void StatesThatDifferSlightlyDoNotMerge()
    {
        const double Angle = 1e-7;
        var nudge = new IfInstruction(Inner, [new GateInstruction(new(GateKind.Ry, Angle), [], [1])], []);
        var circuit = Build(2, 1, Turn(0.5, 1), new RepeatInstruction(3, [.. Toss(0.5, 0, Inner), nudge]),
            new MeasureInstruction(1, 0));

        Assert.Equal(0.5 + (0.75 * Angle), new Simulator().Probabilities(circuit)["1"], 1e-13);
    }

    [Fact]
    public void ACounterHasItsGeometricDistribution()
    {
        int[] bits = [.. Enumerable.Range(0, 12)];
        var circuit = Build(
            1, 12, DoWhile(Again, [CountTry, .. Toss(0.98, 0, Again)]),
            new AssignInstruction(new RegisterValue([.. bits]), Tries));
        var exact = Enumerable.Range(1, 2000)
            .ToDictionary(tries => tries.ToString("b12", null), tries => 0.02 * Math.Pow(0.98, tries - 1));

        DistributionAssert.Equal(exact, new Simulator().Probabilities(circuit), 2e-12);
        DistributionAssert.Fits(exact, new Simulator(seed: 1).Sample(20_000, circuit));
    }

    // A random sum has the generating function G(F(z)), and the parity of all passes follows from it at z = -1.
    [Fact]
    public void NestedLoopsMergeThoughTheyCountPassesThatNothingReads()
    {
        var flip = new GateInstruction(new(GateKind.X), [], [1]);
        var inner = DoWhile(Inner, [CountTry, flip, .. Toss(0.5, 0, Inner)]);
        var circuit = Build(2, 1, DoWhile(Again, [inner, .. Toss(0.5, 0, Again)]), new MeasureInstruction(1, 0));
        static double Geometric(double z) => 0.5 * z / (1 - (0.5 * z));

        Assert.Equal((1 - Geometric(Geometric(-1))) / 2, new Simulator().Probabilities(circuit)["1"], 1e-12);
    }

    [Fact]
    public void OutcomesThatAreOverwrittenMergeOutsideLoopsToo()
    {
        Block round = [.. Toss(0.1, 0, 0),
            new IfInstruction(new BitValue(0), [new GateInstruction(new(GateKind.X), [], [1])], [])];
        var circuit =
            Build(2, 1, [.. Enumerable.Repeat(round, 40).SelectMany(each => each), new MeasureInstruction(1, 0)]);

        Assert.Equal((1 - Math.Pow(0.8, 40)) / 2, new Simulator().Probabilities(circuit)["1"], 1e-12);
    }

    [Fact]
    public void AVariableThatNothingNeedsSplitsNoShots()
    {
        var engines = 0;
        var simulator = new Simulator(seed: 1) { EngineFactory = _ => { engines++; return new ReferenceEngine(); } };
        Instruction[] coins = [.. Enumerable.Range(0, 4).SelectMany(qubit => Toss(0.5, qubit, qubit))];

        Assert.Equal(16, simulator.Sample(
            999, Build(4, 4, [.. coins, new AssignInstruction(Tries, new RegisterValue([0, 1, 2, 3]))])).Count);
        Assert.Equal(1, engines);
    }

    [Fact]
    public void ALongLoopRunsToItsEnd()
    {
        var loop = new WhileInstruction(Of(Tries, Less, 100_001),
            [CountTry, new GateInstruction(new(GateKind.X), [], [0]), new MeasureInstruction(0, 0)]);

        Assert.Equal(5, new Simulator().Sample(5, Build(1, 1, loop))["1"]);
        Assert.Equal(1, new Simulator().Probabilities(Build(1, 1, loop))["1"], 1e-12);
    }

    [Fact]
    public void BitsThatAreOnlyAssignedAreTheKey() => Assert.Equal(
        "1101", new Simulator()
            .Run(Build(1, 4, new AssignInstruction(new RegisterValue([0, 1, 2, 3]), new IntegerConstant(-3)))));

    [Fact]
    public void ALoopThatNeverEndsMeetsALimit()
    {
        var circuit = Build(1, 1, new WhileInstruction(new Negation(new BitValue(0)), [new MeasureInstruction(0, 0)]));

        Assert.Contains("'while (!c[0])' has not ended",
            Assert.Throws<CircuitException>(() => new Simulator().Sample(9, circuit)).Message);
        Assert.Contains(
            "2,000,000 passes", Assert.Throws<CircuitException>(() => new Simulator().Probabilities(circuit)).Message);
    }

    [Fact]
    public void ALoopThatCannotChangeItsConditionIsRefusedAtOnce()
    {
        var circuit = Build(1, 2, new WhileInstruction(new Negation(new BitValue(0)), Toss(0.5, 0, 1)));

        Assert.Contains("never ends", Assert.Throws<CircuitException>(() => new Simulator().Run(circuit)).Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ClassicalWorkAfterTheLastMeasurementsNeedsOneState(int seed)
    {
        var (engines, all) = (0, new RegisterValue([0, 1, 2, 3]));
        var simulator = new Simulator(seed) { EngineFactory = _ => { engines++; return new ReferenceEngine(); } };
        var start = new RandomProgram(seed, 5, 30) { EventRate = 0, StartsSpread = true }.Steps()
            .OfType<ProgramStep.Apply>();
        Block decode =
        [
            .. Enumerable.Range(0, 4).Select(qubit => new MeasureInstruction(qubit, qubit)),
            new ResetInstruction(2),
            new AssignInstruction(Tries, new UnaryOperation(UnaryOperator.PopCount, all)),
            new IfInstruction(Of(Tries, Greater, 1), [new GateInstruction(new(GateKind.X), [1], [4])], []),
            new GateInstruction(new(GateKind.Swap), [4], [2, 3]),
            new MeasureInstruction(2, 0),
            new MeasureInstruction(4, 4),
        ];
        var circuit = Build(
            5, 5, [.. start.Select(step => GateInstruction.Of(step.Call)), new CallInstruction(new("Decode"), decode)]);
        var exact = ReferenceInterpreter.Probabilities(circuit);

        DistributionAssert.Equal(exact, simulator.Probabilities(circuit));
        DistributionAssert.Fits(exact, simulator.Sample(5000, circuit));
        Assert.Equal(2, engines);
    }

    [Fact]
    public void ASlightlyDirtyReleaseIsCaughtAfterClassicalWork()
    {
        var circuit = Build(4, 4, [
            new AllocateInstruction(4),
            Turn(1e-9, 4),
            .. Enumerable.Range(0, 4).SelectMany(qubit => Toss(0.5, qubit, qubit)),
            new AssignInstruction(new BitValue(0), Of(new RegisterValue([0, 1, 2, 3]), Equal, 5)),
            new ReleaseInstruction(4),
        ]);

        Assert.Contains(
            "Dirty release", Assert.Throws<QuantumException>(() => new Simulator(seed: 1).Sample(99, circuit)).Message);
    }

    [Fact]
    public void ALoopWithNoGateCanBeCancelled()
    {
        using var source = new CancellationTokenSource();
        var simulator = new Simulator
        {
            CancellationToken = source.Token,
            EngineFactory = _ =>
            {
                source.Cancel();
                return new ReferenceEngine();
            },
        };

        Assert.Throws<OperationCanceledException>(() =>
            simulator.Run(Build(1, 1, new WhileInstruction(new BooleanConstant(true), []))));
    }

    private static BinaryOperation Of(ClassicalExpression left, BinaryOperator op, int right) =>
        new(left, op, new IntegerConstant(right));

    private static GateInstruction Turn(double probability, int qubit) =>
        new(new(GateKind.Ry, 2 * Math.Asin(Math.Sqrt(probability))), [], [qubit]);

    private static Block Toss(double probability, int qubit, int bit) =>
        [Turn(probability, qubit), new MeasureInstruction(qubit, bit), new ResetInstruction(qubit)];

    private static Block Toss(double probability, int qubit, Variable outcome) =>
        [Turn(probability, qubit), new MeasureInstruction(qubit, null) { Variable = outcome },
            new ResetInstruction(qubit)];

    private static CallInstruction DoWhile(Variable flag, Block body) =>
        new(new("Loop"), [new AssignInstruction(flag, new BooleanConstant(true)), new WhileInstruction(flag, body)]);

    private static Circuit Build(int qubits, int bits, params Instruction[] instructions)
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", qubits);
        builder.AddBits("c", bits);
        Array.ForEach(instructions, builder.Add);
        return builder.Build();
    }
}
