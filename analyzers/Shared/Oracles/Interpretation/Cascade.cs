namespace QGen.Oracles;

/// <summary>A chain of alternatives, in which each input takes the first whose test it passes.</summary>
internal sealed class Cascade(Flow flow, LogicGraph graph, ValueLogic values)
{
    private readonly Flow.Mark start = flow.Here;
    private readonly List<(Bit Test, FlowState State, Value Value)> arms = [];

    /// <summary>The number of alternatives that some inputs may have come out of.</summary>
    public int Count => arms.Count;

    /// <summary>Runs an alternative, and goes on with the inputs that fail its test.</summary>
    public void Add(Func<Bit> test, Func<Value> body)
    {
        if (flow.Try(test) is not { Constant: not false } passes)
        {
            return;
        }

        var before = flow.Current;
        flow.State = passes.Constant is null ? Narrowed(before, passes) : before;
        if (flow.Try(body) is { } value)
        {
            arms.Add((passes, flow.Current, value));
        }

        flow.State = passes.Constant is null ? Narrowed(before, !passes) : null;
    }

    /// <summary>Runs the last alternative and joins them all. Null means that no input comes out of any.</summary>
    public Value? Close(Func<Value> otherwise)
    {
        var result = flow.Try(otherwise);
        foreach (var (test, state, value) in Enumerable.Reverse(arms))
        {
            flow.State = flow.Join(state, flow.State, test);
            result = result is null ? value : values.Choose(test, value, result);
        }

        flow.Simplify(start);
        return result;
    }

    private FlowState? Narrowed(FlowState state, Bit condition) =>
        graph.And(state.Reached, condition) is { Constant: not false } reached
            ? state with { Reached = reached }
            : null;
}
