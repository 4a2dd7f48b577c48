using System.Numerics;
using static QGen.Oracles.Netlist;

namespace QGen.Oracles;

/// <summary>Whether any input meets some conditions.</summary>
/// <param name="IsPossible">Null if the search gave up.</param>
/// <param name="Input">One that does, with a bit for each input qubit.</param>
internal readonly record struct Verdict(bool? IsPossible, BigInteger Input = default);

/// <summary>
/// Searches for an input that meets some conditions. Effort is counted, not timed, so all builds agree.
/// </summary>
internal sealed class Prover(LogicGraph graph, CancellationToken cancellation)
{
    // The unit of effort is one gate on 64 inputs. A step of the solver, or copying a gate, takes longer.
    private const int StepEffort = 16;
    private const long QuickTrial = 1_000_000;

    private readonly Netlist netlist = new(graph);
    private readonly Dictionary<int, Verdict> verdicts = new() { [False] = new(false) };
    private long effortLeft = OracleLimits.ProofEffort;

    public Verdict Search(IReadOnlyList<Bit> conditions)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Bit.Independent(conditions.Concat(conditions.SelectMany(graph.Conjuncts))) is null)
        {
            return new(false);
        }

        if (netlist.All(conditions) is not { } goal)
        {
            return new(null);
        }

        if (netlist.Sample(goal) is not 0 and var hits)
        {
            var lane = FirstLane(hits);
            return Found(Enumerable.Range(0, graph.Inputs).Where(atom => ((SampleOfAtom(atom) >> lane) & 1) == 1));
        }

        return verdicts.TryGetValue(goal, out var known) ? known : verdicts[goal] = Decide(goal);
    }

    private static int FirstLane(ulong hits) => Enumerable.Range(0, 64).First(lane => ((hits >> lane) & 1) == 1);

    // Trying every input is sure but exponential. The solver sees a guard's point at any width.
    private Verdict Decide(int goal)
    {
        if (effortLeft <= 0)
        {
            return new(null);
        }

        var cone = new Cone(netlist, goal);
        effortLeft -= cone.Gates.Length * StepEffort;
        var trial = cone.Gates.Length * cone.Blocks;
        var verdict = trial <= QuickTrial ? new(null) : Solve(cone, Math.Min(trial, effortLeft) / 4);
        return verdict.IsPossible is null && trial <= effortLeft ? TryAll(cone) : verdict;
    }

    private Verdict Solve(Cone cone, long effort)
    {
        var solver = new SatSolver(cone.Gates.Length);
        for (var i = 0; i < cone.Gates.Length; i++)
        {
            var (own, (kind, a, b)) = (i << 1, cone.Gates[i]);
            int[][] clauses = kind switch
            {
                GateKind.And => [[own ^ 1, a], [own ^ 1, b], [own, a ^ 1, b ^ 1]],
                GateKind.Xor => [[own ^ 1, a, b], [own ^ 1, a ^ 1, b ^ 1], [own, a ^ 1, b], [own, a, b ^ 1]],
                _ => [],
            };
            Array.ForEach(clauses, solver.Add);
        }

        var isPossible = solver.Solve(cone.Goal, effort / StepEffort);
        effortLeft -= (solver.Steps + (4 * cone.Gates.Length)) * StepEffort;
        return isPossible == true ? Found(cone.Free.Where(solver.IsSet).Select(cone.AtomOf)) : new(isPossible);
    }

    private Verdict TryAll(Cone cone)
    {
        for (long block = 0; block < cone.Blocks; block++)
        {
            effortLeft -= cone.Gates.Length;
            if (cone.Evaluate(block) is not 0 and var hits)
            {
                var input = (block * 64) + FirstLane(hits);
                return Found(cone.Free.Where((_, i) => ((input >> i) & 1) == 1).Select(cone.AtomOf));
            }
        }

        return new(false);
    }

    private Verdict Found(IEnumerable<int> setAtoms) => new(true, setAtoms
        .Where(atom => atom < graph.Inputs)
        .Aggregate(BigInteger.Zero, (input, atom) => input | (BigInteger.One << atom)));
}
