// Deutsch-Jozsa with black boxes behind an interface: one query tells constant from balanced.
using QGen;
using static QGen.Gates;

(IBlackBox Box, bool IsConstant)[] cases = [(new Constant(false), true), (new Constant(true), true), (new Parity(0b101), false), (new Parity(0b010), false)];
return cases.All(c => new Simulator(seed: 3).Run(() => Deutsch.IsConstant(c.Box, 3)) == c.IsConstant) ? 0 : 1;

interface IBlackBox
{
    void Query(Register input, Qubit output);
}

sealed partial class Constant(bool value) : IBlackBox
{
    [Operation]
    public void Query(Register input, Qubit output)
    {
        if (value) X(output);
    }
}

sealed partial class Parity(int mask) : IBlackBox
{
    [Operation]
    public void Query(Register input, Qubit output)
    {
        foreach (var q in input.Where((_, i) => (mask >> i & 1) == 1)) CNOT(q, output);
    }
}

static partial class Deutsch
{
    [Operation]
    public static bool IsConstant(IBlackBox box, int width)
    {
        using var input = Register.Allocate(width);
        using var output = Qubit.Allocate();
        Within(
            () =>
            {
                X(output);
                ApplyToEach(H, [.. input, output]);
            },
            () => box.Query(input, output));
        return MeasureInteger(input) is 0;
    }
}
