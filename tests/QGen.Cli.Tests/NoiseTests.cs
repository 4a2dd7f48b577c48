using static QGen.Cli.Tests.Outcome;

namespace QGen.Cli.Tests;

public class NoiseTests
{
    // Ideally it ends in 11. A flip of the first qubit after X, or of the second after CNOT, changes the second.
    private const string Chain =
        Header + "qreg q[2]; creg c[1]; reset q[0]; x q[0]; cx q[0], q[1]; measure q[1] -> c[0];";

    [Theory]
    [InlineData("0.3,0", 0.2)]
    [InlineData("0,0.15", 0.08)]
    [InlineData("0,0,0.1", 0.1)]
    [InlineData("0.75", 0.5)]
    [InlineData("depolarize=0.15:2", 0.08)]
    [InlineData("bit-flip=0.1", 0.18)]
    [InlineData("bit-flip=0.1:cx", 0.1)]
    [InlineData("bit-flip=0.1:CNOT@0", 0)]
    [InlineData("pauli=0.1,0.2,0.4:x", 0.3)]
    [InlineData("phase-flip=0.1 phase-damping=0.2", 0)]
    [InlineData("amplitude-damping=0.25@1", 0.25)]
    [InlineData("readout=0.5,0.125", 0.125)]
    [InlineData("reset=0.1@0,1 0,0,0.1", 0.18)]
    public void EachRuleGivesItsErrorRate(string rules, double expected)
    {
        string[] flags = [.. rules.Split(' ').SelectMany(rule => (string[])["--noise", rule])];
        var exact = Of(Chain, ["run", .. flags, "-", "--exact", "--json"]).Numbers("probabilities");
        var counts = Of(Chain, ["run", .. flags, "--shots", "10000", "--seed", "1", "--json"]).Numbers("counts");

        Assert.Equal(1 - expected, exact["1"], 1e-12);
        Assert.Equal(1 - expected, counts["1"] / 10_000, 0.025);
    }

    [Theory]
    [InlineData("", "A rule is")]
    [InlineData("1.5", "from 0 to 1")]
    [InlineData("NaN", "from 0 to 1")]
    [InlineData("0.1,0.1,0.1,0.1", "A rule is")]
    [InlineData("0.1:cx", "A rule is")]
    [InlineData("flip=0.1", "A rule is")]
    [InlineData("bit-flip=often", "'often' is no number")]
    [InlineData("bit-flip=0.1:cnott", "No gate is called 'cnott'")]
    [InlineData("bit-flip=0.1@99999999999", "A rule is")]
    [InlineData("readout=0.1:h", "follows no gate")]
    public void AFaultyRuleIsRefusedWithItsCause(string rule, string cause) =>
        Of(Chain, "run", "--noise", rule).AssertFailed(2, cause);
}
