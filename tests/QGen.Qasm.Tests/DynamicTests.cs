namespace QGen.Qasm.Tests;

/// <summary>Seeded programs and circuits that outcomes steer, held against plain interpreters.</summary>
public class DynamicTests
{
    [Fact]
    public void ARandomProgramDoesWhatItsTwinInCSharpDoes() => ForSeeds(Sweep.IsOn ? 200 : 25, seed =>
    {
        var (text, keyFor) = new RandomSource(seed).Build();
        var expected = Enumerable.Range(0, RandomSource.Inputs).ToDictionary(keyFor, _ => 1.0 / RandomSource.Inputs);
        var circuit = OpenQasm.Parse(text);

        DistributionAssert.Equal(expected, Distribution(circuit));
        DistributionAssert.Equal(expected, Distribution(OpenQasm.Parse(circuit.ToQasm())));
    });

    [Fact]
    public void WithNoOutcomeARandomProgramIsFoldedAway() => ForSeeds(200, seed =>
    {
        var (text, keyFor) = new RandomSource(seed).Build();
        var circuit =
            OpenQasm.Parse(text.Replace("h q; m = measure q;", Text($"m = {seed % 8};"), StringComparison.Ordinal));

        Assert.Empty(circuit.Variables);
        Assert.Equal(keyFor(seed % 8), Assert.Single(Distribution(circuit)).Key);
    });

    [Fact]
    public void ARandomCircuitReadsBackWithTheSameOutcomes() => ForSeeds(Sweep.IsOn ? 1000 : 100, seed =>
    {
        var circuit = new RandomDynamicCircuit(seed).Build();
        var copy = OpenQasm.Parse(circuit.ToQasm());

        Assert.Equal(circuit.BitRegisters, copy.BitRegisters);
        DistributionAssert.Equal(ReferenceInterpreter.Probabilities(circuit), Distribution(copy), 1e-7);
    });

    private static void ForSeeds(int count, Action<int> check)
    {
        for (var seed = 0; seed < count; seed++)
        {
            try
            {
                check(seed);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException(Text($"Seed {seed}"), failure);
            }
        }
    }
}
