using QGen.Qasm;
using static QGen.Gates;

namespace QGen.Algorithms.Tests;

public partial class EstimatorCircuitTests
{
    private const int Bits = 24;
    private const long Reading = 0xB5_3C_A7;

    // The state 0 has the phase 2 pi Reading/2^Bits.
    private static readonly DiscreteOracle OneGate =
        (power, qs) => Rz(-2 * Math.Tau * (power * Reading % (1L << Bits)) / (1L << Bits), qs[0]);

    [Fact]
    public void TheIterativeCircuitReadsEveryBitAndExportsInFewLines()
    {
        var circuit = PhaseEstimation.IterativeCircuit(Bits, OneGate, 1);
        var text = circuit.ToQasm();

        Assert.InRange(text.Count(character => character == '\n'), Bits, 499);
        Assert.All([circuit, OpenQasm.Parse(text)], each =>
            Assert.Equal(1, new Simulator().Probabilities(each)[$"{Reading:B24}"], 1e-9));
    }

    [Fact]
    public void TheIterativeCircuitHasTheDistributionOfTheCountingRegister()
    {
        DiscreteOracle oracle = (power, qs) => Rz(1.3 * power, qs[0]);
        DistributionAssert.Equal(
            new Simulator().Probabilities(PhaseEstimation.TextbookCircuit(5, oracle, 1)),
            new Simulator().Probabilities(PhaseEstimation.IterativeCircuit(5, oracle, 1)));
    }

    [Fact]
    public void TheRobustCircuitHasTheExperimentsOfEachPower()
    {
        var shots = Enumerable.Range(0, Bits).Select(j => 2 * (int)Math.Ceiling(((2.5 * (Bits - j)) + 0.5) / 2)).ToList();
        var circuit = PhaseEstimation.RobustCircuit(Bits, OneGate, 1);
        Assert.Equal([new("c", 2 * shots.Sum())], circuit.BitRegisters);

        // The top power has the phase pi, where the cosine's experiments are certain to give One.
        var key = new Simulator(seed: 1).Run(circuit);
        Assert.Equal(new('1', shots[^1]), key.Substring(shots[^1], shots[^1]));
    }

    [Fact]
    public void ACallersLoopMayRepeatAnExperiment()
    {
        var circuit = UntilZeroCircuit((power, qs) => Rz(-2 * power, qs[0]), 1);
        Assert.Contains("while (", circuit.ToQasm());
        Assert.Equal(1, new Simulator().Probabilities(circuit)["0"], 1e-9);
    }

    [Operation(Functors.None)]
    private static partial void UntilZero(DiscreteOracle oracle, Register state)
    {
        while (PhaseEstimation.Step(1L, 0, oracle, state) == Result.One)
        {
        }
    }
}
