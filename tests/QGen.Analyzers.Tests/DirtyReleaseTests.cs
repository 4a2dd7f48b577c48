namespace QGen.Analyzers.Tests;

public class DirtyReleaseTests
{
    private const string Callees = """
        Qubit? kept;
        [Operation] static void And(Qubit a, Qubit b, Qubit target) => CCNOT(a, b, target);
        [Operation] static void Maybe(int n, Qubit q) { if (n == 0) return; X(q); }
        static void Clear(Qubit q) => Reset(q);
        void ClearKept() => Reset(kept!);
        """;

    [Fact]
    public Task ReportsFlipsAndSuperpositions() => Verify.Lines("""
        using var {|QG2008:a|} = Qubit.Allocate(); X(a);
        using var {|QG2008:a|} = Qubit.Allocate(); H(a);
        using var {|QG2008:a|} = Qubit.Allocate(); H(a); Z(a); H(a);
        using var {|QG2008:a|} = Qubit.Allocate(); Ry(Math.PI / 3, a); T(a);
        using var {|QG2008:a|} = Qubit.Allocate(); Within(() => H(a), apply: () => Z(a));
        using var {|QG2008:a|} = Qubit.Allocate(); X(a); H(a); Controlled(qs, () => X(a));
        using var {|QG2008:a|} = Qubit.Allocate(); M(a); X(a);
        using var {|QG2008:a|} = Qubit.Allocate(); H(a); M(a); CNOT(a, q);
        using var {|QG2008:a|} = Qubit.Allocate(); if (flag) X(a); else Y(a);
        using var {|QG2008:a|} = Qubit.Allocate(); X(a); if (flag) return; X(a);
        var {|QG2008:a|} = Qubit.Allocate(); X(a); a.Dispose();
        using (var {|QG2008:r|} = Register.Allocate(3)) { XorConstant(4, r); }
        using var {|QG2008:r|} = Register.Allocate(n); foreach (var each in r) H(each);
        using var {|QG2008:r|} = Register.Allocate(3); ApplyToEach(H, r); M(r[0]); M(r[2]);
        using var {|QG2008:r|} = Register.Allocate(2); H(r[0]); CNOT(r[0], r[1]); M(r[0]);
        new Simulator().Run(() => { using var {|QG2008:a|} = Qubit.Allocate(); H(a); });
        using var {|QG2008:a|} = Qubit.Allocate(); Named("flip", () => X(a));
        while (flag) { using var {|QG2008:a|} = Qubit.Allocate(); X(a); }
        Adjoint(() => { using var {|QG2008:a|} = Qubit.Allocate(); H(a); });
        """);

    [Fact]
    public Task AcceptsWhatNoiseHasDirtied() => Verify.Lines("""
        using var a = Qubit.Allocate(); Noise.BitFlip(1, a);
        using var a = Qubit.Allocate(); X(a); Noise.AmplitudeDamping(1, a);
        using var a = Qubit.Allocate(); CNOT(q, a); Noise.BitFlip(0.1, q); CNOT(q, a);
        using var a = Qubit.Allocate(); Within(() => CNOT(q, a), apply: () => Noise.Depolarize(0.1, [q, a]));
        using var r = Register.Allocate(2); Noise.BitFlip(0.1, r[0]); CNOT(r[0], r[1]);
        using var a = Qubit.Allocate(); H(a); Noise.Measure(new(0.1), a);
        using var a = Qubit.Allocate(); H(a); M(a); Noise.BitFlip(0.1, a);
        """);

    [Fact]
    public Task ReportsWhatIsComputedAndNeverUncomputed() => Verify.Lines(
        """
        using var {|QG2008:a|} = Qubit.Allocate(); CNOT(q, a); CZ(a, t);
        using var {|QG2008:a|} = Qubit.Allocate(); H(q); CCNOT(q, qs[^1], a); CNOT(a, t);
        using var {|QG2008:a|} = Qubit.Allocate(); CNOT(q, a); CNOT(t, a); Z(a); CNOT(t, a);
        using var {|QG2008:a|} = Qubit.Allocate(); CNOT(q, a); X(q); CNOT(q, a);
        using var {|QG2008:a|} = Qubit.Allocate(); Controlled(qs, () => X(a)); Z(a);
        using var {|QG2008:a|} = Qubit.Allocate(); ControlledOnInteger(n, qs, () => X(a)); Z(a);
        using var {|QG2008:a|} = Qubit.Allocate(); foreach (var each in qs) CNOT(each, a); Rz(angles[0], a);
        using var {|QG2008:r|} = Register.Allocate(qs.Length); for (var i = 0; i < qs.Length; i++) CNOT(qs[i], r[i]);
        using var {|QG2008:a|} = Qubit.Allocate(); And(q, t, a); Z(a);
        using var {|QG2008:a|} = Qubit.Allocate(); SWAP(q, a);
        using var {|QG2008:a|} = Qubit.Allocate(); CY(q, a); Rzz(0.3, a, t);
        using var {|QG2008:a|} = Qubit.Allocate(); HControlled(q, a);
        using var {|QG2008:a|} = Qubit.Allocate(); Within(() => CNOT(q, a), apply: () => CNOT(t, q));
        using var {|QG2008:a|} = Qubit.Borrow(); CNOT(a, t); CNOT(q, a); CNOT(a, t);
        """,
        Callees);

    [Fact]
    public Task ReportsAControlThatChangesBeforeTheUncomputation() => Verify.Lines(
        """
        using var {|QG2008:a|} = Qubit.Allocate(); CNOT(q, a); H(q); CNOT(q, a);
        using var {|QG2008:a|} = Qubit.Allocate(); CCNOT(q, t, a); Ry(0.8, t); CCNOT(q, t, a);
        using var {|QG2008:a|} = Qubit.Allocate(); Within(() => And(q, t, a), apply: () => SX(q));
        using var {|QG2008:a|} = Qubit.Allocate(); CNOT(q, a); HControlled(t, q); CNOT(q, a);
        using var {|QG2008:a|} = Qubit.Allocate(); CNOT(qs[0], a); SWAP(qs[0], qs[1]); CNOT(qs[0], a);
        using var {|QG2008:a|} = Qubit.Allocate(); Within(() => Controlled(qs[..2], () => X(a)), apply: () => H(qs[1]));
        using var {|QG2008:r|} = Register.Allocate(qs.Length); Within(() => { for (var i = 0; i < qs.Length; i++) CNOT(qs[i], r[i]); }, apply: () => ApplyToEach(H, qs));
        using var a = Qubit.Allocate(); CNOT(q, a); H(q); H(q); CNOT(q, a);
        using var a = Qubit.Allocate(); CNOT(q, a); Within(() => H(q), apply: () => X(q)); T(q); CNOT(q, a);
        using var a = Qubit.Allocate(); CNOT(q, a); Ry(angles[0], q); CNOT(q, a);
        """,
        Callees);

    [Fact]
    public Task AcceptsCleanReleases() => Verify.Lines(
        """
        using var a = Qubit.Allocate(); X(a); X(a); H(a); S(a); SAdjoint(a); H(a); Rx(2 * Math.PI, a); Z(a); SX(a); SX(a); Y(a);
        using var a = Qubit.Allocate(); H(a); M(a);
        using var a = Qubit.Allocate(); Rzz(0.3, q, a); CY(q, a); CY(q, a); Rzz(0.3, a, t);
        using var a = Qubit.Allocate(); H(a); MResetX(a); ISWAP(q, a); ISWAPAdjoint(q, a);
        using var a = Qubit.Allocate(); H(a); Measure(Pauli.X, a);
        using var a = Qubit.Allocate(); H(a); CNOT(a, q); Reset(a);
        using var r = Register.Allocate(n); ApplyToEach(H, r); MeasureInteger(r);
        using var r = Register.Allocate(n); for (var i = 0; i < n; i++) H(r[i]); foreach (var each in r.Reversed()) M(each);
        using var r = Register.Allocate(n); foreach (var each in r) X(each); for (var i = n - 1; i >= 0; i--) X(r[i]);
        using var r = Register.Allocate(n); X(r[0]); Reset(r[^1]);
        using var a = Qubit.Allocate(); Within(() => { X(a); H(a); }, apply: () => Controlled(qs, () => X(a)));
        using var a = Qubit.Allocate(); Controlled(t, () => Within(() => CNOT(q, a), apply: () => S(a)));
        using var a = Qubit.Allocate(); And(q, t, a); Z(a); AndAdjoint(q, t, a);
        using var a = Qubit.Allocate(); CNOT(q, a); CNOT(t, a); CNOT(q, t); CNOT(t, a);
        using var a = Qubit.Allocate(); foreach (var each in qs) CNOT(each, a); Z(a); foreach (var each in qs.Reversed()) CNOT(each, a);
        using var a = Qubit.Allocate(); H(a); T(a); Adjoint(() => { H(a); T(a); });
        using var a = Qubit.Allocate(); using var b = Qubit.Allocate(); CNOT(a, b); Controlled(a, () => H(b));
        using var a = Qubit.Allocate(); Reset(q); CNOT(q, a);
        using var a = Qubit.Allocate(); Clear(q); CNOT(q, a); H(a); Clear(a);
        using var a = Qubit.Borrow(); CNOT(a, t); CNOT(q, a); CNOT(a, t); CNOT(q, a);
        using var a = Qubit.Allocate(); X(a); throw new InvalidOperationException();
        """,
        Callees);

    [Fact]
    public Task StaysSilentOnWhatItCannotProve() => Verify.Lines(
        """
        using var a = Qubit.Allocate(); Ry(angles[0], a);
        using var a = Qubit.Allocate(); if (flag) X(a); Z(q); if (flag) X(a);
        using var a = Qubit.Allocate(); for (var i = 0; i < n; i++) X(a);
        using var a = Qubit.Allocate(); CNOT(qs[0], a); CNOT(qs[n], a);
        using var a = Qubit.Allocate(); X(a); Maybe(n, a);
        using var a = Qubit.Allocate(); H(a); if (M(a) == Result.One) X(a);
        using var a = Qubit.Allocate(); CNOT(q, a); If(M(q), () => X(a));
        using var a = Qubit.Allocate(); CNOT(q, a); if (M(q) == Result.Zero) return; X(a);
        using var a = Qubit.Allocate(); CNOT(q, a); if (M(q) == Result.One) throw new InvalidOperationException();
        using var a = Qubit.Allocate(); Inspect.AssertProbability(q, Result.Zero, 1); CNOT(q, a);
        using var a = Qubit.Allocate(); kept = a; X(a); ClearKept(); kept = null;
        using var a = Qubit.Allocate(); Action clear = () => Reset(a); X(a); clear();
        using var a = Qubit.Allocate(); Action clear = Undo; X(a); clear(); void Undo() => X(a);
        using var a = Qubit.Allocate(); try { X(a); return; } finally { X(a); }
        using var a = Qubit.Allocate(); X(a); switch (n) { case 0: X(a); break; default: Reset(a); break; }
        using var a = Qubit.Allocate(); X(a); _ = flag && MResetZ(a) == Result.One;
        using var a = Qubit.Allocate(); again: X(a); if (++n < 2) goto again;
        using var a = Qubit.Allocate(); Action work = () => { using var b = Qubit.Allocate(); X(b); CNOT(a, b); };
        using var r = Register.Allocate(2); X(r[0]); Reset(r.First());
        using var r = Register.Allocate(n); X(r[0]); for (var i = 1; i < n; i++) SWAP(r[i - 1], r[i]); Reset(r[n - 1]);
        """,
        Callees);
}
