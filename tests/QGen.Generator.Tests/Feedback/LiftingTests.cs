namespace QGen.Generator.Tests.Feedback;

public class LiftingTests
{
    private static readonly string[] Branches =
    [
        "var (l, r) = (Differ(a, b), Differ(b, c)); if (l == One && r == One) X(b); else if (l == One) X(a); else if (r == One) X(c);",
        "if (M(a) == One && M(b) == One || M(c) == Zero) X(a); else Z(a);",
        "if (M(a) == M(b)) X(c); if (M(a).Equals(M(c))) Y(c);",
        "var parity = false; for (var i = 0; i < 40; i++) parity ^= M(qs[i % 3]) == One; if (parity) X(a);",
        "switch (MeasureInteger(qs)) { case 0: break; case 1 or 2: X(a); break; case > 5 when M(a) == One: X(b); return; default: Z(c); break; } H(a);",
        "var f = M(a) == One ? Fault.Flip : M(b) == One ? Fault.Phase : Fault.None; switch (f) { default: H(a); break; case Fault.Flip: X(c); break; case Fault.Phase: Z(c); break; }",
        "var k = (M(a) == One, M(b) == One) switch { (true, true) => 1, (true, _) => 0, (_, true) => 2, _ => -1 }; if (k >= 0) X(qs[k]);",
        "var v = MeasureInteger(qs); if (v is 1 or (> 3 and not 6)) X(a);",
        "var v = MeasureInteger(qs[..1]); Rx(v switch { 0 => 0.1, 1 => 0.2, _ => throw new InvalidOperationException() }, a);",
        "if (M(a) == One) return; X(b); if (M(b) == One) { Y(b); return; } Z(b);",
        "using var t = Qubit.Allocate(); if (M(a) == One) return; using var u = Qubit.Allocate(); CNOT(t, u); if (M(b) == One) return; X(c);",
        "using (var t = Qubit.Allocate()) { if (M(a) == One) return; CZ(t, a); } X(b);",
        "Qubit t; if (M(a) == One) t = b; else t = c; X(t);",
        "var name = M(a) == One ? \"up\" : \"down\"; Rx(name.Length, b);",
        "switch (n) { case 3: if (M(a) == One) break; X(a); break; default: Y(a); break; } H(a);",
        "object o = n; if (o is not int k) { if (M(a) == One) return; else return; } Rx(k, a);",
        "If(M(a), () => X(b), () => Z(b)); var r = M(b); if (r == One) If(M(c), () => Y(a));",
    ];

    private static readonly string[] Loops =
    [
        "do { H(a); } while (MResetZ(a) == One);",
        "var done = false; while (!done) { H(a); done = M(a) == One; }",
        "var r = M(a); while (r == One) { X(a); r = M(a); }",
        "var tries = 0; while (true) { tries++; if (M(a) == One) break; X(b); } Rx(tries, c);",
        "for (var i = 0; ; i++) { if (M(a) == One) continue; Rz(i, b); if (M(b) == One) break; }",
        "var ones = 0; while (ones < 3) { if (M(a) == One) ones++; else ones = 0; }",
        "for (var i = 0; i < 200; i++) { if (M(a) == One) break; Rx(i, a); }",
        "int i; for (i = 0; i < n && M(a) == One; i++) X(qs[i]); Ry(i, a);",
        "var k = MeasureInteger(qs); for (var i = 0; i < k; i++) { T(a); M(a); }",
        "foreach (var q in qs) { if (M(q) == One) continue; X(q); if (M(q) == One) break; Z(q); }",
        "do { do { H(a); if (M(c) == One && M(b) == One) return; } while (M(a) == One); X(b); } while (M(b) == One); Y(c);",
        "Result previous, latest = M(a); do { previous = latest; latest = M(a); } while (previous != latest); if (latest == One) X(b);",
        "var state = 0; do { X(qs[state]); state = (state + 1) % 3; } while (M(a) == One);",
        "var x = 0; var y = 1; while (M(a) == One) (x, y) = (y, x + y); Rx(x, a);",
        "var i = 0; var late = 0; while (M(a) == One) { if (++i == 2) late = 7; } Rx(late, a);",
        "Result[] rs; do { rs = MeasureEach(qs); } while (rs[0] == One); if (rs[1] == One) X(a);",
        "while (true) { using var t = Qubit.Allocate(); H(t); if (M(t) == One) return; X(a); }",
        "do { unitary(qs); } while (M(a) == One);",
        "var k = MeasureInteger(qs); while (k > 0) { if ((k & 1) == 1) X(a); k >>= 1; }",
        "while (M(a) == One) { switch (MeasureInteger(qs[1..])) { case 0: continue; case 1: return; case 2: X(a); break; } Y(a); }",
    ];

    private static readonly string[] Arithmetic =
    [
        "var known = 0.0; for (var i = 0; i < 30; i++) { R1(-Math.PI * known, a); var one = M(a) == One; known = (known + (one ? 1 : 0)) / 2; }",
        "var k = 0L; for (var j = 0; j < 30; j++) { R1Frac(-k, j, a); R1FracControlledAdjoint(b, 5 * k, j - 1, a); if (M(a) == One) k |= 1L << j; }",
        "var x = int.MaxValue - 20; for (var i = 0; i < 20; i++) x = x * 3 + (int)MeasureInteger(qs); Rx(x, a); Rx(x / 7, a); Rx(x % 7, a); Rx(x >> 33, a);",
        "byte x = 250; sbyte y = -120; for (var i = 0; i < 9; i++) { x += (byte)MeasureInteger(qs); y -= (sbyte)MeasureInteger(qs); x <<= 1; } Rx(x, a); Rx(y, a); Rx(~x, a);",
        "var u = 0UL; for (var i = 0; i < 9; i++) u = u * 1000003 - (ulong)MeasureInteger(qs); Rx(u, a); Rx((uint)u, a); Rx(System.Numerics.BitOperations.PopCount(u), a);",
        "var f = 0.1f; for (var i = 0; i < 9; i++) f = f * 1.7f + (int)MeasureInteger(qs) % 3 * 0.4 > 0.7 ? f + 0.3f : f / 3; Rx(f, a);",
        "var d = 1.0; for (var i = 0; i < 9; i++) d *= MeasureInteger(qs) * 9.5 - 30; Rx((int)d, a); Rx((byte)d, a); Rx((uint)d, a); Rx((long)d, a);",
        "var v = MeasureInteger(qs); Rx(Math.Sin(v) + Math.Pow(2, -v) + Math.Sqrt(v) + Math.ScaleB(v, -n) + Math.Max(v, 2) + Math.Abs(3 - v), a);",
        "var x = (int)MeasureInteger(qs) * 2; var y = x++ + x; var z = --x * (x += 2); Rx(x + 10 * y + 100 * z, a);",
        "var v = MeasureInteger(qs); if (v != 0 && 6 / v == 2) X(a); Rx(Convert.ToInt32(v > 2), a);",
        "var t = 0.0; while (M(a) == One) t += 0.3; U3(t, 0.1, -t, a); R(Pauli.Y, t, b); Exp([Pauli.X, Pauli.Z], t, qs[1..]); RzControlledAdjoint(a, t, b); Rzz(t, a, b); GlobalPhase(t);",
        "var t = 0.0; while (M(a) == One) t += 0.3; Within(() => Rx(t, a), apply: () => Controlled(a, () => Rz(2 * t, b))); Adjoint(() => { Ry(t, c); S(c); }); ApplyToEach(q => Rz(t, q), qs);",
        "var v = MeasureInteger(qs); checked { v += 2; } Rx(unchecked((int)0xFFFFFFFF + v), a);",
    ];

    private static readonly string[] Calls =
    [
        "Rx(Tries(a), b); if (Coin(b)) X(c);",
        "var (low, high) = Pair(qs); if (low == One) Rx(high, a); var both = Pair(qs); if (both.High > 1) X(a);",
        "var t = 0.0; while (Coin(a)) t += 0.3; Turn(t, b); Controlled(a, () => Turn(t, c));",
        "X(qs[Classify(qs)]); var (flag, k) = Either(qs); if (flag) Y(qs[k]);",
        "Correct(Syndrome(qs), qs); var s = Syndrome(qs); Rx(Weight(s), a); s[0] = !s[1]; Correct(s, qs);",
        "X(qs[Table[MeasureInteger(qs)]]); Z(qs[Decode(M(a) == One, Peek(b))]); Rx(Foreign(0), a);",
        "while (Peek(a)) Fix(M(b), c);",
        "Clear(qs[Classify(qs)]); Clear(fault: Fault.Flip, q: a); X(Pick(a, b, c)); Retry(a, n);",
        "var device = new Device(0.3); while (!device.Probe(a)) { }",
        "var count = 0; bool Attempt(Qubit q) { count++; return M(q) == One; } while (!Attempt(a)) { } Rx(count, b);",
        "static int Bit(Result r) => r == One ? 1 : 0; var sum = 0; for (var i = 0; i < 30; i++) sum += Bit(M(a)); if (sum > 15) X(b);",
        "var r = Zero; Within(() => H(a), apply: () => { while (M(b) == One) r = M(c); }); Named(\"Fix\", () => { if (r == Zero) return; X(a); });",
        "var flag = M(a) == One; Within(() => { if (flag) X(b); }, apply: () => T(b)); Controlled(c, () => { if (!flag) Y(b); });",
    ];

    private static readonly string[] Containers =
    [
        "var s = new Result[n]; for (var i = 0; i < s.Length; i++) s[i] = M(qs[i]); foreach (var r in s) if (r == One) X(a);",
        "int[] votes = { 0, 0 }; for (var i = 0; i < 20; i++) votes[M(a) == One ? 1 : 0]++; if (votes[1] > votes[0]) X(b);",
        "var h = new bool[4, 2]; for (var t = 0; t < 4; t++) for (var i = 0; i < 2; i++) h[t, i] = Coin(qs[i]); if (h[3, 1] != h[0, 0]) X(c);",
        "var h = new bool[n][]; for (var t = 0; t < n; t++) h[t] = Syndrome(qs); if (h[0][1] ^ h[2][0]) X(c);",
        "var v = new int[2]; while (M(a) == One) v[v[0] & 1]++; var m = 0; while (M(a) == One) H(qs[m++ & 1]); Rx(v[1], a);",
        "var seen = new int[3]; while (M(a) == One) seen[1] += 2; bool[] both = [seen[1] > 2, Coin(b)]; Correct(both, qs);",
        "if (MeasureEach(qs).Count(r => r == One) >= 2) X(a);",
        "var rs = new List<Result>(); foreach (var q in qs) rs.Add(M(q)); if (rs[1] == One) X(a);",
        "var log = new List<bool>(); while (M(a) == One) { log.Add(Coin(b)); X(c); } var text = string.Join(\",\", log);",
        "var t = 0L; while (M(a) == One) t += MeasureInteger(qs); var report = new Report(t, t > 2); var text = $\"{t} {nameof(t)} {report.Flag}\"; X(a);",
        "var v = MeasureInteger(qs); Rx(new { v }.v + new[] { (v, n) }.Max(pair => pair.v) + $\"{v * 5}\".Length, a);",
        "ReadOnlySpan<double> angles = [0.1, 0.2]; var first = angles[0]; if (M(a) == One) Rx(first, b);",
    ];

    private static readonly FeedbackCases Cases = new([.. Branches, .. Loops, .. Arithmetic, .. Calls, .. Containers], loopsFirst: true);

    public static TheoryData<string> Bodies => Cases.All;

    [Theory]
    [MemberData(nameof(Bodies))]
    public void TheCircuitDoesWhatTheBodyDoes(string body)
    {
        var (program, circuit) = Cases.Build(body);
        FeedbackAssert.DoTheSame(program, circuit, scripts: 40);
    }
}
