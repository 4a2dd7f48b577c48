// BB84 with qubits held in a list and released in a finally: the bits agree wherever the bases do.
using QGen;
using static QGen.Gates;

var random = new Random(7);
var rounds = Enumerable.Range(0, 12).Select(_ => new Round(random.Next(2) == 1, (Basis)random.Next(2), (Basis)random.Next(2))).ToArray();
var received = new Simulator(seed: 4).Run(() => Protocol.Exchange(rounds));
var sifted = rounds.Zip(received).Where(pair => pair.First.Sent == pair.First.Read).ToList();
return sifted.Count > 0 && sifted.TrueForAll(pair => pair.First.Bit == pair.Second) ? 0 : 1;

enum Basis { Straight, Diagonal }

record struct Round(bool Bit, Basis Sent, Basis Read);

static partial class Protocol
{
    [Operation]
    public static void Encode(in Round round, Qubit photon)
    {
        if (round.Bit) X(photon);
        if (round.Sent is not Basis.Straight) H(photon);
    }

    public static bool[] Exchange(Round[] rounds)
    {
        List<Qubit> photons = [];
        try
        {
            foreach (var round in rounds)
            {
                var photon = Qubit.Allocate();
                photons.Add(photon);
                Encode(round, photon);
            }

            return [.. photons.Select((photon, i) =>
            {
                if (rounds[i].Read == Basis.Diagonal) H(photon);
                return M(photon).Equals(Result.One);
            })];
        }
        finally
        {
            photons.ForEach(photon => photon.Dispose());
        }
    }
}
