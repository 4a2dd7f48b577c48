// A many-controlled NOT from a ladder of Toffolis on work qubits, and with one borrowed qubit: both equal the built-in gate.
using QGen;
using static QGen.Gates;

static void Reference(Register qs) => XControlled(qs[..4], qs[4]);
return Expect.Variants(5, Reference, Ladder.Clean, Ladder.CleanAdjoint, Ladder.CleanControlled)
    && Expect.Nothing(5, qs => { Ladder.Borrowing(qs); Reference(qs); }) ? 0 : 1;

static partial class Ladder
{
    [Operation]
    public static void Clean(Register qs)
    {
        var (controls, target) = (qs[..^1], qs[^1]);
        using var work = Register.Allocate(controls.Length - 1);
        var rungs = Enumerable.Range(0, work.Length)
            .Select(i => new { A = i == 0 ? controls[0] : work[i - 1], B = controls[i + 1], Into = work[i] })
            .ToArray();
        foreach (var rung in rungs) CCNOT(rung.A, rung.B, rung.Into);
        CNOT(work[^1], target);
        Array.Reverse(rungs);
        foreach (var rung in rungs) CCNOT(rung.A, rung.B, rung.Into);
    }

    [Operation]
    public static void Borrowing(Register qs)
    {
        using var spare = Qubit.Borrow();
        for (var pass = 0; pass < 4; pass++)
        {
            Register controls = int.IsEvenInteger(pass) ? qs[..2] : [spare, .. qs[2..4]];
            XControlled(controls, pass % 2 == 0 ? spare : qs[4]);
        }
    }
}
