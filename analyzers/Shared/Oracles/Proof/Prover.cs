using System.Numerics;
using static QGen.Oracles.Netlist;

namespace QGen.Oracles;

/// <summary>Whether any input meets some conditions.</summary>
/// <param name="IsPossible">Null if the search gave up.</param>
/// <param name="Input">One that does, with a bit for each input qubit.</param>
internal readonly record struct Verdict(bool? IsPossible, BigInteger Input = default);

/// <summary>Searches for an input that meets some conditions. Effort is counted, not timed, so all builds agree.</summary>
internal sealed class Prover(LogicGraph graph, CancellationToken cancellation)
{
    // The unit of effort is one gate on 64 inputs. A step of the solver, or copying a gate, takes longer.
    private const int StepEffort = 16;
    private const long QuickTrial = 1_000_000;
    private const int LaneBits = 6;

    private static readonly ulong[] Lanes =
    [
        0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0,
        0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000,
    ];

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

        var cone = netlist.ConeOf(goal);
        effortLeft -= cone.Length * StepEffort;
        int[] free = [.. Enumerable.Range(0, cone.Length).Where(i => cone[i].Kind == GateKind.Free)];
        var trial = (long)cone.Length << Math.Min(Math.Max(free.Length - LaneBits, 0), 32);
        var isNegated = (goal & 1) == 1;
        var verdict = trial <= QuickTrial
            ? new(null)
            : Solve(cone, free, isNegated, Math.Min(trial, effortLeft) / 4);
        return verdict.IsPossible is null && trial <= effortLeft ? TryAll(cone, free, isNegated) : verdict;
    }

    private Verdict Solve(Gate[] cone, int[] free, bool isNegated, long effort)
    {
        var solver = new SatSolver(cone.Length);
        for (var i = 0; i < cone.Length; i++)
        {
            var (own, a, b) = (i << 1, cone[i].Left, cone[i].Right);
            int[][] clauses = cone[i].Kind switch
            {
                GateKind.And => [[own ^ 1, a], [own ^ 1, b], [own, a ^ 1, b ^ 1]],
                GateKind.Xor => [[own ^ 1, a, b], [own ^ 1, a ^ 1, b ^ 1], [own, a ^ 1, b], [own, a, b ^ 1]],
                _ => [],
            };
            Array.ForEach(clauses, solver.Add);
        }

        var isPossible = solver.Solve(((cone.Length - 1) << 1) | (isNegated ? 1 : 0), effort / StepEffort);
        effortLeft -= (solver.Steps + (4 * cone.Length)) * StepEffort;
        return isPossible == true ? Found(free.Where(solver.IsSet).Select(i => cone[i].Left)) : new(isPossible);
    }

    private Verdict TryAll(Gate[] cone, int[] free, bool isNegated)
    {
        var values = new ulong[cone.Length << 1];
        for (long block = 0; block < 1L << Math.Max(free.Length - LaneBits, 0); block++)
        {
            effortLeft -= cone.Length;
            for (int i = 0, place = 0; i < cone.Length; i++)
            {
                var gate = cone[i];
                var value = gate.Kind switch
                {
                    GateKind.And => values[gate.Left] & values[gate.Right],
                    GateKind.Xor => values[gate.Left] ^ values[gate.Right],
                    _ when place < LaneBits => Lanes[place++],
                    _ => (ulong)-((block >> (place++ - LaneBits)) & 1),
                };
                (values[i << 1], values[(i << 1) | 1]) = (value, ~value);
            }

            if (values[isNegated ? ^1 : ^2] is not 0 and var hits)
            {
                var lane = FirstLane(hits);
                return Found(free.Where(i => ((values[i << 1] >> lane) & 1) == 1).Select(i => cone[i].Left));
            }
        }

        return new(false);
    }

    private Verdict Found(IEnumerable<int> setAtoms) => new(true, setAtoms
        .Where(atom => atom < graph.Inputs)
        .Aggregate(BigInteger.Zero, (input, atom) => input | (BigInteger.One << atom)));
}
