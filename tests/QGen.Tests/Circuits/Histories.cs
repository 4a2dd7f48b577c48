using QGen.Circuits;
using QGen.Runtime;

namespace QGen.Tests.Circuits;

/// <summary>Finds the exact distribution of a program's value by running it on the reference engine for every history of outcomes.</summary>
internal sealed class Histories(List<bool> path, Stack<List<bool>> others) : IBackend, IDisposable
{
    private readonly ReferenceEngine state = new();
    private double weight = 1;
    private int next;

    public static Dictionary<string, double> Of(Func<IEnumerable<Result>> program)
    {
        Dictionary<string, double> sums = [];
        Stack<List<bool>> paths = new([[]]);
        while (paths.TryPop(out var path))
        {
            using var target = new Histories(path, paths);
            var key = string.Concat(QuantumRun.Execute(target, program).Reverse().Select(outcome => outcome == Result.One ? '1' : '0'));
            sums[key] = sums.GetValueOrDefault(key) + target.weight;
        }

        return sums;
    }

    public static void AssertEqual(IReadOnlyDictionary<string, double> expected, IReadOnlyDictionary<string, double> actual) =>
        Assert.All(expected.Keys.Union(actual.Keys), key => Assert.Equal(expected.GetValueOrDefault(key), actual.GetValueOrDefault(key), 1e-9));

    public void Allocate(ReadOnlySpan<int> wires, bool isBorrowed) => state.Allocate(wires);

    public double Release(int wire, ReleaseKind kind)
    {
        Reset(wire);
        state.Release(wire);
        return 0;
    }

    public void Apply(in GateCall call) => state.Apply(call);

    public Result Measure(int wire)
    {
        var one = state.Probability([wire], [true]);
        if (next == path.Count)
        {
            if (one is > 1e-13 and < 1 - 1e-13)
            {
                others.Push([.. path, one < 0.5]);
            }

            path.Add(one >= 0.5);
        }

        var isOne = path[next++];
        var probability = state.Probability([wire], [isOne]);
        weight *= probability;
        state.Collapse(wire, isOne, probability);
        return isOne ? Result.One : Result.Zero;
    }

    public void Reset(int wire)
    {
        if (Measure(wire) == Result.One)
        {
            state.Apply(new(new(GateKind.X), [], [wire]));
        }
    }

    public void Dispose() => state.Dispose();
}
