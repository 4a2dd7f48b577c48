using QGen.Algorithms;
using static System.FormattableString;
using static QGen.Gates;

namespace QGen.Benchmarks;

/// <summary>
/// A kind of ansatz, as layers that repeat until they have enough parameters, with an observable to match.
/// </summary>
/// <param name="Name">Its name on the command line.</param>
/// <param name="Layer">The steps of a layer, from the number of qubits and the layer's own.</param>
/// <param name="Observable">The observable, from the number of qubits.</param>
internal sealed record AnsatzFamily(
    string Name, Func<int, int, IEnumerable<AnsatzFamily.Step>> Layer, Func<int, Hamiltonian> Observable)
{
    public static IReadOnlyList<AnsatzFamily> All { get; } =
    [
        new("ladder", (n, _) => [.. Each(n, "Y"), .. Each(n, "Z"), .. Bonds(n, 0, 1, "cx")], Ising),
        new("qaoa", (n, _) => [.. Graph(n).Select(edge => Turn("ZZ", edge.A, edge.B)), .. Each(n, "X")], Cut),
        new("brick", (n, layer) => [.. Each(n, "Y"), .. Bonds(n, layer % 2, 2, "cz")], Ising),
        new("entangling", Entangling, Heisenberg),
        new("heisenberg", Exchanges, Heisenberg),
        new("strings", Strings, Heisenberg),
    ];

    /// <summary>
    /// The steps of the ansatz, in which each rotation has the next parameter. H spreads the state first.
    /// </summary>
    public Step[] Steps(int qubits, int parameters)
    {
        var used = 0;
        var layers = Enumerable.Range(0, parameters).SelectMany(layer => Layer(qubits, layer));
        return
        [
            .. Enumerable.Range(0, qubits).Select(q => new Step("h", [], [q])),
            .. layers.TakeWhile(step => step.Paulis.Length == 0 || used++ < parameters),
        ];
    }

    public static Ansatz AnsatzOf(Step[] steps) => (angles, qs) =>
    {
        var next = 0;
        foreach (var (kind, paulis, at) in steps)
        {
            switch (kind)
            {
                case "h": H(qs[at[0]]); break;
                case "cx": CNOT(qs[at[0]], qs[at[1]]); break;
                case "cz": CZ(qs[at[0]], qs[at[1]]); break;
                case "r" when at.Length == 1: R(paulis[0], angles[next++], qs[at[0]]); break;
                default: Exp(paulis, -angles[next++] / 2, [.. at.Select(q => qs[q])]); break;
            }
        }
    };

    /// <summary>
    /// The job for a peer: the number of qubits, then on each line a kind, a number, Paulis and qubits.
    /// </summary>
    public static IEnumerable<string> JobOf(int qubits, Step[] steps, double[] angles, Hamiltonian h)
    {
        var next = 0;
        return
        [
            Invariant($"{qubits}"),
            .. steps.Select(
                step => Line(step.Kind, step.Paulis.Length > 0 ? angles[next++] : 0, step.Paulis, step.Qubits)),
            .. h.Terms.Where(term => term.Paulis.Count > 0)
                .Select(term => Line("term", term.Coefficient, term.Paulis, term.Positions)),
        ];

        static string Line(string kind, double number, IReadOnlyList<Pauli> paulis, IReadOnlyList<int> at) =>
            Invariant($"{kind} {number} {(paulis.Count > 0 ? string.Concat(paulis) : "-")} {string.Join(' ', at)}");
    }

    private static Step Turn(string letters, params int[] qubits) =>
        new("r", [.. letters.Select(letter => Enum.Parse<Pauli>([letter]))], qubits);

    private static IEnumerable<Step> Each(int n, string axis) => Enumerable.Range(0, n).Select(q => Turn(axis, q));

    private static IEnumerable<Step> Bonds(int n, int first, int stride, string kind) =>
        Enumerable.Sequence(first, n - 2, stride).Select(q => new Step(kind, [], [q, q + 1]));

    // A ring, with a chord from each site to the opposite one.
    private static IEnumerable<(int A, int B)> Graph(int n) =>
        Lattice.Chain(n, periodic: true).Bonds.Concat(Enumerable.Range(0, n / 2).Select(q => (q, q + (n / 2))));

    private static IEnumerable<Step> Entangling(int n, int layer) =>
    [
        .. Enumerable.Range(0, n).SelectMany(q => new[] { Turn("Z", q), Turn("Y", q), Turn("Z", q) }),
        .. Enumerable.Range(0, n).Select(q => new Step("cx", [], [q, (q + 1 + (layer % (n - 1))) % n])),
    ];

    private static IEnumerable<Step> Exchanges(int n, int layer) =>
        Enumerable.Sequence(layer % 2, n - 2, 2)
            .SelectMany(q => new[] { Turn("XX", q, q + 1), Turn("YY", q, q + 1), Turn("ZZ", q, q + 1) })
            .Concat(layer % 2 == 0 ? Each(n, "Z") : []);

    // One term of a double excitation, as adaptive methods pick them.
    private static IEnumerable<Step> Strings(int n, int layer)
    {
        int[] qubits = [.. Enumerable.Range(0, n)];
        new Random(layer).Shuffle(qubits);
        return [Turn("XXXY", qubits[..4])];
    }

    private static Hamiltonian Ising(int n) => ModelHamiltonians.Ising(Lattice.Chain(n), 1, 1);

    private static Hamiltonian Cut(int n) => Qaoa.MaxCut(new(n, Graph(n)));

    private static Hamiltonian Heisenberg(int n) => Hamiltonian.Sum(
        from q in Enumerable.Range(0, n - 1)
        from axis in "XYZ"
        select Hamiltonian.Parse(Invariant($"{axis}{q} {axis}{q + 1}")));

    /// <summary>A fixed gate (h, cx or cz), or the rotation r, which is exp(-i angle P/2).</summary>
    public sealed record Step(string Kind, Pauli[] Paulis, int[] Qubits);
}
