namespace QGen.Generator.Tests.Oracles;

public class AcceptedCodeTests
{
    private static readonly string[] Arithmetic =
    [
        "=> (x - 4) / 3 == (y - 5) % 2;",
        "=> y != 0 && x / y == 2;",
        "=> y == 0 || (x - 9) % -y == -1;",
        "{ if (y * y < 2) return false; x %= y - 1; x /= 2; return x == 1; }",
        "=> (1 << x) % 7 == 200 >> y;",
        "=> x > 1 && x < 3 && checked(x * 1000000000) > y;",
        "=> Math.DivRem(x, y + 1) is (1, > 0) || Math.DivRem(y, 3, out var rest) == rest;",
        "=> Math.Abs(x - y) == Math.Min(x, 2) + Math.Sign(y - 3);",
        "=> BitOperations.PopCount((uint)(x ^ y)) == BitOperations.Log2((uint)y) && BitOperations.IsPow2(x);",
        "=> Convert.ToInt32(x > 2) + Convert.ToByte(y) == 3 && Math.BigMul(x, y) != 6 && !x.Equals(y);",
        "=> ((Bits)x).HasFlag(Bits.A | Bits.C) && (Bits)y + 1 != ~Bits.A; "
            + "[Flags] enum Bits : byte { A = 1, B = 2, C = 4 }",
    ];

    private static readonly string[] Patterns =
    [
        "=> (x, y) is (1 or 2, > 3) or (_, 0) or (not (< 6), 2);",
        "=> x + y is var sum && sum is int n and > 4 && n % 2 is 0;",
        "=> (x, y > 2) switch { (0, _) => true, (_, true) when x == y => true, var (a, b) => b && a > 5 };",
        "=> (x % 3) switch { 0 => y, 1 => -y, 2 => 4, _ => throw new InvalidOperationException() } > 2;",
        "=> (x & 1) switch { 0 => y > 3, 1 => y < 2 };",
        "=> (DayOfWeek)x is DayOfWeek.Monday or > DayOfWeek.Thursday && (char)('a' + y) is >= 'c' and <= 'f';",
        "=> new[] { x, y, x ^ y } is [> 2, .., 1] or [0, _, _] or [];",
        "{ switch (x) { default: y++; break; case 1: case 2: return y > 3; "
            + "case > 5 when y < x: y = 0; goto case 1; } return y == 4; }",
        "{ switch (x, y) { case (0, _): case (_, _) when y / x == 2: return true; case var (a, b): return a == b; } }",
        "{ var n = 0; for (var i = 0; i < 4; i++) { switch (x >> i & 3) { case 0: continue; "
            + "case 1: if (y > 3) break; n++; break; } n++; } return n == 3; }",
        "=> (x, y) == (2, 3) || (x, (y, 1)) != (x, (x + 1, 1L)) == false;",
    ];

    private static readonly string[] Tables =
    [
        "=> T[x] > y; static ReadOnlySpan<byte> T => new byte[] { 3, 8, 4, 1, 5, 9, 2, 6 };",
        "=> T[x] > y; static int[] T => [3, 8, 4, 1, 5, 9, 2, 6];",
        "=> T[x] > y; public static readonly ImmutableArray<int> T = [3, 8, 4, 1, 5, 9, 2, 6];",
        "=> T[x] > y; public static IReadOnlyList<long> T { get; } = [3, 8, 4, -1, 5, long.MinValue, 2, 6];",
        "=> x < T.Length && T[x] > y; static readonly ImmutableArray<int> T = ImmutableArray.Create(3, 8, 4);",
        "=> T[x % T.Count] == y; static List<int> T = new() { 3, 0, 4, 1, 5 };",
        "=> T[x] && !T[y]; "
            + "internal static readonly bool[] T = { true, false, false, true, true, false, true, false };",
        """
        => T[x] == y; static readonly int[] T = [3, 8, 4, 1, 5, 9, 2, 6];
        static int Sum(IEnumerable<int> items) { var alias = items; return alias.Sum(); }
        static string Show() => string.Join(",", T) + T.Max()
            + T[FArguments(3).x] + Sum(T) + nameof(T) + T.AsSpan(1)[0];
        """,
        "=> T[x / 3, y % 3] == 1; static readonly int[,] T = { { 0, 1, 1 }, { 1, 0, 0 }, { 2, 1, 0 } };",
        "=> y < T[x & 3].Length && T[x & 3][y] > 1; static readonly int[][] T = [[1, 2], [], [3, 0, 5, 2], [7]];",
        "=> (x > 3 ? A : B)[y & 1] == 1; static readonly int[] A = [0, 1], B = [1, 2];",
        """=> "quantums"[x] == T[y] || "01101001"u8[y] == '1' + x; const string T = "multiple";""",
        """
        => T[x & 1][y & 3] == '#' && "aeiou".Contains((char)('a' + y)); static readonly string[] T = ["#..#", ".##."];
        """,
        "=> T[x] == y + N; static readonly int N = 2; static readonly int[] T = Build(); "
            + "static int[] Build() { var t = new int[8]; for (var i = 0; i < 8; i++) t[i] = i * i % 7 + N; "
            + "return t; }",
        "=> T[x] == y; static readonly int[] T = Data.Half.Concat(Data.Half.Select(v => v * 2)).ToArray(); "
            + "static class Data { public static readonly int[] Half = [1, 0, 3, 2]; }",
        "=> S.Contains(x) && !Frozen.Contains(y); static readonly HashSet<int> S = [2, 3, 5, 7, 2]; "
            + "static readonly FrozenSet<int> Frozen = new[] { 1, 4 }.ToFrozenSet();",
        "=> D.TryGetValue(x, out var v) ? v == y : D.GetValueOrDefault(y, 6) == x; "
            + "static readonly Dictionary<int, int> D = new() { [1] = 4, [5] = 2, [1] = 3 };",
        "=> D.ContainsKey((x, y)) && D[(x, y)]; "
            + "static readonly Dictionary<(int, int), bool> D = new() { { (1, 2), true }, { (3, 3), false } };",
        "=> T[x & 3] is { Weight: > 2 } item && item.Worth > y && item != T[0] with { Value = 1 }; "
            + "record struct Item(int Weight, int Value) { public int Worth => Value - Weight; } "
            + "static readonly Item[] T = [new(3, 9), new(1, 8), new(4, 7), new(3, 1)];",
        "{ Span<int> seen = stackalloc int[8]; seen[x]++; seen[y] += 2; "
            + "ReadOnlySpan<int> w = stackalloc[] { 1, 2 }; return seen[3] + seen[^1] == w[1]; }",
        "{ int[] a = [1, 2, 3, 4]; var view = a.AsSpan()[1..^1]; var copy = a[1..]; a[x & 3] = y; view[0]++; "
            + "return view[y & 1] > copy[0] && a[1] != 3; }",
        "{ var seen = new HashSet<int> { 0 }; "
            + "foreach (var v in new[] { x, y, 7 - x }) if (!seen.Add(v)) return false; return seen.Count == 4; }",
        "{ List<int> bits = []; for (var i = 0; i < FInputWidth / 2; i++) if ((x >> i & 1) == 1) bits.Add(i + 1); "
            + "return bits.Sum() == y || bits.Count > 2; }",
        "=> T[x] == y; static readonly List<int> T = Build(); "
            + "static List<int> Build() { var t = new List<int>(); for (var i = 0; i < 8; i++) t.Add(i * 3 % 5); "
            + "return t; }",
        "{ int[] a = [x, y, 3]; var b = a; if (a[0] > a[1]) (b[0], b[1]) = (b[1], b[0]); "
            + "return a[1] - a[0] == a[2]; }",
    ];

    private static readonly string[] Functions =
    [
        "=> Gcd(x, y) == 2; static int Gcd(int a, int b) => b == 0 ? a : Gcd(b, a % b);",
        "{ while (y != 0) (x, y) = (y, x % y); return x == 1; }",
        "{ var n = x * 8 + y; "
            + "if (n < 2) return false; for (var d = 2; d * d <= n; d++) if (n % d == 0) return false; return true; }",
        "{ var p = 1; for (var i = 0; i < x; i++) p = p * 7 % 15; return p == y; }",
        "{ var n = 0; while (true) { if (x == 0) break; x &= x - 1; n++; } return n == y; }",
        "{ var total = 0; void Add(int v) { if (v > 5) return; total += v; } Add(x); Add(y); return total == 5; }",
        "{ Order(ref x, ref y, out var gap); return gap == x; } "
            + "static void Order(ref int a, ref int b, out int gap) { if (a > b) (a, b) = (b, a); gap = b - a; }",
        "{ var (q, r) = Split(x + y); (int A, int B) t; t.A = q; t.B = r; t.A++; return t.A == t.B; } "
            + "static (int, byte) Split(int v) => (v / 3, (byte)(v % 3));",
        "=> Total(x, y, 1) == Scale(by: y, value: x) - Scale(1); "
            + "static int Total(params int[] all) => all.Sum(); "
            + "static int Scale(int value, int by = 3) => value * by;",
        "{ Func<int, int> Adder(int k) => v => v + k; var (f, g) = (Adder(x), Adder(2)); return f(g(1)) == y; }",
        "{ var k = 1; var q = Enumerable.Range(0, 4).Select(i => i * k); k = x; return q.Contains(y); }",
        "{ var q = Enumerable.Range(0, 8); for (var i = 0; i < 2; i++) { var k = x + i; q = q.Where(v => v != k); "
            + "} return q.Skip(y).Take(2).Sum() == 7; }",
        "=> Edges.All(e => (x >> e.A & 1) != (y >> e.B & 1)); "
            + "static readonly (int A, int B)[] Edges = [(0, 1), (1, 2), (2, 2)];",
        "=> Clauses.All(c => c.Any(l => (x >> Math.Abs(l) - 1 & 1) == 1 == l > 0)); "
            + "static readonly int[][] Clauses = [[1, -2], [2, 3], [-1, -3]];",
        "=> new[] { x, y, 3 }.Distinct().Count() == 3 && new HashSet<int> { x & 1, y & 1 }.Count == 1;",
        "=> new[] { 0, x }.Any(v => v == 0 || 1 / v > 0) "
            + "&& new[] { x, y }.Where(v => v > 0).Select((v, i) => 12 / v + i).Sum() > 6;",
        "=> Enumerable.Range(1, x).Aggregate(1, (p, i) => p * i % 11) "
            + "== new[] { x, y }.Zip([1, 2], (a, b) => a * b).Max();",
        "{ var sum = 0; "
            + "foreach (var (w, v) in new[] { (1, 2), (2, x), (4, y) }) { if (v == 7) break; sum += w * v; } "
            + "return sum == 8; }",
        "=> Fib(x + y) % 3 == 1; static int Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);",
        "{ System.Diagnostics.Debug.Assert(x + y < 15, \"Too large.\"); return x > y; }",
        "=> Half(x) == y; static int Half(int v) { ArgumentOutOfRangeException.ThrowIfNegative(v); return v / 2; }",
        "=> x.Twice() == y.Next; } "
            + "public static class Extended { public static int Twice(this int v) => 2 * v; "
            + "extension(int v) { public int Next => v + 1; }",
        "=> (new P(x, 1) + new P(2, y)).Norm() == 25; "
            + "record P(int X, int Y) { public static P operator +(P a, P b) => new(a.X + b.X, a.Y + b.Y); "
            + "public int Norm() => X * X + Y * Y; }",
    ];

    private static readonly string[] All = [.. Arithmetic, .. Patterns, .. Tables, .. Functions];
    private static readonly PredicateCases Compiled = new(All);

    public static TheoryData<string> Cases => [.. All];

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheOracleAgreesWithCSharp(string code) =>
        Assert.InRange(OracleAssert.AgreesWithMethod(Compiled[code], "F", code), 0.01, 0.99);
}
