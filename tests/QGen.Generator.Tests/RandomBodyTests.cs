using QGen.Generator.Tests.RandomBodies;
using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests;

public class RandomBodyTests
{
    private const int SeedsPerBatch = 50;

    private static readonly Lazy<Generated> Referenced = new(() => Generated.From([RandomBodyLibrary.Referenced]));

    /// <summary>Each seed gives two bodies.</summary>
    public static TheoryData<int> Batches => [.. Sweep.Batches(quick: 2, thorough: 15)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void VariantsMatchTheMatrixOfThePlainBody(int batch)
    {
        var sources = Enumerable.Range(batch * SeedsPerBatch, SeedsPerBatch)
            .ToDictionary(seed => seed, seed => RandomBodyWriter.Write(seed, isLawless: seed % 3 == 0));
        var generated = Generated.From([.. sources.Values, RandomBodyLibrary.Local], Referenced.Value);
        var assembly = generated.Load(Referenced.Value);

        // A variant that fell back on the plain method would pass without showing anything.
        Assert.DoesNotMatch(@"\n *(Inner|Outer)\(qs, n\);", generated.Text);
        foreach (var (seed, source) in sources)
        {
            foreach (var (name, qubits) in RandomBodyWriter.Operations)
            {
                var failure = Record.Exception(
                    () => VariantAssert.AreRight(assembly.GetType(RandomBodyWriter.ClassName(seed))!, name, qubits, seed % 4));
                Assert.True(failure is null, $"{name} in\n{source}\n{failure}");
            }
        }
    }
}
