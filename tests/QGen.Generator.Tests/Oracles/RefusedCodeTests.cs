using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests.Oracles;

public class RefusedCodeTests
{
    private const string Table = "=> T[x & 1] > y; static readonly int[] T = [1, 2]; ";
    private const string Changed = "may change it";

    private static readonly Dictionary<string, string> Reasons = new()
    {
        ["=> x / (y * 8 + x - 43) > 0;"] = "divides by zero for x = 3, y = 5",
        ["=> y != 0 & x / y == 2;"] = "divides by zero",
        ["=> (int.MinValue + x) % (y - 8) == 0;"] = "least value of its type by -1 for x = 0, y = 7",
        ["=> Math.Abs(int.MinValue + x + y) > 0;"] = "overflows for x = 0, y = 0",
        ["=> x <= 2 && y == 1 && T[x] > 0; static ReadOnlySpan<int> T => [1, 2];"] =
            "outside the 2 elements for x = 2, y = 1",
        ["=> (x, y) switch { (not 4, _) => true, (_, not 6) => false };"] =
            "no arm of this switch matches for x = 4, y = 6",
        ["=> new Dictionary<int, int> { [0] = 1 }[x] > 0;"] = "not in the dictionary",
        ["=> new[] { x }.Where(v => v > y).Min() > 0;"] = "sequence is empty",
        [Table + "static void Set() => T[0]++;"] = Changed,
        [Table + "static void Set() => (T[0], _) = (1, 2);"] = Changed,
        [Table + "static void Set() => Array.Reverse(T);"] = Changed,
        [Table + "static void Set() => T.AsSpan().Reverse();"] = Changed,
        [Table + "static void Set() => new[] { 1, 1 }.CopyTo(T, 0);"] = Changed,
        [Table + "static void Set() { var alias = T; alias[1] = 0; }"] = Changed,
        [Table + "static void Set() { foreach (ref var v in T.AsSpan()) v = 0; }"] = Changed,
        [Table + "static void Set() => ((int[])T.AsEnumerable())[0] = 1;"] = Changed,
        [Table + "static void Set() => Enumerable.Repeat(T, 1).First()[0] = 1;"] = Changed,
        [Table + "static void Set() => Clear(T); static void Clear(Span<int> s) => s[0] = 0;"] = Changed,
        [Table + "static void Set() { var (a, b) = (T, 1); a[0] = b; }"] = Changed,
        [Table + "static void Set() => ImmutableArray.Create(0, 0).CopyTo(T);"] = Changed,
        [Table + "public static int[] Leak => T;"] = Changed,
        ["=> T[0][0] > y; static readonly int[][] T = [[1]]; "
            + "static void Set() { foreach (var row in T) row[0] = 2; }"] = Changed,
        ["=> T[0][0] > y; static readonly ImmutableArray<int[]> T = [[1]]; "
            + "static int Set() => T.Sum(row => row[0]++);"] = Changed,
        ["=> T[0].A > y; static readonly (int A, int B)[] T = [(1, 2)]; static void Set() => T[0].A = 5;"] = Changed,
        ["=> T[0].A > y; record struct P(int A) { public void Bump() => A++; } "
            + "static readonly P[] T = [new(1)]; static void Set() => T[0].Bump();"] = Changed,
        ["=> T[0] > y; static readonly List<int> T = [1]; static void Set() => T.Insert(0, 2);"] = Changed,
        ["=> x > N; static int N = 3; static void Set() => N = 4;"] = Changed,
        ["=> x > C.N; static class C { public static readonly int N = 3; static C() => N = 4; }"] = Changed,
        ["=> T[0] > y; public static readonly int[] T = [1];"] = "another assembly could change it",
        ["=> x > N; static readonly int N = M + 1; static readonly int M = 2;"] = "may not be set yet when 'N' is",
        ["=> x > A.N; static class A { public static int N = B.M; } static class B { static int K = A.N; "
            + "public static int M = 2; }"] = "may not be set yet",
        ["=> x > N; static readonly int N = Environment.ProcessorCount;"] = "in another assembly",
        ["=> x > N; [ThreadStatic] static int N = 1;"] = "each thread has its own",
        ["{ Bump(ref x); "
            + "return x > y; } [System.Diagnostics.Conditional(\"NEVER\")] static void Bump(ref int v) => v++;"] =
            "left out of some builds",
        ["{ var n = 0; return new[] { x, y }.Select(v => n += v).Any() && n > 2; }"] = "either may be skipped",
        ["{ HashSet<int> seen = []; return new[] { x, y }.Select(v => seen.Add(v)).Any() && seen.Count > 1; }"] =
            "either may be skipped",
        ["{ System.Diagnostics.Debug.Assert(x++ >= 0); return x > y; }"] = "either may be skipped",
        ["{ List<int> l = []; l.Add(1); foreach (var v in l) l.Add(v); return x > y; }"] = "grows while",
        ["{ var q = new[] { x }.Skip(0); for (var i = 0; i < 9000; i++) q = q.Distinct(); return q.Any(); }"] =
            "400 levels",
        ["{ var n = x; while (n != 9) n = n * y % 8; return true; }"] = "it needs more than",
        ["=> Enumerable.Range(0, int.MaxValue).Count() > x;"] = "1000000 reads and writes of elements",
        ["=> new HashSet<int> { x, y }.First() > 2;"] = "order of these elements is not defined",
        ["=> new P(x).A > y; record P(int A) { public int A { get; } = A + 1; }"] = "has the type",
        ["=> Half(x) > y; static int Half(int v) => (int)(v * 0.5);"] = "in 'Half' (line",
    };

    private static readonly PredicateCases Compiled = new([.. Reasons.Keys]);

    public static TheoryData<string> Cases => [.. Reasons.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheRefusalSaysWhy(string code) =>
        Assert.Contains(Reasons[code], OracleAssert.Refusal(Compiled[code], "F"));

    // Too wide to try every input, so these take the solver.
    [Theory]
    [InlineData("y != 0 && 9 / y == 2", null)]
    [InlineData("x < y && 9 / (y - x) == 2", null)]
    [InlineData("x < y && y < 3 && new[] { 1, 2 }[x] > 1", null)]
    [InlineData("(x - y) switch { < 0 => true, 0 => false, > 0 => x > 5 }", null)]
    [InlineData("x == 123456789 && 9 / (y - x - 5) == 2", "for x = 123456789, y = 123456794")]
    [InlineData("x * (long)y != 1000000016000000063 || 9 / (x - x) > 0", "could not be proved")]
    public void GuardsAreUnderstoodAtAnyWidth(string condition, string? reason)
    {
        var source = $$"""
            public static partial class C
            {
                [Oracle] public static bool F([Bits(31)] int x, [Bits(31)] int y) => {{condition}};
            }
            """;
        var refusal = OracleAssert.Refusal(Generated.From(source).Load().GetType("C")!, "F");

        Assert.True(reason is null ? refusal is null : refusal?.Contains(reason, StringComparison.Ordinal), refusal);
    }
}
