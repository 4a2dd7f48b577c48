// Shor's nine-qubit code with Chunk and coherent majority votes: the data survives any Pauli error on any qubit.
using QGen;
using static QGen.Gates;

var trials = from position in Enumerable.Range(0, 9) from error in new Action<Qubit>[] { X, Y, Z } select (position, error);
return trials.All(trial => new Simulator(seed: 1).Run(() =>
{
    using var qs = Register.Allocate(9);
    U3(0.9, 0.4, 0, qs[0]);
    Nine.Encode(qs);
    trial.error(qs[trial.position]);
    Nine.Decode(qs);
    U3Adjoint(0.9, 0.4, 0, qs[0]);
    var survived = Inspect.Probability(qs[0], Result.Zero) > 1 - 1e-9;
    ResetAll(qs[1..]);
    return survived;
})) ? 0 : 1;

static partial class Nine
{
    [Operation]
    static void Spread(Qubit[] three)
    {
        CNOT(three[0], three[1]);
        CNOT(three[0], three[2]);
    }

    [Operation]
    static void Vote(Qubit[] three)
    {
        SpreadAdjoint(three);
        XControlled(three[1..], three[0]);
    }

    [Operation]
    public static void Encode(Register qs)
    {
        Spread([qs[0], qs[3], qs[6]]);
        foreach (var block in qs.Chunk(3))
        {
            H(block.First());
            Spread(block);
        }
    }

    [Operation]
    public static void Decode(Register qs)
    {
        var leaders = new List<Qubit>();
        for (var b = 0; b < 3; b++)
        {
            Vote([.. qs[(3 * b)..(3 * b + 3)]]);
            H(qs[3 * b]);
            leaders.Add(qs[3 * b]);
        }

        Vote(leaders.ToArray());
    }
}
