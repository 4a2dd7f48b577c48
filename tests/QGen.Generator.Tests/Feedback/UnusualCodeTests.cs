namespace QGen.Generator.Tests.Feedback;

/// <summary>The lifted form of any C# must compile, and give the right circuit whether or not it can be used.</summary>
public class UnusualCodeTests
{
    private static readonly FeedbackCases Cases = new(
    [
        "var k = (int)MeasureInteger(qs); ref var alias = ref k; alias++; Rx(k, a);",
        "var k = (int)MeasureInteger(qs); int.TryParse(\"5\", out var j); Math.DivRem(k, 3, out k); Rx(k + j, a);",
        "var k = (int)MeasureInteger(qs); Span<int> s = stackalloc int[2]; s[0] = k; if (M(a) == One) s[1] = 2; Rx(s[0] + s[1], a);",
        "var r = M(a); if (r == One) goto end; X(b); end: H(b);",
        "int? k = M(a) == One ? 3 : null; Rx(k ?? 1, a); k ??= 2; Rx(k.Value, a); if (k is { } v and > 2) Ry(v, a);",
        "var t = (x: 1, y: M(a) == One); t.x = 4; if (t.y) Rx(t.x, a); var (u, _) = t; Rx(u, a);",
        "var t = (M(a), M(b)); if (t == (One, One)) X(c); var (x, (y, z)) = (1, (M(a), 2.5)); if (y == One) Rx(x + z, a);",
        "var d = new Dictionary<int, double> { [0] = 0.1, [1] = 0.2 }; if (d.TryGetValue((int)MeasureInteger(qs), out var angle)) Rx(angle, a);",
        "if (MeasureInteger(qs) is var v && v > 2) Rx(v, a); switch (v) { case var w when w > 5: X(a); break; }",
        "var k = (int)MeasureInteger(qs); foreach (var x in from i in new[] { 1, 2, 3 } where i < k let j = i + k select new { i, j, k }) Rx(x.j * x.k, a);",
        "var k = (int)MeasureInteger(qs); Func<int, int> f = x => x + k++; Rx(f(1) + f(2), a); Rx(k, a);",
        "var k = 0; void Bump() => k++; Action bump = Bump; if (M(a) == One) Bump(); bump(); Rx(k, a);",
        "Set(); int k; void Set() { k = (int)MeasureInteger(qs); } Rx(k, a);",
        "switch (n) { case 1: int k; k = 1; Rx(k, a); break; case 3: k = (int)MeasureInteger(qs); Rx(k, a); break; }",
        "switch (M(a) == One ? \"x\" : \"y\") { case \"x\": X(a); break; default: Y(a); break; }",
        "switch (MeasureInteger(qs)) { case 1: default: X(a); break; case > 0: Y(a); break; }",
        "var k = (int)MeasureInteger(qs); try { if (k > 3) throw new FormatException(); X(a); } catch (FormatException) when (k > 0) { Y(a); }",
        "var k = (int)MeasureInteger(qs); try { if (k > 3) return; } finally { Rx(k, a); } X(b);",
        "var gate = new object(); lock (gate) { if (M(a) == One) X(b); } using (new System.IO.MemoryStream()) if (M(a) == One) return; Y(b);",
        "var k = (int)MeasureInteger(qs); unsafe { var p = &k; Rx(*p, a); }",
        "dynamic d = MeasureInteger(qs); double angle = d + 1; Rx(angle, a);",
        "var k = (int)MeasureInteger(qs); var text = $\"\"\"{k,3:D2} {(k > 2 ? $\"{k}\" : nameof(k))}\"\"\"; Rx(text.Length, a);",
        "var big = MeasureBigInteger(qs); big *= big; Rx((double)big, a); decimal m = (decimal)big / 4; Rx((double)m, a); var letter = (char)('a' + (int)m); Rx(letter++, a);",
        "var rs = MeasureEach(qs); if (rs is [var first, .., var last] && first == last) X(a); if (rs[^1] == One) Y(a); Result[] part = [.. rs[1..], One]; if (part[0] == One) Z(a);",
        "var bits = new bool[3]; bits[0] = M(a) == One; Array.Reverse(bits); if (bits[2]) X(b); bits.AsSpan().Clear(); if (bits[2]) Y(b);",
        "var bits = new int[2]; var same = bits; same[0] = (int)MeasureInteger(qs); Rx(bits[0], a); ref var cell = ref bits[1]; cell = 3; Rx(same[1], a);",
        "var points = new (int X, int Y)[2]; points[0].X = (int)MeasureInteger(qs); Rx(points[0].X, a); points[1] = (1, points[0].X); Rx(points[1].Y, a);",
        "var p = new System.Numerics.Vector2(1, 2); if (M(a) == One) p.X = 5; Rx(p.X, a);",
        "foreach (var (i, r) in MeasureEach(qs).Index()) { if (r == One) break; X(qs[i]); } foreach (long v in new[] { (int)MeasureInteger(qs) }) Rx(v, a);",
        "for (var (i, go) = (0, true); go && i < 3; i++, go = M(a) == One) X(qs[i]);",
        "for (int i = 0, j = 2; i < j; i++, j--) { if (M(qs[i]) == One) continue; Rx(j, a); }",
        "var flow = M(a); var operand = flow == One; var exit = 0; var _ = 1; var @class = operand ? _ : exit; Rx(@class, a);",
        "_ = M(a) == One; _ = Coin(a); Coin(a); (_, var k) = Pair(qs); Rx(k, a);",
        "const int Limit = 2; var k = 0; do { k++; } while (k < Limit && Coin(a)); Rx(k, a);",
        "T Same<T>(T x) => x; static IEnumerable<int> Up(int k) { for (var i = 0; i < k; i++) yield return i; } foreach (var i in Up(Same((int)MeasureInteger(qs)))) Rx(i, a);",
        "int Depth(int left, params int[] extra) => left == 0 || M(a) == Zero ? extra.Length : 1 + Depth(left - 1); Rx(Depth(3, 1, 2), a);",
        "using var t = Qubit.Allocate(); Late(); if (M(a) == One) return; Late(); void Late() => H(a);",
        "Early(); using var t = Qubit.Allocate(); if (M(a) == One) return; X(b); void Early() { if (M(b) == One) X(a); }",
        "var t = Qubit.Allocate(); if (M(a) == One) { CZ(t, a); t.Dispose(); } else { t.Dispose(); } n += (int)MeasureInteger(qs); qs = qs[(n & 1)..]; X(qs[0]);",
        "Device? device = M(a) == One ? new(0.2) : null; device?.Probe(b); if (device?.Probe(c) == true) X(a);",
        "var report = new Report(MeasureInteger(qs), true); var other = report with { Flag = Coin(a) }; var (v, flag) = other; if (flag) Rx(v, a);",
        "var k = (int)MeasureInteger(qs); R1Frac(k, 3, a); ControlledOnInteger(k & 1, b, () => X(a)); using var more = Register.Allocate(k & 1);",
        "var k = (int)MeasureInteger(qs); nint wide = k; var u = (uint)k >>> 1; var f = (float)(long)k; Rx(-u + wide + f + +k, a); Rx((Fault)k is Fault.Flip or Fault.Phase ? 1 : 0, a);",
        "var k = (int)MeasureInteger(qs); System.Linq.Expressions.Expression<Func<int>> tree = () => k + 1; Rx(tree.Compile()(), a);",
        "var k = (int)MeasureInteger(qs); Console.Out.Write(new string(' ', k % 1)); System.Diagnostics.Debug.Assert(k >= 0); ArgumentOutOfRangeException.ThrowIfNegative(k); Rx(k, a);",
        "int k; if (M(a) == One && (k = (int)MeasureInteger(qs)) > 2) Rx(k, a); Qubit[] pair = [a, Coin(a) ? b : c]; CNOT(pair[0], pair[1]);",
        "var k = 0; Within(() => H(a), apply: delegate { if (M(b) == One) k = 2; }); Named(\"Turn\", () => Rx(k, a)); Adjoint(() => { for (var i = 0; i < k; i++) Turn(i + k, a); });",
    ],
    loopsFirst: false);

    public static TheoryData<string> Bodies => Cases.All;

    [Theory]
    [MemberData(nameof(Bodies))]
    public void TheCircuitDoesWhatTheBodyDoes(string body)
    {
        var (program, circuit) = Cases.Build(body);
        FeedbackAssert.DoTheSame(program, circuit, scripts: 30);
    }
}
