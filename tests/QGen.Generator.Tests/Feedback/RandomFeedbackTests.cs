using System.Globalization;
using QGen.Generator.Tests.Support;
using QGen.Qasm;

namespace QGen.Generator.Tests.Feedback;

public class RandomFeedbackTests
{
    private const int SeedsPerBatch = 20;

    public static TheoryData<int> Batches => [.. Sweep.Batches(quick: 1, thorough: 4)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void TheCircuitOfARandomBodyDoesWhatTheBodyDoes(int batch) =>
        ForEachBody(
            batch, isSmall: false, (program, circuit) => FeedbackAssert.DoTheSame(program, circuit, scripts: 30));

    // The last three bits of a key are those of the three qubits, which the C# can measure again to the same result.
    [Theory]
    [MemberData(nameof(Batches))]
    public void ARandomBodyHasOneDistributionAsCSharpAsACircuitAndAsOpenQasm(int batch) =>
        ForEachBody(batch, isSmall: true, (program, circuit) =>
        {
            var (simulator, back) = (new Simulator(seed: batch) { Threads = 1 }, OpenQasm.Parse(circuit.ToQasm()));
            var exact = simulator.Probabilities(circuit);
            DistributionAssert.Equal(exact, simulator.Probabilities(back));
            var ofQubits = exact.GroupBy(each => each.Key[..3], each => each.Value)
                .ToDictionary(group => group.Key, group => group.Sum());
            DistributionAssert.Fits(ofQubits, simulator.Sample(4000, () =>
            {
                using var qs = Register.Allocate(3);
                program(qs);
                return Gates.MeasureInteger(qs).ToString("B3", CultureInfo.InvariantCulture);
            }));
        });

    private static void ForEachBody(int batch, bool isSmall, Action<Action<Register>, Circuit> check)
    {
        var sources = Enumerable.Range(batch * SeedsPerBatch, SeedsPerBatch)
            .ToDictionary(seed => seed, seed => RandomFeedbackWriter.Write(seed, isSmall));
        var assembly = Generated.From(sources.Values).Load();
        foreach (var (seed, source) in sources)
        {
            var failure = Record.Exception(() =>
            {
                var (program, circuit) =
                    FeedbackAssert.MainOf(assembly.GetType(RandomFeedbackWriter.ClassName(seed))!, qubits: 3);
                check(program, circuit);
            });
            Assert.True(failure is null, $"{failure?.Message}\n{source}");
        }
    }
}
