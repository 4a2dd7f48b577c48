// The three-qubit bit-flip code with a nullable switch on the syndrome: any one flip is undone.
using QGen;
using static QGen.Gates;

int?[] faults = [null, 0, 1, 2];
return faults.All(fault => new Simulator(seed: 1).Run(() =>
{
    using var block = Register.Allocate(3);
    Ry(0.8, block[0]);
    Repetition.Encode(block);
    if (fault is { } position) X(block[position]);
    var found = Repetition.Correct(block);
    Repetition.EncodeAdjoint(block);
    Ry(-0.8, block[0]);
    return found == fault && Inspect.Probability(block, 0) > 1 - 1e-9;
})) ? 0 : 1;

static partial class Repetition
{
    [Operation]
    public static void Encode(Register block)
    {
        if (block is [var data, .. var copies])
        {
            foreach (var copy in copies) CNOT(data, copy);
        }
    }

    [Operation]
    public static int? Correct(Register block)
    {
        int? culprit = (Differ(block[0], block[1]), Differ(block[1], block[2])) switch
        {
            (true, false) => 0,
            (true, true) => 1,
            (false, true) => 2,
            _ => null,
        };
        if (culprit.HasValue) X(block[culprit.Value]);
        return culprit;

        static bool Differ(Qubit a, Qubit b)
        {
            using var check = Qubit.Allocate();
            CNOT(a, check);
            CNOT(b, check);
            return M(check) != Result.Zero;
        }
    }
}
