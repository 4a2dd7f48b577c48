namespace QGen.Analyzers.Tests;

public class EscapeTests
{
    [Fact]
    public Task ReportsQubitsThatOutliveTheirUsing() => Verify.Members("""
        Qubit? kept;
        static Action? Later { get; set; }
        Qubit Plain() { using var a = Qubit.Allocate(); H(a); return {|QG2005:a|}; }
        Register Slice() { using (var r = Register.Allocate(3)) { var low = r[..2]; return {|QG2005:low|}.Reversed(); } }
        (int, Register) Wrapped(Qubit q) { using var a = Qubit.Allocate(); return (1, [q, {|QG2005:a|}]); }
        Qubit[] Copied() { using var r = Register.Allocate(3); return {|QG2005:r|}.ToArray(); }
        IEnumerable<Result> Lazy() { using var r = Register.Allocate(3); return {|QG2005:r|}.Select(M); }
        void Field() { using var a = Qubit.Allocate(); kept = {|QG2005:a|}; }
        void Out(out Qubit q) { using var a = Qubit.Allocate(); q = {|QG2005:a|}; }
        Action Closure() { using var a = Qubit.Allocate(); return () => Adjoint(() => S({|QG2005:a|})); }
        Action Named() { using var a = Qubit.Allocate(); return Turn; void Turn() => S({|QG2005:a|}); }
        void Stored() { using var a = Qubit.Allocate(); Action turn = () => S(a); Later = {|QG2005:turn|}; }
        Qubit OutOfTheRun() => new Simulator().Run(() => { using var a = Qubit.Allocate(); return {|QG2005:a|}; });
        void Captured() { Qubit? outer = null; new Simulator().Run(() => { using var a = Qubit.Allocate(); outer = {|QG2005:a|}; }); H(outer!); }
        """);

    [Fact]
    public Task AcceptsWhatLeavesTheQubitsBehind() => Verify.Members("""
        Qubit? current;
        record Pair(int Length) { public Qubit? Work { get; init; } }
        Result Outcome() { using var a = Qubit.Allocate(); return M(a); }
        int Length() { using var r = Register.Allocate(3); return r[1..].Length + r.Count(); }
        Result[] Eager() { using var r = Register.Allocate(3); return r.Select(M).ToArray(); }
        List<string> Names() { using var r = Register.Allocate(3); return [.. r.Select(q => M(q).ToString())]; }
        List<string> Indexed() { using var r = Register.Allocate(3); return Enumerable.Range(0, 3).Select(i => M(r[i]).ToString()).ToList(); }
        IEnumerable<Result> Fixed() { using var r = Register.Allocate(3); return MeasureEach(r).Reverse(); }
        Qubit Other(Qubit q) { using var a = Qubit.Allocate(); Register both = [q, a]; return both[0]; }
        Result Invoked() { using var a = Qubit.Allocate(); Func<Result> look = () => M(a); return look(); }
        void Cleared() { using var a = Qubit.Allocate(); current = a; Z(current); current = null; }
        void Shared() { using var a = Qubit.Allocate(); current = a; Turn(); }
        void Turn() => Z(current!);
        int Local() { using var a = Qubit.Allocate(); var pair = new Pair(1) { Work = a }; return pair.Length; }
        IEnumerable<Qubit> Yielded() { using var r = Register.Allocate(3); foreach (var q in r) yield return q; }
        Qubit? Before(bool keep) { var a = Qubit.Allocate(); if (keep) return a; using (a) { Z(a); } return null; }
        """);
}
