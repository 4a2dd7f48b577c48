// Cuccaro's ripple-carry adder with a conditional carry wire: b becomes a + b for all three-bit a and b.
using QGen;
using static QGen.Gates;

return Enumerable.Range(0, 64).All(pair => new Simulator().Run(() =>
{
    var (x, y) = Math.DivRem(pair, 8);
    using var a = Register.Allocate(3);
    using var b = Register.Allocate(4);
    XorConstant(x, a);
    XorConstant(y, b);
    Adder.Add(a, b[..3], b[3]);
    return (MeasureInteger(a), MeasureInteger(b)) == (x, x + y);
})) ? 0 : 1;

static partial class Adder
{
    [Operation]
    static void Majority(Qubit c, Qubit b, Qubit a)
    {
        CNOT(a, b);
        CNOT(a, c);
        CCNOT(c, b, a);
    }

    [Operation]
    static void Unmajority(Qubit c, Qubit b, Qubit a)
    {
        CCNOT(c, b, a);
        CNOT(a, c);
        CNOT(c, b);
    }

    [Operation]
    public static void Add(Register a, Register b, Qubit overflow)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(a.Length, b.Length);
        using var carry = Qubit.Allocate();
        Qubit Into(int i) => i == 0 ? carry : a[i - 1];
        for (var i = 0; i < a.Length; i++) Majority(Into(i), b[i], a[i]);
        CNOT(a[^1], overflow);
        for (var i = a.Length - 1; i >= 0; i--) Unmajority(i > 0 ? a[i - 1] : carry, b[i], a[i]);
    }
}
