using System.Globalization;
using QGen.Generator.Tests.RandomBodies;
using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests;

public class RandomBodyTests
{
    private const int SeedsPerBatch = 50;

    private static readonly Lazy<Generated> Referenced = new(() => Generated.From([RandomBodyLibrary.Referenced]));

    /// <summary>Each seed gives two bodies. QGEN_BATCHES=first..end picks other batches than the usual ones.</summary>
    public static TheoryData<int> Batches()
    {
        var usual = Sweep.IsOn ? "0..15" : "0..2";
        var bounds = (Environment.GetEnvironmentVariable("QGEN_BATCHES") ?? usual).Split("..")
            .Select(bound => int.Parse(bound, CultureInfo.InvariantCulture)).ToList();
        return [.. Enumerable.Range(bounds[0], bounds[1] - bounds[0])];
    }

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
