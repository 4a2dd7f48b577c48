using MathNet.Numerics.Distributions;
using QGen.Circuits;
using QGen.Frames;
using static QGen.Gates;

namespace QGen.Tests.Stabilizer;

public class FrameTests
{
    public static TheoryData<int> Batches => [.. Sweep.Batches(quick: 1, thorough: 12)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void FramesAndTheTableauMatchTheExactDistribution(int batch)
    {
        foreach (var seed in Enumerable.Range(40 * batch, 40))
        {
            var circuit = new CliffordPrograms(seed, qubits: 3).NoisyCircuit(bits: 4, length: 30);
            var exact = ReferenceInterpreter.Probabilities(circuit);
            Assert.Null(new FrameCheck(circuit.Instructions).Objection);
            var simulator = new Simulator(seed) { Engine = Engine.Stabilizer };
            DistributionAssert.Fits(exact, simulator.Sample(20_000, circuit));

            // A lone shot runs on the tableau.
            DistributionAssert.Fits(exact, new(Enumerable.Range(0, 200).Select(_ => simulator.Run(circuit))));
        }
    }

    [Fact]
    public void ShotsDependOnTheSeedAndNotOnTheThreads()
    {
        var circuit = Noisy(NoiseChannel.Depolarizing(0.2), qubits: 71);
        var rows = new (int Seed, int Threads)[] { (1, 1), (1, 3), (2, 1) }.Select(each =>
        {
            using var output = new MemoryStream();
            new DetectorSampler(circuit, each.Seed) { Threads = each.Threads }.Write(
                output, 9001, DetectionFormat.Packed);
            return Convert.ToHexString(output.ToArray());
        }).ToArray();
        Assert.Equal(2 * 9 * 9001, rows[0].Length);
        Assert.Equal(rows[0], rows[1]);
        Assert.NotEqual(rows[0], rows[2]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(64)]
    [InlineData(131)]
    public void EachFormatHasEveryBitInItsPlace(int qubits)
    {
        var circuit = Circuit.From(qubits, qs =>
        {
            foreach (var (i, q) in qs.Index())
            {
                Noise.BitFlip(i % 3 == 0 ? 1 : 0, q);
                Detection.Detector([M(q)]);
            }

            Detection.Observable(1, M(qs[0]));
        });
        var line = string.Concat(Enumerable.Range(0, qubits).Select(i => i % 3 == 0 ? '1' : '0')) + "01\n";
        using var text = new MemoryStream();
        new DetectorSampler(circuit).Write(text, 1500);
        Assert.Equal(
            string.Concat(Enumerable.Repeat(line, 1500)), System.Text.Encoding.ASCII.GetString(text.ToArray()));

        var events = new DetectorSampler(circuit).Sample(1500);
        Assert.Equal((true, false, true), (events.Fired(1499, 0), events.Flipped(1499, 0), events.Flipped(1499, 1)));
        Assert.Equal(line.Count('1'), events.Row(700).ToArray().Sum(each => byte.PopCount(each)));
    }

    [Theory]
    [InlineData(1e-4, 1)]
    [InlineData(0.5, 1)]
    [InlineData(0.999, 2)]
    [InlineData(0.3, 15)]
    [InlineData(0.3, 20)]
    public void DepolarisingHasItsRate(double probability, int width)
    {
        const int Shots = 200_000;
        var events = new DetectorSampler(Noisy(NoiseChannel.Depolarizing(probability, width), 60), 1).Sample(Shots);
        var expected = probability / 2 / (1 - Math.Pow(4, -width));
        var fired = Enumerable.Range(0, Shots).Sum(shot => events.Row(shot).ToArray().Sum(each => byte.PopCount(each)));
        Assert.InRange(Math.Abs((fired / 60.0 / Shots) - expected), 0, 5.5 * Math.Sqrt(expected * width / 60 / Shots));
    }

    [Fact]
    public void TheGapsBetweenErrorsAreExponential()
    {
        const int Draws = 2_000_000;
        var (random, counts) = (new FrameRandom(new(1)), new int[40]);
        for (var i = 0; i < Draws; i++)
        {
            counts[Math.Min((int)(4 * random.NextExponential()), counts.Length - 1)]++;
        }

        var squares = counts.Select((count, bin) =>
        {
            var expected = Draws * (Math.Exp(-bin / 4.0) - (bin == counts.Length - 1 ? 0 : Math.Exp(-(bin + 1) / 4.0)));
            return Math.Pow(count - expected, 2) / expected;
        });
        Assert.InRange(ChiSquared.CDF(counts.Length - 1, squares.Sum()), 1e-4, 1 - 1e-4);
    }

    [Fact]
    public void ADetectorThatIsNotDeterministicFiresHalfTheTime()
    {
        var events = new DetectorSampler(Circuit.From(2, qs =>
        {
            H(qs[0]);
            CNOT(qs[0], qs[1]);
            X(qs[1]);
            var outcomes = MeasureEach(qs);
            Detection.Detector([outcomes[0]]);
            Detection.Detector(outcomes);
        }), 1).Sample(10_000);
        Assert.InRange(Enumerable.Range(0, 10_000).Count(shot => events.Fired(shot, 0)), 4700, 5300);
        Assert.DoesNotContain(Enumerable.Range(0, 10_000), shot => events.Fired(shot, 1));
    }

    [Fact]
    public void ADirtyReleaseIsForgivenOnlyUnderNoise()
    {
        var simulator = new Simulator(1) { Engine = Engine.Stabilizer };
        Assert.Equal(100, simulator.Sample(100, WithWork((_, work) => Noise.BitFlip(0.5, work))).Shots);

        // The copy is 0 in the reference run, and 1 in half of the others.
        var copied = WithWork(CNOT);
        Assert.Contains("Dirty", Assert.Throws<QuantumException>(() => simulator.Sample(100, copied)).Message);
        Assert.Contains("Dirty", Assert.Throws<CircuitException>(() => new DetectorSampler(copied)).Message);

        static Circuit WithWork(Action<Qubit, Qubit> use) => Circuit.From(1, qs =>
        {
            H(qs[0]);
            M(qs[0]);
            using var work = Qubit.Allocate();
            use(qs[0], work);
        });
    }

    [Fact]
    public void WhatFramesCannotRunGoesToTheTableauOrIsRefused()
    {
        var circuit = Circuit.From(2, qs =>
        {
            H(qs[0]);
            If(M(qs[0]), () => H(qs[1]));
            M(qs[1]);
        });
        Dictionary<string, double> exact = new() { ["00"] = 0.5, ["01"] = 0.25, ["11"] = 0.25 };
        DistributionAssert.Fits(exact, new Simulator(1) { Engine = Engine.Stabilizer }.Sample(2000, circuit));
        Assert.Contains(
            "H under a condition", Assert.Throws<CircuitException>(() => new DetectorSampler(circuit)).Message);
    }

    [Fact]
    public void AFailingStreamOrACancellationEndsAllThreads()
    {
        var circuit = Noisy(NoiseChannel.BitFlip(0.1), 8);
        using var small = new MemoryStream(new byte[5000]);
        Assert.Throws<NotSupportedException>(() =>
            new DetectorSampler(circuit) { Threads = 3 }.Write(small, long.MaxValue, DetectionFormat.Packed));
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        Assert.Throws<OperationCanceledException>(() =>
            new DetectorSampler(circuit) { CancellationToken = cancellation.Token }.Write(Stream.Null, long.MaxValue));
    }

    private static Circuit Noisy(NoiseChannel channel, int qubits) => Circuit.From(qubits, qs =>
    {
        Array.ForEach([.. qs.Chunk(channel.QubitCount)], group => Noise.Apply(channel, [.. group]));
        Array.ForEach(MeasureEach(qs), outcome => Detection.Detector([outcome]));
    });
}
