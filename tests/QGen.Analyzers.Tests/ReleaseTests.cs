namespace QGen.Analyzers.Tests;

public class ReleaseTests
{
    private const string Helpers = """
        Qubit? kept;
        static void Prepare(Qubit q) => Z(q);
        void Keep(Qubit q) => kept = q;
        static string Name(Qubit q) => q.ToString();
        [System.Diagnostics.CodeAnalysis.DoesNotReturn] static void Fail() => throw new InvalidOperationException();
        """;

    [Fact]
    public Task ReportsQubitsThatAreNotReleased() => Verify.Lines(
        """
        var {|QG2001:a|} = Qubit.Allocate(); H(a); M(a);
        var {|QG2001:r|} = Register.Allocate(n); foreach (var each in r[1..]) H(each);
        var {|QG2001:a|} = Qubit.Borrow(); Prepare(a); Controlled(a, () => X(q));
        H({|QG2001:Qubit.Allocate()|}); {|QG2001:Register.Allocate(2)|}; var first = {|QG2001:Register.Allocate(2)|}[0];
        var {|QG2001:a|} = Qubit.Allocate(); if (flag) return; a.Dispose();
        var {|QG2001:a|} = Qubit.Allocate(); if (flag) a.Dispose();
        var {|QG2001:a|} = Qubit.Allocate(); if (flag) { a.Dispose(); return; } if (n > 0) return; a.Dispose();
        for (var i = 0; i < n; i++) { var {|QG2001:a|} = Qubit.Allocate(); if (flag) continue; a.Dispose(); }
        new Simulator().Run(() => { var {|QG2001:a|} = Qubit.Allocate(); if (flag) return; a.Dispose(); });
        Work(); void Work() { var {|QG2001:r|} = Register.Allocate(2); if (flag) return; r.Dispose(); }
        Qubit a; a = {|QG2001:Qubit.Allocate()|}; Z(a);
        """,
        Helpers);

    [Fact]
    public Task AcceptsEveryWayOfReleasingOrHandingOver() => Verify.Lines(
        """
        using var a = Qubit.Allocate(); using (var r = Register.Allocate(2)) { if (flag) return; } using (Qubit.Allocate()) { }
        var a = Qubit.Allocate(); try { if (flag) return; Z(a); } finally { a.Dispose(); }
        var a = Qubit.Allocate(); using (a) { if (flag) return; Z(a); }
        var r = Register.Allocate(2); using var held = r; if (flag) return; Z(r[0]);
        var a = Qubit.Allocate(); if (flag) a.Dispose(); else a?.Dispose();
        var a = Qubit.Allocate(); if (flag) a.Dispose(); Z(q); if (!flag) a.Dispose();
        var a = Qubit.Allocate(); var same = a; same.Dispose();
        var a = Qubit.Allocate(); if (flag) throw new ArgumentException(); a.Dispose();
        var a = Qubit.Allocate(); if (flag) { Fail(); return; } a.Dispose();
        var a = Qubit.Allocate(); while (true) { if (M(q) == Result.One) { a.Dispose(); return; } }
        var a = Qubit.Allocate(); try { a.Dispose(); } catch (QuantumException) { }
        var a = Qubit.Allocate(); var done = false; try { Z(a); a.Dispose(); done = true; } finally { if (!done) a.Dispose(); }
        kept = Qubit.Allocate(); Keep(Qubit.Allocate()); List<Qubit> all = []; all.Add(Qubit.Allocate());
        Qubit[] all = [Qubit.Allocate(), Qubit.Allocate()]; foreach (var each in all) each.Dispose();
        Register all = [Qubit.Allocate(), Qubit.Allocate()]; foreach (var each in all) each.Dispose();
        var all = Enumerable.Range(0, n).Select(_ => Qubit.Allocate()).ToList(); all.ForEach(each => each.Dispose());
        var a = Qubit.Allocate(); Action release = a.Dispose; var b = Qubit.Allocate(); Free(); void Free() => b.Dispose();
        using var a = flag ? Qubit.Allocate() : Qubit.Borrow();
        Qubit? a = null; if (flag) a = Qubit.Allocate(); a?.Dispose();
        Make().Dispose(); static Register Make() { var r = Register.Allocate(2); return r; }
        for (var i = 0; i < n; i++) { var a = Qubit.Allocate(); Z(a); a.Dispose(); }
        """,
        Helpers);

    [Fact]
    public Task ReportsASecondRelease() => Verify.Lines("""
        var a = Qubit.Allocate(); a.Dispose(); {|QG2002:a.Dispose()|};
        using var a = Qubit.Allocate(); {|QG2002:a.Dispose()|};
        using (var r = Register.Allocate(2)) { if (flag) {|QG2002:r.Dispose()|}; }
        var a = Qubit.Allocate(); if (flag) a.Dispose(); {|QG2002:a.Dispose()|};
        var a = Qubit.Allocate(); var same = a; same.Dispose(); if (flag) {|QG2002:a.Dispose()|};
        using var a = Qubit.Allocate(); using var {|QG2002:same = a|};
        using var a = Qubit.Allocate(); {|QG2002:a.Dispose()|}; Z(a);
        """);

    [Fact]
    public Task ReportsUseAfterRelease() => Verify.Lines(
        """
        var a = Qubit.Allocate(); a.Dispose(); H({|QG2004:a|}); X(a);
        var r = Register.Allocate(2); var low = r[0]; r.Dispose(); if (flag) M({|QG2004:low|});
        var a = Qubit.Allocate(); if (flag) a.Dispose(); Prepare({|QG2004:a|});
        var a = Qubit.Allocate(); using (a) { Z(a); } Controlled([q, {|QG2004:a|}], () => X(t));
        var a = Qubit.Allocate(); a.Dispose(); Adjoint(() => S({|QG2004:a|}));
        Qubit outer; using (var a = Qubit.Allocate()) { outer = a; } H({|QG2004:outer|});
        Action later; using (var a = Qubit.Allocate()) { later = () => Z(a); } {|QG2004:later|}();
        Make(); static Qubit Make() { var a = Qubit.Allocate(); a.Dispose(); return {|QG2004:a|}; }
        """,
        Helpers);

    [Fact]
    public Task AcceptsWhatOnlyLooksLikeUseAfterRelease() => Verify.Lines(
        """
        var r = Register.Allocate(2); r.Dispose(); Console.WriteLine($"{r.Length} {r} {Name(r[0])}");
        var a = Qubit.Allocate(); if (flag) a.Dispose(); if (!flag) { Z(a); a.Dispose(); }
        var a = Qubit.Allocate(); if (flag) a.Dispose(); if (flag) throw new ArgumentException(); Z(a); a.Dispose();
        var a = Qubit.Allocate(); a.Dispose(); a = Qubit.Allocate(); Z(a); a.Dispose();
        var a = Qubit.Allocate(); Register both = [a, q]; a.Dispose(); H(both[1]); H(flag ? q : a);
        Qubit current; using (var a = Qubit.Allocate()) { current = a; Z(current); } current = q; H(current);
        var a = Qubit.Allocate(); Use(); a.Dispose(); void Use() => Z(a);
        """,
        Helpers);

    [Fact]
    public Task ReportsAReleaseByCodeThatDoesNotOwn() => Verify.Lines("""
        {|QG2003?:q|}.Dispose();
        using ({|QG2003?:qs|}) { } using var held = {|QG2003?:t|};
        var alias = q; {|QG2003?:alias|}?.Dispose();
        {|QG2003:qs[0]|}.Dispose(); foreach (var each in qs) {|QG2003:each|}.Dispose();
        using var r = Register.Allocate(3); {|QG2003:r[1..]|}.Dispose();
        var r = Register.Allocate(3); {|QG2003:r[^1]|}.Dispose();
        using var r = {|QG2003:Register.Allocate(3).Reversed()|};
        using Register r = {|QG2003:Qubit.Allocate()|};
        var a = Qubit.Allocate(); using Register both = {|QG2003:[a, q]|};
        var a = Qubit.Allocate(); Free(a); static void Free(Qubit lent) => {|QG2003?:lent|}.Dispose();
        Unitary u = xs => {|QG2003:xs|}.Dispose();
        """);

    [Fact]
    public Task LetsATypeOwnQubits() => Verify.Members("""
        sealed class Holder(Qubit q) : IDisposable { readonly Register work = Register.Allocate(2); public void Dispose() { q.Dispose(); work.Dispose(); } }
        static void Use() { using var holder = new Holder(Qubit.Allocate()); }
        static void Renew(ref Qubit q) { q.Dispose(); q = Qubit.Allocate(); }
        """);
}
