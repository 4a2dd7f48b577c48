// Draper's adder of a constant with stackalloc angles and a params span: it adds modulo 16, and its adjoint subtracts.
using QGen;
using static QGen.Gates;

return Enumerable.Range(0, 16).All(start => new Simulator().Run(() =>
{
    using var qs = Register.Allocate(4);
    XorConstant(start, qs);
    Draper.Add(qs, 5, 9, 3);
    Draper.AddAdjoint(qs, 6);
    return MeasureInteger(qs) == (start + 11) % 16;
})) ? 0 : 1;

static partial class Draper
{
    [Operation]
    static void ToPhases(Register qs)
    {
        for (var j = 1; j <= qs.Length; j++)
        {
            H(qs[^j]);
            for (var k = j + 1; k <= qs.Length; k++) R1Controlled(qs[^k], Math.PI / (1 << (k - j)), qs[^j]);
        }
    }

    [Operation]
    public static void Add(Register qs, params ReadOnlySpan<int> terms)
    {
        Span<double> angles = stackalloc double[qs.Length];
        angles.Clear();
        foreach (var term in terms)
        {
            for (var j = 0; j < angles.Length; j++) angles[j] += Math.PI * term / (1 << j);
        }

        ToPhases(qs);
        for (var j = 0; j < angles.Length; j++) R1(angles[j], qs[j]);
        ToPhasesAdjoint(qs);
    }
}
