using QGen.Analyzers.Qubits;
using QGen.Analyzers.Steps;

namespace QGen.Analyzers.Aliasing;

/// <summary>Two mentions of one qubit in a call.</summary>
/// <param name="Site">The call.</param>
/// <param name="First">The expression that names the qubit first.</param>
/// <param name="Second">The expression that names it again.</param>
/// <param name="IsControlAndTarget">Whether it is a control once and a target once.</param>
/// <param name="IsCertain">False if the call is right for some arguments, or for some callee.</param>
internal sealed record Clash(
    SyntaxNode Site, SyntaxNode First, SyntaxNode Second, bool IsControlAndTarget, bool IsCertain);

/// <summary>Finds the calls that provably get one qubit twice.</summary>
internal sealed class ClashFinder
{
    private readonly List<Clash> found = [];

    public static List<Clash> Find(QubitStep[] body)
    {
        var finder = new ClashFinder();
        finder.Walk(body, Reach.Start);
        return finder.found;
    }

    private static bool Jumps(QubitStep step) =>
        step is not Apply && step.Flatten().Any(inner => inner is Stop { Throws: false });

    /// <summary>
    /// The qubits that one of the two names over all values of the counter, if the other stays where it is.
    /// </summary>
    private static Meeting? Swept(Segment moving, Segment resting, Unknown counter)
    {
        var stride = moving.Start.FactorOf(counter);
        if (!moving.IsSingle || Math.Abs(stride) != 1 || resting.Mentions(counter) || resting.HidesUseOf(counter)
            || moving.HidesUseOf(counter))
        {
            return null;
        }

        var first = moving.Start - (stride * (Linear)counter);
        return new(new(moving.Source, stride > 0 ? first : first - counter.Count! + 1, counter.Count!), resting);
    }

    private void Walk(QubitStep[] steps, Reach reach)
    {
        foreach (var step in steps)
        {
            switch (step)
            {
                case Apply { Distinctness: not Distinctness.Free } apply when !reach.IsInCallee || reach.IsCertain:
                    Check(apply, reach);
                    break;
                case Branch branch:
                    Walk(branch.Then, reach.Conditional());
                    Walk(branch.Else, reach.Conditional());
                    break;
                case Loop loop:
                    // A jump anywhere in the body may keep later iterations from running.
                    Walk(loop.Body, loop.Counter is { } counter && !Jumps(loop)
                        ? reach.Counting(counter)
                        : reach.Conditional());
                    break;
                case Inlined inlined:
                    Walk(inlined.Body, reach.IsInCallee ? reach : reach with { IsInCallee = true, IsCertain = true });
                    break;
                case Detached detached when !reach.IsInCallee:
                    Walk(detached.Body, Reach.Start);
                    break;
            }

            if (Jumps(step))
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
                Check(apply, operands[first], operands[second], isTarget && first < apply.Controls.Length, reach);
            }

            foreach (var locked in isTarget ? apply.Locked : [])
            {
                Check(apply, locked, operands[second], isControlAndTarget: true, reach);
            }
        }
    }

    private void Check(Apply apply, Segment first, Segment second, bool isControlAndTarget, Reach reach)
    {
        // A clash that does not come from this call's arguments is the callee's own, and is reported there.
        if (first.Source != second.Source || (reach.IsInCallee && first.Origin == second.Origin))
        {
            return;
        }

        List<Meeting> meetings = [new(first, second)];
        foreach (var counter in reach.Counters)
        {
            meetings.AddRange(new[] { Swept(first, second, counter), Swept(second, first, counter) }.OfType<Meeting>());
        }

        // A condition may be there to rule out just the lengths for which the two meet.
        var isAlways = meetings.Exists(pair => pair.One.AlwaysOverlaps(pair.Other));
        if (!isAlways && (reach.IsGuarded || !meetings.Exists(pair => pair.One.Overlaps(pair.Other))))
        {
            return;
        }

        var isCertain = isAlways && !reach.MayBeSkipped && apply.Distinctness == Distinctness.Required;
        var site = apply.Site;
        var (earlier, later) = (first.Origin ?? site, second.Origin ?? site);
        if (earlier.SpanStart > later.SpanStart)
        {
            (earlier, later) = (later, earlier);
        }

        // One mistake in a block's controls would otherwise show at every gate of the block.
        if (!found.Exists(clash => clash.Site == site || clash.First == earlier || clash.Second == later))
        {
            found.Add(new(site, earlier, later, isControlAndTarget, isCertain));
        }
    }

    private sealed record Meeting(Segment One, Segment Other);

    /// <summary>
    /// How surely a step is reached. A condition may well be there to rule out the very case that clashes.
    /// </summary>
    /// <param name="Counters">The loop counters for whose every value it is reached.</param>
    /// <param name="IsInCallee">Whether it comes from the body of a callee.</param>
    /// <param name="IsCertain">Whether every call of that callee reaches it.</param>
    private sealed record Reach(Unknown[] Counters, bool IsInCallee, bool IsCertain)
    {
        public static Reach Start { get; } = new([], IsInCallee: false, IsCertain: true);

        /// <summary>Whether some condition has to hold for it.</summary>
        public bool IsGuarded { get; init; }

        /// <summary>Whether there may be arguments for which it is not reached, other than empty registers.</summary>
        public bool MayBeSkipped { get; init; }

        public Reach Conditional() =>
            this with { Counters = [], IsCertain = false, IsGuarded = true, MayBeSkipped = true };

        public Reach Counting(Unknown counter) => this with
        {
            Counters = [.. Counters.Where(outer =>
                !counter.Count!.Mentions(outer) && !counter.Count.HidesUseOf(outer)), counter],
            MayBeSkipped = MayBeSkipped || !counter.Count!.IsPositive,
            IsCertain = IsCertain && counter.Count!.CanBePositive,
        };
    }
}
