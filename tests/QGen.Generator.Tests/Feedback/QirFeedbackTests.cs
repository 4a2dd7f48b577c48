using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests.Feedback;

public class QirFeedbackTests
{
    [LlvmFact]
    public void ARandomBodyKeepsItsDistributionAsQir()
    {
        // QIR has no sine.
        var sources = Enumerable.Range(0, Sweep.IsOn ? 24 : 5).ToDictionary(
            seed => seed, seed => RandomFeedbackWriter.Write(seed, isSmall: true).Replace("Math.Sin", "Math.Abs"));
        var assembly = Generated.From(sources.Values).Load();

        Assert.All(sources.Keys, seed =>
        {
            var type = assembly.GetType(RandomFeedbackWriter.ClassName(seed))!;
            var circuit = FeedbackAssert.MainOf(type, qubits: 3).Circuit;
            Llvm.AssertAgrees(circuit, circuit.ToQir());
        });
    }
}
