// These programs misuse qubits on purpose.
#pragma warning disable QG2001, QG2008

using QGen.Circuits;
using static QGen.Gates;

namespace QGen.Tests.Circuits;

public class RunningTests
{
    public static TheoryData<int> Batches => [.. Enumerable.Range(0, Sweep.IsOn ? 200 : 8)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void ProbabilitiesAreThoseOfCollapsingAtOnce(int batch)
    {
        foreach (var seed in Enumerable.Range(20 * batch, 20))
        {
            var circuit = RandomFeedbackCircuit(seed);
            var expected = Histories.Of(() => circuit.ApplyWithOutcomes(Register.Allocate(3)));

            Histories.AssertEqual(expected, new Simulator { Engine = (Engine)(seed % 3) }.Probabilities(circuit));
        }
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public void SamplesFollowTheProbabilities(int seed)
    {
        const int Shots = 20_000;
        var circuit = RandomFeedbackCircuit(seed);
        var (exact, counts) = (new Simulator().Probabilities(circuit), new Simulator(seed).Sample(Shots, circuit));

        Assert.Equal(Shots, counts.Shots);
        Assert.Subset(exact.Keys.ToHashSet(), counts.Keys.ToHashSet());

        // Five standard deviations, and a few shots more for the rare outcomes, whose tails are longer.
        Assert.All(exact, pair => Assert.Equal(Shots * pair.Value, counts[pair.Key], 3 + (5 * Math.Sqrt(Shots * pair.Value * Math.Abs(1 - pair.Value)))));
        Assert.Equal(counts, new Simulator(seed) { Threads = 1 }.Sample(Shots, circuit));
    }

    [Fact]
    public void GroverFindsTheMarkedValue() => Assert.Equal(121.0 / 128, new Simulator().Probabilities(Examples.FindCircuit(3))["111"], 1e-12);

    [Fact]
    public void KeysListTheLastRegisterAndTheHighestBitFirst()
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", 2);
        var (a, b) = (builder.AddBits("a", 3), builder.AddBits("b", 2));
        builder.Apply(new(new(GateKind.X), [], [0]));
        builder.Add(new MeasureInstruction(0, a));
        builder.Add(new MeasureInstruction(1, b));
        builder.Add(new MeasureInstruction(0, b + 1));

        Assert.Equal("10 001", new Simulator().Run(builder.Build()));
    }

    [Fact]
    public void WithNoMeasurementAllLiveQubitsAreMeasured()
    {
        var circuit = Circuit.From(3, qs =>
        {
            X(Qubit.Allocate());
            Examples.MarkAllOnes(qs);
            H(qs[0]);
            CNOT(qs[0], qs[1]);
            Reset(qs[1]);
        });

        Assert.Equal(["1000", "1001"], new Simulator().Probabilities(circuit).Keys);
        Assert.Equal("", new Simulator().Run(Circuit.From(() => { })));
    }

    [Fact]
    public void WideStatesKeepAllTheirBits()
    {
        var ghz = Circuit.From(130, qs =>
        {
            H(qs[0]);
            ApplyToEach(q => CNOT(qs[0], q), qs[1..^1]);
        });
        string[] keys = [new('0', 130), "0" + new string('1', 129)];

        Assert.Equal(keys, new Simulator().Probabilities(ghz).Keys);
        Assert.Equal(keys, new Simulator(seed: 1).Sample(100, ghz).Keys);
    }

    [Fact]
    public void MeasurementsKeepAWideStateSmall()
    {
        var pairs = Circuit.From(100, qs =>
        {
            for (var i = 0; i < qs.Length; i += 2)
            {
                H(qs[i]);
                CNOT(qs[i], qs[i + 1]);
                MeasureEach(qs.Slice(i, 2));
            }
        });

        var counts = new Simulator(seed: 1) { MemoryLimit = 1 << 20 }.Sample(20, pairs);

        Assert.Equal(20, counts.Count);
        Assert.All(counts.Keys, key => Assert.Matches("^(00|11){50}$", key));
    }

    [Fact]
    public void ARareOutcomeInTheMiddleIsKept()
    {
        var circuit = Circuit.From(2, qs =>
        {
            Ry(Math.PI - 2e-5, qs[0]);
            If(M(qs[0]), () => { }, () => X(qs[1]));
            M(qs[1]);
        });

        Assert.Equal(1e-10, new Simulator().Probabilities(circuit)["10"], 1e-18);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 4)]
    public void TheStateIsComputedOnceForEachHistory(bool teleports, int expected)
    {
        var engines = 0;
        var simulator = new Simulator(seed: 1) { EngineFactory = _ => { engines++; return new ReferenceEngine(); } };

        simulator.Sample(1000, teleports ? Examples.TeleportCircuit() : Examples.FindCircuit(3));

        Assert.Equal(expected, engines);
    }

    [Fact]
    public void ADirtyReleaseIsFound()
    {
        var dirty = Circuit.From(() => { using var q = Qubit.Allocate(); H(q); });
        var changed = Circuit.From(() => { using var q = Qubit.Borrow(); Z(q); });

        Assert.Contains("not in state 0 (probability 0.5)", Assert.Throws<QuantumException>(() => new Simulator().Run(dirty)).Message);
        Assert.Contains("borrowed", Assert.Throws<QuantumException>(() => new Simulator().Probabilities(changed)).Message);
    }

    [Fact]
    public void EndlessBranchingIsRefusedButCanBeSampled()
    {
        var coins = Circuit.From(1, qs => { for (var i = 0; i < 18; i++) { H(qs[0]); M(qs[0]); } });

        Assert.Contains("Sample it instead", Assert.Throws<CircuitException>(() => new Simulator().Probabilities(coins)).Message);
        Assert.Equal(50, new Simulator(seed: 1).Sample(50, coins).Count);
    }

    [Fact]
    public void ARunCanBeCancelled() => Assert.Throws<OperationCanceledException>(
        () => new Simulator { CancellationToken = new(canceled: true) }.Sample(1, Examples.FindCircuit(2)));

    [Fact]
    public void ConditionsCompareUnsignedIntegersFromTheLowestBit()
    {
        Func<int, int, bool>[] relations = [(a, b) => a == b, (a, b) => a != b, (a, b) => a < b, (a, b) => a <= b, (a, b) => a > b, (a, b) => a >= b];
        int[] values = [0, 1, 127, 128, 255, 256, 511];
        foreach (var (held, given, relation) in values.SelectMany(a =>
            values.SelectMany(b => Enum.GetValues<BinaryOperator>()[..6].Select(r => (a, b - 1, r)))))
        {
            var test = Compare([.. Enumerable.Range(0, 9)], relation, given);
            var (expected, isOdd) = (relations[(int)relation](held, given), held % 2 == 1);
            ClassicalExpression[] conditions =
            [
                test,
                new Negation(test),
                new BinaryOperation(test, BinaryOperator.And, new BitValue(0)),
                new BinaryOperation(test, BinaryOperator.Or, new BitValue(0)),
            ];

            Assert.Equal([expected, !expected, expected && isOdd, expected || isOdd], conditions.Select(each => each.Holds(bit => ((held >> bit) & 1) == 1)));
        }
    }

    private static BinaryOperation Compare(ValueList<int> bits, BinaryOperator relation, int number) =>
        new(new RegisterValue(bits), relation, new IntegerConstant(number));

    // As OpenQASM allows: bits are overwritten or dropped, and a branch may change its own condition.
    private static Circuit RandomFeedbackCircuit(int seed)
    {
        var (random, builder) = (new Random(seed), new CircuitBuilder());
        builder.AddQubits("q", 3);
        builder.AddBits("c", 3);
        foreach (var (index, step) in new RandomProgram(seed, 3, 21) { EventRate = 0, StartsSpread = true }.Steps().OfType<ProgramStep.Apply>().Index())
        {
            builder.Apply(step.Call);
            if (index % 3 == 2)
            {
                AddEvent(step);
            }
        }

        builder.Add(new MeasureInstruction(0, 0));
        return builder.Build();

        void AddEvent(ProgramStep.Apply step)
        {
            switch (random.Next(6))
            {
                case 0:
                    builder.Add(new ResetInstruction(random.Next(3)));
                    break;
                case 1 or 2:
                    var order = Compare([0, 1], (BinaryOperator)random.Next(6), random.Next(4));
                    var test = new BinaryOperation(order, BinaryOperator.Or, new BitValue(2));
                    builder.BeginBlock();
                    AddEvent(step);
                    builder.Add(new IfInstruction(test, builder.EndBlock(), [GateInstruction.Of(step.Call)]));
                    break;
                default:
                    builder.Add(new MeasureInstruction(random.Next(3), random.Next(4) is < 3 and var bit ? bit : null));
                    break;
            }
        }
    }
}
