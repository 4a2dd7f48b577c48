using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using QGen.Generator.Tests.Support;
using static System.FormattableString;

namespace QGen.Generator.Tests.Oracles;

/// <summary>Inputs of 62 bits are too many to try, so these predicates test the SAT solver.</summary>
public partial class ProofTests
{
    private const int Width = 62;
    private const int Clauses = 270;

    [Fact]
    public void ARareInputThatThrowsIsFound()
    {
        var seeds = Enumerable.Range(0, Sweep.IsOn ? 300 : 6).ToList();
        var type = Generated.From($"public static partial class C {{ {string.Concat(seeds.Select(Planted))} }}")
            .Load().GetType("C")!;

        Assert.All(seeds.Select(seed => Invariant($"F{seed}")), name =>
        {
            var refusal = OracleAssert.Refusal(type, name) ?? "accepted";
            Assert.Matches(Witness(), refusal);
            var input = long.Parse(Witness().Match(refusal).Groups[1].Value, CultureInfo.InvariantCulture);
            var thrown = Assert.Throws<TargetInvocationException>(() => type.GetMethod(name)!.Invoke(null, [input]));
            Assert.IsType<ArithmeticException>(thrown.InnerException);
        });
    }

    // It throws where a random formula holds, and every clause holds for one hidden input.
    private static string Planted(int seed)
    {
        var random = new Random(seed);
        var hidden = random.NextInt64();
        var clauses = Enumerable.Range(0, int.MaxValue)
            .Select(_ => Enumerable.Range(0, 3).Select(_ => (Bit: random.Next(Width), Is: random.Next(2))).ToList())
            .Where(clause => clause.Exists(test => ((hidden >> test.Bit) & 1) == test.Is))
            .Take(Clauses)
            .Select(clause => clause.Select(test => Invariant($"(x >> {test.Bit} & 1) != {test.Is}")));
        var exits = string.Concat(clauses.Select(fails => $"if ({string.Join(" && ", fails)}) return false; "));
        return Invariant($"[Oracle] public static bool F{seed}([Bits({Width})] long x) ")
            + $"{{ {exits} throw new ArithmeticException(); }}";
    }

    [GeneratedRegex(@"is reached for x = (\d+)")]
    private static partial Regex Witness();
}
