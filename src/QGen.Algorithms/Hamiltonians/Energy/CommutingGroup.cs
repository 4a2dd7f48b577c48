using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Terms that commute, with the Clifford gates that turn them all into products of Z.</summary>
internal sealed class CommutingGroup
{
    private readonly List<Row> rows;
    private readonly List<Action<Register>> gates = [];

    private CommutingGroup(List<PauliTerm> terms)
    {
        rows = terms.ConvertAll(term => new Row(term));

        // Where all terms agree on a qubit's Pauli, a gate on that qubit is enough.
        foreach (var onQubit in terms.SelectMany(term => term.Factors).Distinct().GroupBy(factor => factor.Position))
        {
            if (onQubit.ToList() is [(var qubit, not Pauli.Z and var pauli)])
            {
                TurnOntoZ(qubit, pauli == Pauli.Y);
            }
        }

        // Gather a term's flips on one qubit. The terms that are done commute with it, so they have no Z there.
        foreach (var row in rows.Where(row => row.Flips.Count > 0))
        {
            var pivot = row.Flips.Min();
            foreach (var other in row.Flips.Order().Skip(1).ToList())
            {
                Add(qs => CNOT(qs[pivot], qs[other]), each => each.ConjugateByCnot(pivot, other));
            }

            TurnOntoZ(pivot, row.Signs.Contains(pivot));
        }
    }

    /// <summary>Puts each term but the identity in the first group with all of which it commutes.</summary>
    public static IEnumerable<CommutingGroup> AllOf(Hamiltonian h)
    {
        List<List<PauliTerm>> groups = [];
        foreach (var term in h.Terms.Where(term => !term.IsIdentity))
        {
            if (groups.Find(group => group.TrueForAll(term.CommutesWith)) is { } home)
            {
                home.Add(term);
            }
            else
            {
                groups.Add([term]);
            }
        }

        return groups.Select(group => new CommutingGroup(group));
    }

    /// <summary>Measures the sum of the terms, and resets the register.</summary>
    public double Measure(Register qs)
    {
        gates.ForEach(gate => gate(qs));
        bool[] isOne = [.. qs.Select(q => MResetZ(q) == Result.One)];
        var sum = 0.0;
        foreach (var row in rows)
        {
            var value = row.Coefficient;
            foreach (var qubit in row.Signs)
            {
                value = isOne[qubit] ? -value : value;
            }

            sum += value;
        }

        return sum;
    }

    private void TurnOntoZ(int qubit, bool isY)
    {
        if (isY)
        {
            Add(qs => SX(qs[qubit]), row => row.ConjugateBySx(qubit));
        }
        else
        {
            Add(qs => H(qs[qubit]), row => row.ConjugateByH(qubit));
        }
    }

    private void Add(Action<Register> gate, Action<Row> conjugate)
    {
        gates.Add(gate);
        rows.ForEach(conjugate);
    }

    /// <summary>A term as the gates so far have changed it. X flips a qubit, Z signs it, and Y does both.</summary>
    private sealed class Row(PauliTerm term)
    {
        public double Coefficient { get; private set; } = term.Coefficient;

        public HashSet<int> Flips { get; } = [.. term.Factors.Where(f => f.Pauli != Pauli.Z).Select(f => f.Position)];

        public HashSet<int> Signs { get; } = [.. term.Factors.Where(f => f.Pauli != Pauli.X).Select(f => f.Position)];

        // X and Z change places, and Y turns into -Y.
        public void ConjugateByH(int qubit)
        {
            var (flips, signs) = (Flips.Contains(qubit), Signs.Contains(qubit));
            Coefficient *= flips && signs ? -1 : 1;
            Toggle(Flips, qubit, flips != signs);
            Toggle(Signs, qubit, flips != signs);
        }

        // Y turns into Z, and Z into -Y.
        public void ConjugateBySx(int qubit)
        {
            Coefficient *= Signs.Contains(qubit) && !Flips.Contains(qubit) ? -1 : 1;
            Toggle(Flips, qubit, Signs.Contains(qubit));
        }

        // A flip spreads to the target, and a sign to the control. XZ and YY turn into minus each other.
        public void ConjugateByCnot(int control, int target)
        {
            var (flips, signs) = (Flips.Contains(control), Signs.Contains(target));
            Coefficient *= flips && signs && Flips.Contains(target) == Signs.Contains(control) ? -1 : 1;
            Toggle(Flips, target, flips);
            Toggle(Signs, control, signs);
        }

        private static void Toggle(HashSet<int> qubits, int qubit, bool condition)
        {
            if (condition && !qubits.Remove(qubit))
            {
                qubits.Add(qubit);
            }
        }
    }
}
