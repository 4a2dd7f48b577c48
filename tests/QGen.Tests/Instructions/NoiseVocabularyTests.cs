using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using static QGen.Gates;

namespace QGen.Tests.Instructions;

public class NoiseVocabularyTests
{
    private static readonly Instruction[] Noisy =
    [
        new NoiseInstruction(NoiseChannel.Depolarizing(0.1, 2), [1, 0]),
        new NoiseInstruction(NoiseChannel.BitFlip(0.2), [0], HeraldBit: 0),
        new NoisyMeasureInstruction(1, 1, new(0.1, 0.3)),
        new DetectorInstruction([0, 1], [2, 0.5]),
        new ObservableInstruction(3, [1]) { Paulis = [Pauli.Y], Qubits = [0] },
    ];

    [Fact]
    public void EveryChannelPreservesTheTraceAndOnlyDampingIsNoPauliChannel()
    {
        NoiseChannel[] channels =
        [
            NoiseChannel.FromPaulis(0.1, 0.2, 0.3), NoiseChannel.Depolarizing(0.4, 2), NoiseChannel.PhaseDamping(0.3),
            NoiseChannel.AmplitudeDamping(0.3), NoiseChannel.GeneralizedAmplitudeDamping(0.3, 0.8),
        ];
        var rebuilt = channels.Select(channel => NoiseChannel.FromKraus(channel.ToKraus())).ToArray();
        Assert.Equal([true, true, true, false, false], rebuilt.Select(channel => channel.IsPauli));
        Assert.Equal(
            channels[1].ToErrors().Select(each => each.Paulis), rebuilt[1].ToErrors().Select(each => each.Paulis));
        Assert.Equal(0.4, rebuilt[1].ErrorProbability, 12);
    }

    [Fact]
    public void DampingMatchesItsClosedForm()
    {
        var plus = CreateMatrix.Dense(2, 2, (Complex)0.5);
        Assert.Equal(0.5 * Math.Sqrt(0.7), After(NoiseChannel.PhaseDamping(0.3))[0, 1].Real, 12);
        Assert.Equal(0.5 * 0.7, After(NoiseChannel.AmplitudeDamping(0.3))[1, 1].Real, 12);
        Assert.Equal(0.35 + (0.3 * 0.2), After(NoiseChannel.GeneralizedAmplitudeDamping(0.3, 0.8))[1, 1].Real, 12);

        Matrix<Complex> After(NoiseChannel channel) =>
            channel.ToKraus().Select(k => k * plus * k.ConjugateTranspose()).Aggregate((a, b) => a + b);
    }

    [Fact]
    public void WhatIsNoChannelIsRefused()
    {
        Assert.ThrowsAny<ArgumentException>(() => NoiseChannel.BitFlip(double.NaN));
        Assert.ThrowsAny<ArgumentException>(() => NoiseChannel.FromPaulis(0.5, 0.5, 0.1));
        Assert.ThrowsAny<ArgumentException>(() => NoiseChannel.FromErrors([new(0.1, [Pauli.X]), new(0.1, [])]));
        Assert.ThrowsAny<ArgumentException>(() => NoiseChannel.FromKraus(NoiseChannel.BitFlip(0.1).ToKraus()[0]));
        Assert.ThrowsAny<ArgumentException>(() => Build(new NoiseInstruction(NoiseChannel.Depolarizing(1, 2), [0, 0])));
        Assert.ThrowsAny<ArgumentException>(
            () => Build(new NoiseInstruction(NoiseChannel.AmplitudeDamping(1), [0], 0)));
        Assert.Throws<CircuitException>(() => Build(new NoiseInstruction(NoiseChannel.BitFlip(1), [2])));
        Assert.Throws<CircuitException>(() => Build(new DetectorInstruction([2])));
    }

    [Fact]
    public void NoiseAndDetectorsAreNotUnitaryAndSurviveBeingPlayed()
    {
        Assert.All(Noisy, each => Assert.False(Build(each).IsUnitary));
        Assert.Equal(Noisy, Circuit.From(2, qs => Build(Noisy).Apply(qs)).Instructions);
    }

    [Fact]
    public void DetectorsReadNoOutcome()
    {
        var circuit = Circuit.From(40, qs =>
        {
            var outcomes = MeasureEach(qs);
            Detection.Detector([.. outcomes, Result.Zero], 1, 2);
            Detection.Observable(0, outcomes[7]);
        });
        Instruction[] expected =
            [new DetectorInstruction([.. Enumerable.Range(0, 40)], [1, 2]), new ObservableInstruction(0, [7])];
        Assert.Equal(expected, circuit.Instructions.Skip(40));
        Assert.Throws<CircuitException>(() => Circuit.From(() => Detection.Detector([Result.One])));
        Assert.Throws<QuantumException>(() => Circuit.From(() => Adjoint(() => Detection.Detector([]))));
    }

    private static Circuit Build(params Instruction[] instructions)
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", 2);
        builder.AddBits("c", 2);
        Array.ForEach(instructions, builder.Add);
        return builder.Build();
    }
}
