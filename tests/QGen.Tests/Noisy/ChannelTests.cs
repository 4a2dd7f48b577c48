// These programs misuse noise on purpose.
#pragma warning disable QG1001

using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using static QGen.Gates;

namespace QGen.Tests.Noisy;

/// <summary>Holds each channel against its closed form: what it does to a point on the Bloch sphere.</summary>
public class ChannelTests
{
    private const double Rate = 0.3;
    private const double Polar = 1.1;
    private const double Azimuth = 0.7;

    private static readonly (double X, double Y, double Z) Start =
        (Math.Sin(Polar) * Math.Cos(Azimuth), Math.Sin(Polar) * Math.Sin(Azimuth), Math.Cos(Polar));

    private static readonly Dictionary<string, ClosedForm> Channels = new()
    {
        ["bit flip"] = new(q => Noise.BitFlip(Rate, q), 1, 0.4, 0.4, 0),
        ["phase flip"] = new(q => Noise.PhaseFlip(Rate, q), 0.4, 0.4, 1, 0),
        ["depolarising"] = new(q => Noise.Depolarize(Rate, q), 0.6, 0.6, 0.6, 0),
        ["Pauli"] = new(q => Noise.PauliChannel(0.05, 0.1, 0.2, q), 0.4, 0.5, 0.7, 0),
        ["amplitude damping"] = new(q => Noise.AmplitudeDamping(0.36, q), 0.8, 0.8, 0.64, 0.36),
        ["full damping"] = new(q => Noise.AmplitudeDamping(1, q), 0, 0, 0, 1),
        ["phase damping"] = new(q => Noise.PhaseDamping(0.36, q), 0.8, 0.8, 1, 0),
        ["warm damping"] =
            new(q => Noise.Apply(NoiseChannel.GeneralizedAmplitudeDamping(0.36, 0.75), q), 0.8, 0.8, 0.64, 0.18),
        ["Kraus"] = new(q => Noise.Kraus([Matrix(0.5, 0.5, 0.5, 0.5), Matrix(0.5, -0.5, -0.5, 0.5)], q), 1, 0, 0, 0),
    };

    public static TheoryData<string> Names => [.. Channels.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AChannelMovesTheBlochVectorAsItsClosedFormSays(string name)
    {
        var (apply, x, y, z, shift) = Channels[name];
        (Pauli, double)[] means = [(Pauli.X, x * Start.X), (Pauli.Y, y * Start.Y), (Pauli.Z, (z * Start.Z) + shift)];
        foreach (var (axis, mean) in means)
        {
            Result Program()
            {
                using var q = Qubit.Allocate();
                Ry(Polar, q);
                Rz(Azimuth, q);
                apply(q);
                return Measure(axis, q);
            }

            var (circuit, simulator) =
                (Circuit.From(Program), new Simulator(seed: 1) { Engine = (Engine)((int)axis % 3) });
            Dictionary<string, double> exact = new() { ["0"] = (1 + mean) / 2, ["1"] = (1 - mean) / 2 };
            DistributionAssert.Equal(exact, simulator.Probabilities(circuit), 1e-12);
            DistributionAssert.Fits(exact, simulator.Sample(20_000, circuit));
            DistributionAssert.Fits(exact, simulator.Sample(20_000, () => Program() == Result.One ? "1" : "0"));
        }
    }

    // Half of a Bell pair tells which Pauli the other half has had.
    [Fact]
    public void DepolarisingPicksEachProductButTheIdentityAlike()
    {
        var circuit = Circuit.From(4, qs =>
        {
            Within(
                () => Array.ForEach([0, 1], i =>
                {
                    H(qs[i]);
                    CNOT(qs[i], qs[i + 2]);
                }),
                apply: () => Noise.Depolarize(Rate, qs[..2]));
        });
        var exact = Enumerable.Range(0, 16)
            .ToDictionary(key => key.ToString("b4", null), key => key == 0 ? 1 - Rate : Rate / 15);

        DistributionAssert.Equal(exact, new Simulator().Probabilities(circuit), 1e-12);
        DistributionAssert.Fits(exact, new Simulator(seed: 1).Sample(100_000, circuit));
    }

    [Fact]
    public void AHeraldTellsOfTheErrorAndAMisreadQubitKeepsItsState()
    {
        Result[] Program()
        {
            using var q = Qubit.Allocate();
            return [Noise.Heralded(NoiseChannel.BitFlip(0.25), q), Noise.Measure(new(0.1, 0.2), q), M(q)];
        }

        Dictionary<string, double> exact = new() { ["000"] = 0.675, ["010"] = 0.075, ["111"] = 0.2, ["101"] = 0.05 };
        DistributionAssert.Equal(exact, new Simulator().Probabilities(Circuit.From(Program)), 1e-12);
        DistributionAssert.Fits(exact, new Simulator(seed: 1).Sample(20_000, () => TrajectoryTests.KeyOf(Program())));
    }

    [Fact]
    public void WhatIsNoChannelIsRefused() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(2);
        Assert.Throws<ArgumentOutOfRangeException>(() => Noise.BitFlip(1.5, qs[0]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Noise.AmplitudeDamping(double.NaN, qs[0]));
        Assert.Throws<ArgumentException>(() => Noise.PauliChannel(0.5, 0.5, 0.5, qs[0]));
        Assert.Contains(
            "trace", Assert.Throws<ArgumentException>(() => Noise.Kraus([Matrix(1, 0, 0, 0.5)], qs[0])).Message);
        Assert.Throws<ArgumentException>(() => Noise.Kraus([Matrix(1, 0, 0, 1)], qs));
        Assert.Throws<QuantumException>(() => Noise.Depolarize(0.1, [qs[0], qs[0]]));
    });

    [Fact]
    public void NoiseHasNoInverseAndTakesNoControl() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(2);
        Assert.Contains(
            "BitFlip", Assert.Throws<QuantumException>(() => Adjoint(() => Noise.BitFlip(0, qs[0]))).Message);
        Assert.Throws<QuantumException>(() => Controlled(qs[1], () => Noise.AmplitudeDamping(0.1, qs[0])));
    });

    private static Matrix<Complex> Matrix(params Complex[] rows) => CreateMatrix.Dense(2, 2, rows).Transpose();

    // The factor on each coordinate, and what is then added to z.
    private sealed record ClosedForm(Action<Qubit> Apply, double X, double Y, double Z, double Shift);
}
