using Microsoft.CodeAnalysis.FlowAnalysis;

namespace QGen.Analyzers.Lifetime;

/// <summary>
/// The paths between some chosen operations of a function, through its control-flow graph and its finally blocks.
/// </summary>
internal sealed class PathGraph
{
    private readonly ControlFlowGraph graph;
    private readonly IOperation[][] eventsByBlock;
    private readonly HashSet<SyntaxNode> neverNull;
    private readonly ILookup<IOperation?, Point> places;
    private readonly ILookup<IOperation?, Point> placesAfterThrow;

    /// <param name="graph">The function's graph.</param>
    /// <param name="events">
    /// Calls and variable references in it; a variable or expression of a <c>using</c> stands for its release.
    /// </param>
    /// <param name="usings">Those of <paramref name="events"/> that belong to a <c>using</c>.</param>
    /// <param name="neverNull">Expressions whose null checks always pass.</param>
    public PathGraph(
        ControlFlowGraph graph,
        IEnumerable<IOperation> events,
        IEnumerable<IOperation> usings,
        IEnumerable<SyntaxNode> neverNull)
    {
        this.graph = graph;
        this.neverNull = [.. neverNull];
        var releases = usings.ToLookup(held => held.Syntax);
        var others = events.Except(usings).ToLookup(operation => (operation.Syntax, operation.Kind));
        eventsByBlock = [.. graph.Blocks.Select(block =>
            block.Operations.Append(block.BranchValue).SelectMany(EventsIn).ToArray())];
        (places, placesAfterThrow) = (Places(throughHandlers: false), Places(throughHandlers: true));

        ILookup<IOperation?, Point> Places(bool throughHandlers) =>
            Explore([new(graph.Blocks[0], 0, null)], _ => false, throughHandlers, new()).ToLookup(EventAt);

        // Whatever ends first in the text is evaluated first.
        IEnumerable<IOperation> EventsIn(IOperation? statement) =>
            statement.DescendantsAndSelf().OrderBy(part => part.Syntax.Span.End).SelectMany(EventsAt);

        IEnumerable<IOperation> EventsAt(
            IOperation part) => part is IInvocationOperation { IsImplicit: true, TargetMethod.Name: "Dispose" }
            ? releases[part.Syntax]
            : others[(part.Syntax, part.Kind)];
    }

    /// <summary>
    /// The graph of the lambda or local function <paramref name="function"/>, somewhere inside
    /// <paramref name="graph"/>.
    /// </summary>
    public static ControlFlowGraph? GraphOf(IOperation? function, ControlFlowGraph graph)
    {
        if (function is null)
        {
            return graph;
        }

        var outer = GraphOf(function.EnclosingFunction(), graph);
        if (function is ILocalFunctionOperation local)
        {
            return outer?.LocalFunctions.Contains(local.Symbol) == true
                ? outer.GetLocalFunctionControlFlowGraph(local.Symbol)
                : null;
        }

        var lambda = outer?.Blocks.SelectMany(block => block.Operations.Append(block.BranchValue))
            .SelectMany(statement => statement.DescendantsAndSelf())
            .OfType<IFlowAnonymousFunctionOperation>().FirstOrDefault(candidate => candidate.Syntax == function.Syntax);
        return lambda is null ? null : outer!.GetAnonymousFunctionControlFlowGraph(lambda);
    }

    /// <summary>
    /// What can follow <paramref name="start"/>, on paths that go no further than an event that
    /// <paramref name="ends"/>.
    /// </summary>
    /// <param name="start">An event.</param>
    /// <param name="ends">Tells the events at which a path ends.</param>
    /// <param name="throughHandlers">Whether an exception may cut a try block short.</param>
    public Reachable After(IOperation start, Func<IOperation, bool> ends, bool throughHandlers = false)
    {
        var reachable = new Reachable();
        var starts = places.Contains(start) ? places[start] : placesAfterThrow[start];
        Explore(starts.Select(point => point with { Index = point.Index + 1 }), ends, throughHandlers, reachable);
        return reachable;
    }

    private IOperation? EventAt(Point point) => eventsByBlock[point.Block.Ordinal].ElementAtOrDefault(point.Index);

    private HashSet<Point> Explore(
        IEnumerable<Point> starts, Func<IOperation, bool> ends, bool throughHandlers, Reachable reachable)
    {
        HashSet<Point> seen = [];
        Stack<Point> pending = new(starts);
        while (pending.Count > 0)
        {
            var point = pending.Pop();
            if (!seen.Add(point))
            {
                continue;
            }

            var next = throughHandlers && point.Index == 0 ? HandlersOf(point) : [];
            if (EventAt(point) is { } found)
            {
                reachable.Events.Add(found);
                next = ends(found) ? next : next.Append(point with { Index = point.Index + 1 });
            }
            else
            {
                reachable.Returns |= point.Block.Kind == BasicBlockKind.Exit;
                next = next.Concat(Successors(point, reachable));
            }

            foreach (var successor in next)
            {
                pending.Push(successor);
            }
        }

        return seen;
    }

    private IEnumerable<Point> HandlersOf(Point point)
    {
        for (var region =
            point.Block.EnclosingRegion; region?.FirstBlockOrdinal == point.Block.Ordinal; region = region.EnclosingRegion)
        {
            foreach (var handler in region.Kind == ControlFlowRegionKind.Try
                ? region.EnclosingRegion!.NestedRegions.Skip(1)
                : [])
            {
                yield return new(
                    graph.Blocks[handler.FirstBlockOrdinal],
                    0,
                    handler.Kind == ControlFlowRegionKind.Finally ? null : point.Then);
            }
        }
    }

    private IEnumerable<Point> Successors(Point point, Reachable reachable)
    {
        var block = point.Block;
        if (block.Operations.Any(statement =>
            statement is IExpressionStatementOperation { Operation: IInvocationOperation call }
            && call.TargetMethod.NeverReturns()))
        {
            reachable.Throws = true;
            yield break;
        }

        var condition = block.BranchValue is IIsNullOperation test && neverNull.Contains(test.Syntax)
            ? false
            : block.BranchValue?.ConstantValue.Value as bool?;
        var jumps = block.ConditionKind == ControlFlowConditionKind.None ? false : condition is null ? (bool?)null
            : condition == (block.ConditionKind == ControlFlowConditionKind.WhenTrue);
        foreach (var branch in new[] { jumps != false
            ? block.ConditionalSuccessor
            : null, jumps != true ? block.FallThroughSuccessor : null })
        {
            if (branch?.Destination is not null)
            {
                yield return Follow(new(branch, 0, point.Then));
            }
            else if (branch?.Semantics == ControlFlowBranchSemantics.StructuredExceptionHandling
                && point.Then is { } jump)
            {
                yield return Follow(jump with { FinalliesDone = jump.FinalliesDone + 1 });
            }
            else
            {
                reachable.Throws |= branch is not null;
            }
        }
    }

    private Point Follow(Jump jump) => jump.FinalliesDone < jump.Branch.FinallyRegions.Length
        ? new(graph.Blocks[jump.Branch.FinallyRegions[jump.FinalliesDone].FirstBlockOrdinal], 0, jump)
        : new(jump.Branch.Destination!, 0, jump.Outer);

    /// <summary>
    /// The place before an event of a block, and the jump that goes on when the enclosing finally block ends.
    /// </summary>
    private sealed record Point(BasicBlock Block, int Index, Jump? Then);

    private sealed record Jump(ControlFlowBranch Branch, int FinalliesDone, Jump? Outer);

    public sealed class Reachable
    {
        public HashSet<IOperation> Events { get; } = [];

        public bool Returns { get; set; }

        public bool Throws { get; set; }
    }
}
