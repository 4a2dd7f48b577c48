using QGen.Circuits;

namespace QGen.Lifting;

/// <summary>Records a C# loop: unrolled if it has a bound, and otherwise as a loop of the circuit.</summary>
/// <param name="lifter">The run.</param>
/// <param name="site">Where the loop is written.</param>
/// <param name="condition">Its condition.</param>
/// <param name="testsFirst">False for a <c>do</c> loop.</param>
/// <param name="pass">Its body and its increments, given the label for <c>break</c>.</param>
internal sealed class Loop(Lifter lifter, (string, int) site, Func<Term> condition, bool testsFirst, Action<Label> pass)
{
    private const string FlagName = "broke";

    // The passes that only some paths take: with a comparison that counts them, and with none.
    private const int MaxCountedPasses = 1 << 16;
    private const int MaxTrialPasses = 64;
    private const long MaxTrialSteps = 1 << 20;

    // How often the values of a cell may grow before it is taken to have any.
    private const int MaxWidenings = 4;

    private readonly Flow flow = lifter.Flow;
    private readonly Dictionary<Cell, (Term Term, int Widenings)> changing = [];

    public void Record()
    {
        // The bounds of this loop say nothing of one around it.
        var bounds = flow.FixedBounds;
        if (!Attempt(TryUnroll))
        {
            Roll();
        }

        flow.FixedBounds = bounds;
    }

    private void Roll()
    {
        flow.EndlessLoops.Add(site);
        Fingerprint? first = null;
        while (!Attempt(() => TryRoll() && IsRepeated()))
        {
        }

        // An operation that was trusted gets one more chance to show that it keeps state.
        bool IsRepeated()
        {
            var (earlier, now) = (first, first = lifter.Recorder.History);
            return lifter.SideEffects.Trusted == 0
                || (earlier is not null
                    && (earlier == now ? true : throw lifter.Refuse("applies other gates each time")));
        }
    }

    // Keeps what a recording gives if it succeeds, and otherwise takes all of it back.
    private bool Attempt(Func<bool> record)
    {
        var (path, progress, joins) =
            (lifter.Path, lifter.Recorder.Progress, flow.Labels.Select(each => each.Join).ToList());
        var escapes = lifter.Objects.EscapesOfOlderThan(lifter.Variables);
        lifter.Recorder.BeginBlock(isBranch: false);
        var isKept = record();
        var block = lifter.Recorder.EndBlock(isBranch: false);
        if (isKept)
        {
            lifter.Recorder.Splice(block);
            return true;
        }

        if (escapes())
        {
            throw lifter.Refuse("hands an array to code that may keep or change it, in a loop on outcomes");
        }

        (lifter.Path, lifter.Recorder.Progress, flow.HasLeft) = (path, progress, false);
        lifter.BitNames.ForgetFrom(path.NextBit);
        foreach (var (label, join) in flow.Labels.Zip(joins))
        {
            (label.Join, label.Jumped) = (join, Sign.Of(false));
        }

        return false;
    }

    private bool TryUnroll()
    {
        var (depth, outer, steps, uncertain) = (flow.Depth, lifter.Variables, lifter.Recorder.Steps, 0);
        Dictionary<Cell, ClassicalValue[]?> latest = [];
        var (isBounded, wasRepeating) = (true, flow.IsRepeating);
        flow.Leavable(FlagName, exit =>
        {
            while (isBounded)
            {
                var (mark, bounds) = (lifter.Store.Mark, flow.FixedBounds);
                if ((testsFirst && !Test(condition(), exit)) || !Pass(exit)
                    || (!testsFirst && !Test(condition(), exit)))
                {
                    return;
                }

                lifter.Recorder.CountStep();
                if (flow.Depth > depth)
                {
                    var isTrial = ++uncertain < MaxTrialPasses + 1 && lifter.Recorder.Steps - steps < MaxTrialSteps
                        && !flow.EndlessLoops.Contains(site);
                    flow.IsRepeating = wasRepeating || (uncertain > 1 && flow.FixedBounds == bounds);
                    isBounded = (HasMoved(mark) || uncertain == 1)
                        && (isTrial || (flow.FixedBounds > bounds && uncertain <= MaxCountedPasses));
                }
            }
        });
        flow.IsRepeating = wasRepeating;
        return isBounded;

        // A pass after which every cell has the values that it had before will be followed by the same again.
        bool HasMoved(int mark)
        {
            var hasMoved = false;
            foreach (var (cell, _) in lifter.Store.ChangesSince(mark).Where(each => each.Cell.Variable.Number < outer))
            {
                var values = cell.Held is null ? null : lifter.Assumed.ValuesOf(cell.Held);
                hasMoved |= !latest.TryGetValue(cell, out var before)
                    || (values is not null && !(before?.ToHashSet().SetEquals(values) ?? false));
                latest[cell] = values;
            }

            return hasMoved;
        }
    }

    private bool Test(Term goesOn, Label exit)
    {
        flow.If(goesOn, null, () => flow.Jump(exit));
        return flow.Resume();
    }

    private bool Pass(Label exit)
    {
        flow.Region(() => pass(exit));
        return flow.Resume();
    }

    // Records one pass for any values of the cells that change. It fails if it finds more of them, or more values.
    private bool TryRoll()
    {
        var isStable = true;
        flow.Leavable(FlagName, exit =>
        {
            var (outer, again) = (lifter.Variables, lifter.NewCell("again", Sort.Boolean));
            lifter.Assign(again, Logic.True);
            foreach (var (cell, (term, _)) in changing)
            {
                lifter.Store.Put(cell, term);
            }

            var (mark, head) = (lifter.Store.Mark, (ClassicalExpression)Logic.True);
            flow.Begin();
            flow.Region(() =>
            {
                if ((!testsFirst || TestAtHead(exit, ref head)) && Pass(exit)
                    && (testsFirst || Test(condition(), exit)))
                {
                    var carried = lifter.Store.ChangesSince(mark).Where(each => each.Cell.Variable.Number < outer);
                    foreach (var (cell, atHead) in carried)
                    {
                        isStable &= !Widen(cell, atHead);
                    }
                }
            });
            var goesOn = flow.NoJump().Expression;
            var isOfFlags = !goesOn.ReadBits.Any()
                && goesOn.ReadVariables.All(read => flow.Labels.Any(label => label.Flag.Variable == read));
            if (!isOfFlags || goesOn == Logic.False)
            {
                lifter.Assign(again, goesOn);
                goesOn = again.Variable;
            }

            lifter.Recorder.AddClassical(new WhileInstruction(Logic.And(goesOn, head), flow.End()));
            foreach (var label in flow.Labels.Where(label => !label.Jumped.IsNever))
            {
                label.Jumped = label.ByFlag;
            }

            flow.HasLeft = true;
        });
        return isStable;
    }

    // A condition that takes no instruction becomes the loop's own.
    private bool TestAtHead(Label exit, ref ClassicalExpression head)
    {
        var (steps, assumed) = (lifter.Recorder.Steps, lifter.Assumed);
        var goesOn = condition();
        if (lifter.Assumed.ValuesOf(goesOn) is [_] || lifter.Recorder.Steps != steps)
        {
            return Test(goesOn, exit);
        }

        head = lifter.Use(goesOn);
        lifter.Assumed = assumed.With(goesOn, new(false));
        exit.Join = exit.Join.Arrive();
        lifter.Assumed = assumed.With(goesOn, new(true));
        return true;
    }

    private bool Widen(Cell cell, Term? atHead)
    {
        if (atHead is null or Lost || cell.Held is not { } atEnd || Join.AreSame(atHead, atEnd))
        {
            return false;
        }

        var isKnownToChange = changing.TryGetValue(cell, out var known);
        var (before, after) = (Join.ValuesOf(atHead), lifter.Assumed.ValuesOf(atEnd));
        if (isKnownToChange && atEnd is not Lost && (before is null || after?.Except(before).Any() == false))
        {
            return false;
        }

        var values = before is null || after is null || known.Widenings == MaxWidenings ? null : before.Union(after);
        changing[cell] = (atEnd as Lost ?? (Term)cell.Any(values?.ToArray()), known.Widenings + 1);
        return true;
    }
}
