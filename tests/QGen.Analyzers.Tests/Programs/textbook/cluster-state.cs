// A cluster state on a 2 by 3 grid held in a disposable class with an indexer: every stabilizer reads +1.
using QGen;
using static QGen.Gates;

var right = new Simulator(seed: 1).Run(() =>
{
    using var grid = new Grid(2, 3);
    grid.Entangle();
    var isStable = grid.Sites.All(site =>
    {
        Qubit[] around = [.. grid.Neighbours(site).Select(other => grid[other])];
        return Measure([Pauli.X, .. around.Select(_ => Pauli.Z)], [grid[site], .. around]) == Result.Zero;
    });
    grid.EntangleAdjoint();
    return isStable;
});
return right ? 0 : 1;

readonly record struct Site(int Row, int Column)
{
    public static Site operator +(Site a, Site b) => new(a.Row + b.Row, a.Column + b.Column);
}

sealed partial class Grid(int rows, int columns) : IDisposable
{
    static readonly Site[] Moves = [new(0, 1), new(1, 0), new(0, -1), new(-1, 0)];

    readonly Register qubits = Register.Allocate(rows * columns);

    public Qubit this[Site site] => qubits[site.Row * columns + site.Column];

    public IEnumerable<Site> Sites => Enumerable.Range(0, rows * columns).Select(i => new Site(i / columns, i % columns));

    public IEnumerable<Site> Neighbours(Site site) => Moves.Select(move => site + move).Intersect(Sites);

    [Operation]
    public void Entangle()
    {
        ApplyToEach(H, qubits);
        var done = new HashSet<Site>();
        foreach (var site in Sites)
        {
            done.Add(site);
            foreach (var other in Neighbours(site))
            {
                if (!done.Contains(other)) CZ(this[site], this[other]);
            }
        }
    }

    public void Dispose() => qubits.Dispose();
}
