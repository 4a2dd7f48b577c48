using System.Numerics;
using System.Xml.Linq;
using static QGen.Gates;

namespace QGen.Algorithms.Tests;

public class CircuitTests
{
    [Fact]
    public void QuantumCountingFitsOnePage()
    {
        var circuit = QuantumCounting.EstimateCircuit(4, qs => ZControlled(qs[1..], qs[0]), countingQubits: 10);
        var (text, svg) = (circuit.ToString(), XElement.Parse(circuit.ToSvg()));

        Assert.InRange(text.Split('\n').Length, 14, 50);
        Assert.All(Enumerable.Range(0, 10), j => Assert.Contains(FormattableString.Invariant($"({1 << j})"), text));
        Assert.Contains("Qft†", text);
        Assert.InRange((int)svg.Attribute("width")!, 600, 1400);
        Assert.InRange((int)svg.Attribute("height")!, 300, 700);
    }

    [Fact]
    public void IterativePhaseEstimationBecomesACircuitWithItsCorrections()
    {
        var circuit = Circuit.From(1, state =>
        {
            X(state[0]);
            PhaseEstimation.Iterative(5, (power, qs) => R1Frac(11 * power, 4, qs[0]), state);
        });

        Assert.Equal(1, new Simulator().Probabilities(circuit)["01011"], 1e-12);
    }

    [Theory]
    [InlineData(Adder.Fourier)]
    [InlineData(Adder.RippleCarry)]
    public void ALargeMultiplicationIsCountedAsItsFormulaSays(Adder adder)
    {
        long n = Sweep.IsOn ? 2048 : 320;
        var count = Arithmetic.MultiplyModuloCircuit(2, (BigInteger.One << (int)n) - 3, (int)n, adder).CountResources();

        // There are 2n modular additions. Each has four transforms of n + 1 qubits, or six ripples of n Toffoli gates.
        var (qubits, gate, gates) = adder == Adder.Fourier ? ((2 * n) + 2, "H", ((8 * n) + 4) * (n + 1)) : ((3 * n) + 2, "CCNOT", 12 * n * n);
        Assert.Equal((qubits, gates), (count.Qubits, count.GatesByKind[gate]));
    }

    [Fact]
    public void ReusedFiguresAreThoseOfWalkingEveryGate()
    {
        var modulus = (BigInteger.One << 112) - 3;
        var reused = Arithmetic.MultiplyModuloCircuit(7, modulus, 112).CountResources();
        var walked = Circuit.From(112, x => Arithmetic.MultiplyModuloControlled([], 7, modulus, x)).CountResources();

        Assert.Equal((false, true), (reused.IsDepthExact, walked.IsDepthExact));
        Assert.Equal(walked.GatesByKind, reused.GatesByKind);
        Assert.Equal((walked.Qubits, walked.TCount, walked.Rotations), (reused.Qubits, reused.TCount, reused.Rotations));
        Assert.InRange(reused.Depth, walked.Depth, walked.Depth * 1.05);
    }
}
