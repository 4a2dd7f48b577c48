// Steane's code from strings of parity checks: the syndrome of a flip on qubit k is the number k + 1, for X and for Z.
using System.Collections.Immutable;
using QGen;
using static QGen.Gates;

return Enumerable.Range(0, 7).All(k => new Simulator(seed: k).Run(() =>
{
    using var qs = Register.Allocate(7);
    Steane.LogicalZero(qs);
    X(qs[k]);
    Z(qs[6 - k]);
    var (flip, phase) = (Steane.Syndrome(Pauli.Z, qs), Steane.Syndrome(Pauli.X, qs));
    X(qs[flip - 1]);
    Z(qs[phase - 1]);
    Steane.LogicalZeroAdjoint(qs);
    return (flip, phase) == (k + 1, 7 - k);
})) ? 0 : 1;

static partial class Steane
{
    static ImmutableArray<string> Checks { get; } = ["1010101", "0110011", "0001111"];

    [Operation]
    public static void LogicalZero(Register qs)
    {
        foreach (var row in Checks)
        {
            var pivot = row.IndexOf('1');
            H(qs[pivot]);
            for (var next = row.IndexOf('1', pivot + 1); next >= 0; next = row.IndexOf('1', next + 1))
            {
                CNOT(qs[pivot], qs[next]);
            }
        }
    }

    [Operation]
    public static int Syndrome(Pauli basis, Register qs) => Checks
        .Select(row => Measure([.. row.Select(c => c == '1' ? basis : Pauli.I)], qs))
        .Select((outcome, bit) => outcome == Result.One ? 1 << bit : 0)
        .Sum();
}
