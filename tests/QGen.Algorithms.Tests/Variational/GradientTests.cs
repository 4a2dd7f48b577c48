using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Gates;

#pragma warning disable QG1003 // Calls are counted from inside an ansatz that is never inverted.

namespace QGen.Algorithms.Tests.Variational;

public sealed class GradientTests
{
    private static readonly Hamiltonian Observable = RandomHamiltonian(1, qubits: 3, terms: 30);

    private static readonly Dictionary<string, Ansatz> Smooth = new()
    {
        ["shared"] = (p, qs) =>
        {
            ApplyToEach(q => Ry(p[0], q), qs);
            Rzz(p[1] - (2 * p[2]), qs[0], qs[2]);
            Rx(p[0] + p[1], qs[2]);
        },
        ["nonlinear"] = (p, qs) =>
        {
            Ry(p[0] * Math.Sin(p[1]), qs[0]);
            U3(Math.Exp(p[2]), Math.Sin(30 * p[0]), p[0] * p[1] * p[2], qs[1]);
            Rx(Math.Pow(p[2], 3), qs[2]);
        },
        ["controlled"] = (p, qs) =>
        {
            RyControlled(qs[0], p[0], qs[1]);
            Controlled(qs[..2], () => Exp([Pauli.I], p[1], qs[2]));
            Controlled(qs[2], () => Exp([Pauli.X, Pauli.Y], p[2], qs[..2]));
        },
        ["blocks"] = (p, qs) => Within(
            () => U3(p[0], p[1], p[2], qs[0]),
            apply: () => Adjoint(() =>
            {
                Exp([Pauli.Y, Pauli.Z, Pauli.X], p[1], qs);
                R1(p[2], qs[1]);
            })),
        ["work qubits"] = (p, qs) =>
        {
            for (var i = 0; i < 3; i++)
            {
                using var both = Qubit.Allocate();
                Within(
                    () => CCNOT(qs[i], qs[(i + 1) % 3], both), apply: () => RxControlled(both, p[i], qs[(i + 2) % 3]));
            }
        },
        ["borrowed"] = (p, qs) =>
        {
            using var lent = Qubit.Borrow();
            Within(() => Ry(p[0], lent), apply: () => Rx(p[1], qs[0]));
        },
        ["library"] = (p, qs) => Trotter.Evolve(Mixed, 0.5 + (0.1 * p[0]), 1, 2, qs),
        ["constant"] = (_, _) => { },
    };

    public static TheoryData<string> Names => [.. Smooth.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AgreesWithCentralDifferences(string name)
    {
        Ansatz ansatz = (p, qs) =>
        {
            ApplyToEach(q => U3(1, 2, 3, q), qs);
            Smooth[name](p, qs);
        };
        foreach (var point in new double[][] { [0.3, -1.1, 0.7], [0, 0, 0] })
        {
            var (value, gradient) = Expectation.Gradient(Observable, ansatz, point, 3);
            Assert.Equal(Mean(0, 0), value, 1e-12);
            Assert.Equal(value, Run(0, 3, qs => ExactAfter(ansatz, point, qs)), 1e-12);
            for (var i = 0; i < 3; i++)
            {
                Assert.Equal((Mean(i, 1e-6) - Mean(i, -1e-6)) / 2e-6, gradient[i], 1e-7);
            }

            double Mean(int index, double step)
            {
                var state = StateAfter(3, qs => ansatz([.. point.Select((x, i) => i == index ? x + step : x)], qs));
                return state.ConjugateDotProduct(Observable.ToMatrix() * state).Real;
            }
        }
    }

    // Each angle is f(p), so the mean of Z is cos f.
    [Fact]
    public void FindsSlopesNearTheEdgesOfAFunction()
    {
        Check(Math.Abs, -1e-6, -1);
        Check(Math.Sqrt, 1e-3, 0.5 / Math.Sqrt(1e-3));
        Check(Math.Acos, 0.999, -1 / Math.Sqrt(1 - (0.999 * 0.999)));
        Check(p => Math.Sin(1000 * p), 0, 1000);
        Check(Math.Sin, 1e6, Math.Cos(1e6));
        Check(p => p / 3, 1e5, 1.0 / 3);
        Check(p => 1e-6 * p, 2, 1e-6);

        static void Check(Func<double, double> f, double at, double slope) => Assert.Equal(
            -Math.Sin(1 + f(at)) * slope,
            Expectation.Gradient(Hamiltonian.Z(0), (p, qs) => Ry(1 + f(p[0]), qs[0]), [at], 1).Gradient[0],
            1e-8 * Math.Max(1, Math.Abs(slope)));
    }

    [Fact]
    public void RefusesWhatHasNoGradient()
    {
        var calls = 0;
        Refused("measures", (_, qs) => M(qs[0]));
        Refused("resets", (_, qs) => Reset(qs[0]));
        Refused("noise", (_, qs) => Noise.Depolarize(0.1, qs));
        Refused("not the same when it is called again", (_, qs) => Rx(calls++, qs[0]));
        Refused("parameters[1] = 0: an angle has a jump or a corner", (p, qs) => Rx(Math.Abs(p[1]), qs[0]));
        Refused("parameters[0] = 1: an angle has a jump", (p, qs) => Rx(Math.Floor(p[0]), qs[0]));
        Refused("parameters[0] = 1: an angle has a jump", (p, qs) => Rx(Math.Max(p[0], p[3]), qs[0]));
        Refused("less than double precision", (p, qs) => Rx(MathF.Sin((float)p[2]), qs[0]));
        Refused("parameters[1] = 0: its gates change", (p, qs) => H(qs[p[1] > 0 ? 1 : 0]));
        Refused("gate number 1, Rx, is added", (p, qs) => ApplyToEach(q => Rx(p[1], q), p[1] == 0 ? [] : qs));
        Refused("it fails with", (p, qs) => Rx(Math.Sqrt(p[1]), qs[0]));
        Refused("measures", (p, qs) =>
        {
            while (M(qs[0]) == Result.Zero)
            {
                Rx(p[0], qs[0]);
            }
        });
        Refused("Dirty release", (p, qs) =>
        {
            using var work = Qubit.Allocate();
            Smooth["shared"](p, [.. qs, work]);
        });

        static void Refused(string cause, Ansatz ansatz) => Assert.Contains(
            cause,
            Assert.Throws<QuantumException>(() => Expectation.Gradient(Mixed, ansatz, [1, 0, 0.3, 1], 2)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void HeedsTheSimulatorAndItsArguments()
    {
        var ansatz = Smooth["shared"];
        Assert.Contains("two dense states", Fault(40, new()), StringComparison.Ordinal);
        Assert.Contains("32 KiB", Fault(10, new() { MemoryLimit = 20_000 }), StringComparison.Ordinal);
        Assert.Contains(
            "noise", Fault(3, new() { NoiseModel = NoiseModel.Depolarizing(0.1, 0, 0) }), StringComparison.Ordinal);
        Assert.Throws<OperationCanceledException>(() => Fault(3, new() { CancellationToken = new(canceled: true) }));
        AssertRefused("needs 2 qubits", () => Expectation.Gradient(Mixed, ansatz, [1], 1));
        AssertRefused("finite", () => Expectation.Gradient(Mixed, ansatz, [double.NaN], 3));

        string? Fault(int qubits, Simulator simulator)
        {
            try
            {
                return Expectation.Gradient(Mixed, ansatz, [1, 2, 3], qubits, simulator).ToString();
            }
            catch (QuantumException error)
            {
                return error.Message;
            }
        }
    }

    private static double ExactAfter(Ansatz ansatz, double[] point, Register qs)
    {
        ansatz(point, qs);
        return Expectation.Exact(Observable, qs);
    }
}
