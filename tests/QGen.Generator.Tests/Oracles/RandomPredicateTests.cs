using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests.Oracles;

public class RandomPredicateTests
{
    private const int BatchSize = 100;

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, Sweep.IsOn ? 20 : 1)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void OraclesAgreeWithTheirMethodsOnEveryInputOrAreRefusedWhereThoseThrow(int batch)
    {
        var sources = Enumerable.Range(batch * BatchSize, BatchSize)
            .Select(seed => (Name: FormattableString.Invariant($"P{seed}"), Seed: seed))
            .ToDictionary(predicate => predicate.Name, predicate => new RandomPredicateWriter(predicate.Seed).Write(predicate.Name));
        var type = Generated.From($"public static partial class Predicates {{\n{RandomPredicateWriter.Callees}\n{string.Join('\n', sources.Values)}\n}}")
            .Load().GetType("Predicates")!;

        var byThrowing = sources.ToLookup(predicate => OracleAssert.MethodThrows(type, predicate.Key));

        double[] shares =
            [.. byThrowing[false].Select(
                predicate => OracleAssert.AgreesWithMethod(type, predicate.Key, predicate.Value))];
        Assert.NotEmpty(byThrowing[true]);
        Assert.All(byThrowing[true], predicate => Assert.Matches(
            @" for v0 = .*, and an oracle cannot throw",
            OracleAssert.Refusal(type, predicate.Key) ?? predicate.Value));

        // A constant predicate shows little, so enough of them must vary.
        Assert.InRange(shares.Count(share => share is > 0 and < 1), BatchSize / 3, BatchSize);
    }
}
