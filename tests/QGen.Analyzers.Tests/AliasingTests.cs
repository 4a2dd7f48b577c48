namespace QGen.Analyzers.Tests;

public class AliasingTests
{
    private const string Callees = """
        readonly Qubit work = null!;
        [Operation] static void Entangle(Qubit a, Qubit b) { H(a); CNOT(a, b); }
        [Operation] static void Copy(Register from, Register to) { for (var i = 0; i < from.Length; i++) CNOT(from[i], to[i]); }
        [Operation] static void Apart(Qubit a, Qubit b) { H(a); T(b); }
        static void IfDistinct(Qubit a, Qubit b) { if (a != b) CNOT(a, b); }
        static void Pick(Register qs, int i, int j) { if (i == j) return; CNOT(qs[i], qs[j]); }
        """;

    [Fact]
    public Task ReportsOneQubitTwice() => Verify.Lines(
        """
        SWAP(q, {|QG2006:q|});
        CCNOT(q, {|QG2006:q|}, t);
        Rxx(0.1, q, {|QG2006:q|}); ISWAP(t, {|QG2006:t|}); ApplyPauli([Pauli.X, Pauli.Z], [q, {|QG2006:q|}]);
        var alias = q; SWAP(alias, {|QG2006:q|});
        SWAP(qs[^1], {|QG2006:qs[qs.Length - 1]|});
        SWAP(qs.Reversed()[0], {|QG2006:qs[^1]|});
        using var r = Register.Allocate(3); SWAP(r[2], {|QG2006:r[^1]|});
        MeasureInteger([q, t, {|QG2006:q|}]);
        XControlled([qs[0], .. {|QG2006:qs|}], t);
        Register twice = [q, q]; ResetAll({|QG2006:twice|});
        Controlled(q, () => CNOT({|QG2006:q|}, t));
        """);

    [Fact]
    public Task ReportsAControlThatIsATarget() => Verify.Lines(
        """
        CNOT(q, {|QG2007:q|});
        CZAdjoint(target: q, control: {|QG2007:q|});
        CNOT(qs[1], {|QG2007:qs[1..][0]|});
        const int Low = 0; var high = Low + 1; CNOT(qs[high], {|QG2007:qs.Slice(1, 2)[Low]|});
        var (low, high) = (qs[..n], qs[n..]); CNOT(high[0], {|QG2007:qs[n]|});
        Register both = [q, t]; CNOT(both[1], {|QG2007:t|});
        RxControlled(qs, 0.5, {|QG2007:qs[n]|});
        Controlled(qs, () => { X({|QG2007:qs[0]|}); X(qs[1]); });
        Controlled(qs[..^1], () => Z({|QG2007?:qs[0]|}));
        Controlled(qs[1..], () => Z({|QG2007?:qs[^1]|}));
        ControlledOnInteger(1, qs[..2], () => ApplyToEach(H, {|QG2007?:qs[1..]|}));
        Controlled(q, () => Within(() => H({|QG2007:q|}), apply: () => X(t)));
        foreach (var each in qs) CNOT(qs[0], {|QG2007:each|});
        for (var i = qs.Length - 1; i >= 0; i--) CNOT(qs[i], {|QG2007:qs[^1]|});
        for (var i = 0; i < qs.Length; i++) for (var j = i; j < qs.Length; j++) CZ(qs[i], {|QG2007:qs[j]|});
        var k = 0; while (k < n) { if (flag) CNOT(qs[k], {|QG2007?:qs[k]|}); k++; }
        Qubit[] array = [q, t]; CNOT(array[n], {|QG2007:array[n]|});
        Controlled(work, () => X({|QG2007:this.work|}));
        var alias = q; Action later = () => CNOT(q, {|QG2007:alias|});
        """,
        Callees);

    [Fact]
    public Task WarnsWhereSomeArgumentsAvoidTheClash() => Verify.Lines("""
        for (var i = 0; i < qs.Length - 1; i++) CNOT(qs[i], {|QG2007?:qs[3]|});
        for (var i = 2; i < qs.Length; i++) CNOT(qs[i], {|QG2007?:qs[i]|});
        Controlled(qs[0], () => Exp([Pauli.I, Pauli.Z], 0.1, {|QG2007?:qs[..2]|}));
        Controlled(qs[0], () => Exp([Pauli.X, Pauli.Z], 0.1, {|QG2007:qs[..2]|}));
        """);

    [Fact]
    public Task TakesNothingThatItCannotFollowAsConstant() => Verify.Lines(
        """
        for (var i = 0; i < qs.Length; i++) CNOT(qs[i], qs[(i + 1) % qs.Length]);
        for (var i = 0; i < qs.Length; i++) { var next = Next(i); CNOT(qs[next], qs[i]); }
        for (var i = 0; i < qs.Length; i++) CNOT(qs[i + Next(i)], qs[0]);
        var k = 1; foreach (var each in qs) CNOT(each, qs[k++ % qs.Length]);
        for (var i = 0; i < qs.Length; i++) { CNOT(qs[i], qs[^1]); if (i == qs.Length - 2) break; }
        for (var i = 0; i < qs.Length; i++) for (var j = 0; j < i / 2; j++) CNOT(qs[i], qs[0]);
        var size = 1; using var r = Register.Allocate(size); if (size > 1) CNOT(r[0], r[size - 1]);
        if (qs.Length == 3) Controlled(qs[..^1], () => X(qs[2]));
        var k = 0; CNOT(qs[k], qs[k.Advance()]); var first = k; k.Advance(); CNOT(qs[first], qs[k]);
        Chain(qs); static void Chain(Register rs) { if (rs.Length < 2) return; var top = rs[1]; Chain(rs[1..]); CNOT(rs[0], top); }
        """,
        "static int Next(int i) => i ^ 1; } static class Counters { extension(ref int count) { public int Advance() => ++count; }");

    [Fact]
    public Task LooksIntoCallees() => Verify.Lines(
        """
        Entangle(q, {|QG2007:q|});
        EntangleAdjoint(qs[0], {|QG2007:qs[0]|});
        EntangleControlled(q, t, {|QG2007:q|});
        Copy(qs, {|QG2007:qs|});
        Controlled(qs[0], () => Apart(q, {|QG2007:qs[0]|}));
        Unitary u = xs => H(xs[0]); Controlled(qs[0], () => u({|QG2007?:qs|}));
        Flip(q); Flip(t); void Flip(Qubit a) => CNOT(a, {|QG2007:a|});
        Copy(qs[..^1], qs[1..]); Apart(q, q); IfDistinct(q, q); Pick(qs, n, n);
        """,
        Callees);

    [Fact]
    public Task AcceptsDistinctAndUnprovableQubits() => Verify.Lines("""
        CNOT(q, t); CNOT(qs[0], qs[1]); CNOT(qs[0], qs[^1]); CNOT(qs[n], qs[0]); SWAP(qs[0], qs.Reversed()[0]);
        Controlled(qs[1..], () => Z(qs[0])); Controlled(qs[..^1], () => Z(qs[^1])); Controlled(qs[..n], () => X(qs[n]));
        Controlled(qs[..n], () => ApplyToEach(H, qs[n..])); Controlled(qs[..n], () => X(qs[0]));
        foreach (var each in qs[1..]) CNOT(qs[0], each);
        foreach (var each in qs) if (each != qs[0]) CNOT(qs[0], each);
        for (var i = 0; i < qs.Length; i++) { if (i == n) continue; CNOT(qs[i], qs[n]); }
        for (var i = 0; i < qs.Length; i++) for (var j = i + 1; j < qs.Length; j++) CZ(qs[i], qs[j]);
        for (var i = 0; i < qs.Length; i++) for (var j = 0; j < i; j++) CZ(qs[i], qs[j]);
        for (var i = 0; i < qs.Length / 2; i++) SWAP(qs[i], qs[^(i + 1)]);
        for (var i = 0; i < qs.Length; i += 2) CNOT(qs[i], qs[1]);
        var k = 0; CNOT(qs[k++], qs[k]); CNOT(qs[k], qs[++k]); CCNOT(qs[k], qs[Next() + 5], qs[k]); int Next() => k++;
        var k = 0; var before = qs[k]; k++; CNOT(before, qs[k]);
        var alias = q; alias = t; CNOT(q, alias);
        var k = 0; Controlled(qs[k], () => { k++; X(qs[k]); });
        Controlled(q, () => Within(() => CNOT(q, t), apply: () => Z(t)));
        ApplyToEach(H, [q, q]); Controlled(q, () => X(t)); X(q);
        Controlled(q, () => { Action later = () => X(q); });
        """);
}
