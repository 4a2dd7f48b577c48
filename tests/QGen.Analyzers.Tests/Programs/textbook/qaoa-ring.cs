// One layer of QAOA for MaxCut on a ring of six, with an iterator of edges: the best angles cut 3/4 of the edges.
using QGen;
using static QGen.Gates;

var ring = new Ring { Size = 6 };
var cuts = new[] { 1, -1 }.Select(sign => new Simulator().Run(() =>
{
    using var qs = Register.Allocate(ring.Size);
    ring.Ansatz([(Math.PI / 4, sign * Math.PI / 8)], qs);
    var mean = Inspect.Probabilities(qs).Select((p, bits) => p * ring.Cut(bits)).Sum();
    ResetAll(qs);
    return mean;
}));
return Math.Abs(cuts.Max() - 4.5) < 1e-9 ? 0 : 1;

sealed partial class Ring
{
    public required int Size { get; init; }

    IEnumerable<(int U, int V)> Edges()
    {
        for (var u = 0; u < Size; u++) yield return (u, (u + 1) % Size);
    }

    public int Cut(int bits) => Edges().Count(e => (bits >> e.U & 1) != (bits >> e.V & 1));

    [Operation]
    public void Ansatz(IReadOnlyList<(double Gamma, double Beta)> layers, Register qs)
    {
        ApplyToEach(H, qs);
        foreach (var (gamma, beta) in layers)
        {
            foreach (var (u, v) in Edges())
            {
                Within(() => CNOT(qs[u], qs[v]), () => Rz(gamma, qs[v]));
            }

            ApplyToEach(q => Rx(2 * beta, q), qs);
        }
    }
}
