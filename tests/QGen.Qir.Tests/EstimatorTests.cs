using System.Globalization;
using QGen.Algorithms;
using static QGen.Gates;

namespace QGen.Qir.Tests;

public class EstimatorTests
{
    [LlvmFact]
    public void IterativeEstimationReadsAPhaseOf24Bits()
    {
        const int Reading = 0xB5_3C6D;
        var module = PhaseEstimation.IterativeCircuit(24, Oracle(Math.ScaleB(Reading, -24)), 1).ToQir();

        Assert.Equal([Reading.ToString("B24", CultureInfo.InvariantCulture)], Llvm.Run(module, shots: 100).Keys);
    }

    [LlvmFact]
    public void TheEstimatorsHaveTheSimulatorsDistributions()
    {
        Circuit[] circuits =
            [PhaseEstimation.IterativeCircuit(6, Oracle(0.3), 1), PhaseEstimation.RobustCircuit(1, Oracle(0.3), 1)];

        Assert.All(circuits, circuit => Llvm.AssertAgrees(circuit, circuit.ToQir()));
    }

    [LlvmFact]
    public void RobustEstimationOf24BitsRuns()
    {
        var circuit = PhaseEstimation.RobustCircuit(24, Oracle(0), 1);
        var key = Assert.Single(Llvm.Run(circuit.ToQir(), shots: 1).Keys);

        // The first 62 shots measure the cosine of the phase, which is 1.
        Assert.Equal(circuit.BitRegisters[0].Length, key.Length);
        Assert.EndsWith(new string('0', 62), key, StringComparison.Ordinal);
    }

    // The state 0 has this phase, in turns.
    private static DiscreteOracle Oracle(double phase) => (power, qs) => Rz(-2 * Math.Tau * (phase * power % 1), qs[0]);
}
