using QGen.Analyzers.Qubits;
using QGen.Analyzers.Steps;

namespace QGen.Analyzers.Aliasing;

/// <summary>Two mentions of one qubit in a call.</summary>
/// <param name="Site">The call.</param>
/// <param name="First">The expression that names the qubit first.</param>
/// <param name="Second">The expression that names it again.</param>
/// <param name="IsControlAndTarget">Whether it is a control once and a target once.</param>
internal sealed record Clash(SyntaxNode Site, SyntaxNode First, SyntaxNode Second, bool IsControlAndTarget);

/// <summary>Finds the calls that provably get one qubit twice.</summary>
internal sealed class ClashFinder
{
    private readonly List<Clash> found = [];

    public static List<Clash> Find(Step[] body)
    {
        var finder = new ClashFinder();
        finder.Walk(body, Reach.Start);
        return finder.found;
    }

    private void Walk(Step[] steps, Reach reach)
    {
        foreach (var step in steps)
        {
            switch (step)
            {
                case Apply { NeedsDistinctQubits: true } apply when !reach.IsInCallee || reach.IsCertain:
                    Check(apply, reach);
                    break;
                case Branch branch:
                    Walk(branch.Then, reach.Conditional());
                    Walk(branch.Else, reach.Conditional());
                    break;
                case Loop loop:
                    Walk(loop.Body, loop.Counter is { } counter ? reach.Counting(counter) : reach.Conditional());
                    break;
                case Inlined inlined:
                    Walk(inlined.Body, reach.IsInCallee ? reach : reach with { IsInCallee = true, IsCertain = true });
                    break;
                case Detached detached when !reach.IsInCallee:
                    Walk(detached.Body, Reach.Start);
                    break;
            }

            if (step is not Apply && step.Flatten().Any(inner => inner is Stop { Throws: false }))
            {
                reach = reach.Conditional();
            }
        }
    }

    private void Check(Apply apply, Reach reach)
    {
        Segment[] operands = [.. apply.Operands];
        for (var second = 0; second < operands.Length; second++)
        {
            var isTarget = second >= apply.Controls.Length;
            for (var first = 0; first < second; first++)
            {
                Check(apply.Site, operands[first], operands[second], isTarget && first < apply.Controls.Length, reach);
            }

            foreach (var locked in isTarget ? apply.Locked : [])
            {
                Check(apply.Site, locked, operands[second], isControlAndTarget: true, reach);
            }
        }
    }

    private void Check(SyntaxNode site, Segment first, Segment second, bool isControlAndTarget, Reach reach)
    {
        // A clash that does not come from this call's arguments is the callee's own, and is reported there.
        if (first.Source != second.Source || (reach.IsInCallee && first.Origin == second.Origin))
        {
            return;
        }

        var clashes = first.Overlaps(second)
            || reach.Counters.Any(counter => MeetsInSomeIteration(first, second, counter) || MeetsInSomeIteration(second, first, counter));
        if (!clashes)
        {
            return;
        }

        var (earlier, later) = (first.Origin ?? site, second.Origin ?? site);
        if (earlier.SpanStart > later.SpanStart)
        {
            (earlier, later) = (later, earlier);
        }

        // One mistake in a block's controls would otherwise show at every gate of the block.
        if (!found.Exists(clash => clash.Site == site || clash.First == earlier || clash.Second == later))
        {
            found.Add(new(site, earlier, later, isControlAndTarget));
        }
    }

    private static bool MeetsInSomeIteration(Segment moving, Segment resting, Unknown counter)
    {
        var stride = moving.Start.FactorOf(counter);
        if (!moving.IsSingle || Math.Abs(stride) != 1 || resting.Mentions(counter))
        {
            return false;
        }

        var first = moving.Start - (stride * (Linear)counter);
        return new Segment(moving.Source, stride > 0 ? first : first - counter.Count! + 1, counter.Count!).Overlaps(resting);
    }

    /// <summary>How surely a step is reached. A condition may well be there to rule out the very case that clashes.</summary>
    /// <param name="Counters">The loop counters for whose every value it is reached.</param>
    /// <param name="IsInCallee">Whether it comes from the body of a callee.</param>
    /// <param name="IsCertain">Whether every call of that callee reaches it.</param>
    private sealed record Reach(Unknown[] Counters, bool IsInCallee, bool IsCertain)
    {
        public static Reach Start { get; } = new([], IsInCallee: false, IsCertain: true);

        public Reach Conditional() => this with { Counters = [], IsCertain = false };

        public Reach Counting(Unknown counter) => this with
        {
            Counters = [.. Counters.Where(outer => !counter.Count!.Mentions(outer)), counter],
            IsCertain = IsCertain && counter.Count!.CanBePositive,
        };
    }
}
