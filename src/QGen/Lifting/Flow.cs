using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Runtime;

namespace QGen.Lifting;

/// <summary>
/// How the two branches of a conditional number their measurements, and how long their outcomes last.
/// </summary>
internal enum Branching
{
    /// <summary>They use the same bits, since a path takes only one of them.</summary>
    Shared,

    /// <summary>Each has bits of its own, as in a simple <c>if</c> on one outcome.</summary>
    Separate,

    /// <summary>As in <c>Gates.If</c>: separate, and no outcome may leave its branch.</summary>
    Block,
}

/// <summary>Records branches and jumps.</summary>
internal sealed class Flow(Lifter lifter)
{
    private const int MaxDepth = 256;

    private readonly List<Label> labels = [];
    private readonly Stack<(Tape? Tape, int Count, object Stretch)> open = new();

    // What follows a jump that only some paths take, up to the end of the innermost region.
    private (Sign Condition, Sign[] Jumped)? guard;

    /// <summary>How many branches and loops enclose this point.</summary>
    public int Depth => open.Count;

    /// <summary>Tells the innermost of those from every other.</summary>
    public object? Stretch => open.TryPeek(out var innermost) ? innermost.Stretch : null;

    /// <summary>Whether every path has jumped away.</summary>
    public bool HasLeft { get; set; }

    /// <summary>Whether an enclosing loop has gone on for a while with no end in sight.</summary>
    public bool IsRepeating { get; set; }

    public IReadOnlyList<Label> Labels => labels;

    public HashSet<(string File, int Position)> EndlessLoops { get; } = [];

    /// <summary>How many comparisons that could end a loop have had a fixed value.</summary>
    public long FixedBounds { get; set; }

    /// <summary>Runs statements. Their conditionals on jumps end with them.</summary>
    public void Region(Action? statements, bool keepsExploration = false)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var enclosing = (guard, lifter.Exploration);
        (guard, lifter.Exploration) = (null, keepsExploration ? lifter.Exploration : null);
        try
        {
            statements?.Invoke();
        }
        catch (Exception failure) when (Notice(failure))
        {
        }

        CloseGuard();
        (guard, lifter.Exploration) = enclosing;
    }

    public void If(Term condition, Action? then, Action? otherwise, Branching branching = Branching.Shared)
    {
        if (lifter.Assumed.ValuesOf(condition) is [var known] && branching != Branching.Block)
        {
            Region(known.IsTrue ? then : otherwise);
            return;
        }

        var test = new Sign(
            lifter.Use(condition), [.. ((Computed)condition).Sources.Select(source => source.Cell)],
            lifter.Assignments);
        var (start, join) = (lifter.Path, new Join(lifter));
        var first = Arm(true, then);
        lifter.Path = branching == Branching.Shared ? start : start with { NextBit = lifter.Recorder.NextBit };
        var second = Arm(false, otherwise);
        lifter.Recorder.AddClassical(new IfInstruction(test.Expression, first.Block, second.Block));
        for (var i = 0; i < labels.Count; i++)
        {
            var (one, other) = (first.Jumped[i], second.Jumped[i]);
            labels[i].Jumped =
                Sign.Combine(Logic.Choose(test.Expression, one.Expression, other.Expression), test, one, other);
        }

        Continue(join);

        (Block Block, Sign[] Jumped) Arm(bool truth, Action? statements)
        {
            (lifter.Assumed, HasLeft) = (lifter.Assumed.With(condition, new(truth)), false);
            Begin();
            Region(statements, keepsExploration: branching == Branching.Block);
            join = HasLeft ? join : join.Arrive();
            return (End(closesOutcomes: branching == Branching.Block), TakeJumps());
        }
    }

    /// <summary>Runs code on a path that may not be taken, and tells whether it recorded nothing.</summary>
    public bool IsIdle(params Action[] parts)
    {
        Begin();
        Array.ForEach(parts, part => Region(part));
        return End().Count == 0;
    }

    /// <summary>Runs statements that may jump to their own end.</summary>
    public void Leavable(string flagName, Action<Label> statements)
    {
        var flag = lifter.NewCell(flagName, Sort.Boolean);
        lifter.Assign(flag, Logic.False);
        var label = new Label(flag, new(lifter));
        labels.Add(label);
        Region(() => statements(label));
        labels.RemoveAt(labels.Count - 1);
        if (label.Join.Arrivals > 0)
        {
            Continue(HasLeft ? label.Join : label.Join.Arrive());
        }
    }

    public void Jump(Label label)
    {
        lifter.Assign(label.Flag, Logic.True);
        (label.Join, label.Jumped, HasLeft) = (label.Join.Arrive(), Sign.Of(true), true);
    }

    /// <summary>Follows a statement that may have jumped. What comes next is for the paths that have not.</summary>
    /// <returns>Whether there are any.</returns>
    public bool Resume()
    {
        if (!HasLeft && labels.Exists(label => !label.Jumped.IsNever))
        {
            // One guard after another stays flat, where one inside another would nest once for each pass of a loop.
            CloseGuard();
            guard = (NoJump(), TakeJumps());
            Begin();
        }

        return !HasLeft;
    }

    public Sign NoJump()
    {
        Sign[] jumped = [Sign.Of(false), .. labels.Select(label => label.Jumped)];
        return Sign.Combine(Logic.Not(jumped.Select(sign => sign.Expression).Aggregate(Logic.Or)), jumped);
    }

    /// <summary>Starts a block that only some paths run.</summary>
    public void Begin()
    {
        if (Depth == MaxDepth)
        {
            throw lifter.Refuse("is inside more than 256 branches, as recursion until some outcome is. Use a loop");
        }

        var tape = QuantumRun.Current?.Recording;
        open.Push((tape, tape?.Count ?? 0, new()));
        lifter.Recorder.BeginBlock(isBranch: true);
    }

    public Block End(bool closesOutcomes = false)
    {
        var (tape, count, _) = open.Pop();
        return (tape?.Count ?? 0) == count
            ? lifter.Recorder.EndBlock(isBranch: true, closesOutcomes)
            : throw lifter.Refuse("branches on outcomes while its gates are being inverted");
    }

    private void Continue(Join join)
    {
        if (!(HasLeft = join.Arrivals == 0))
        {
            join.Continue();
        }
    }

    private Sign[] TakeJumps()
    {
        Sign[] jumped = [.. labels.Select(label => label.Jumped)];
        labels.ForEach(label => label.Jumped = Sign.Of(false));
        return jumped;
    }

    private void CloseGuard()
    {
        if (guard is not var (condition, before))
        {
            return;
        }

        guard = null;
        lifter.Recorder.AddClassical(new IfInstruction(condition.Expression, End(), []));
        var isOnly = before.Count(sign => !sign.IsNever) == 1;
        for (var i = 0; i < labels.Count; i++)
        {
            var (earlier, later) = (before[i], labels[i].Jumped);
            var inside =
                isOnly && !earlier.IsNever ? later.Expression : Logic.And(condition.Expression, later.Expression);
            labels[i].Jumped = earlier.Expression == labels[i].Flag.Variable
                ? earlier
                : Sign.Combine(Logic.Or(earlier.Expression, inside), condition, earlier, later);
        }
    }

    // As a filter, this runs before any scope is disposed, so that none ends a call across an open block.
    private bool Notice(Exception failure)
    {
        if (Depth > 0)
        {
            lifter.Refuse($"throws for some outcomes, and a circuit cannot throw: {failure.Message.TrimEnd('.')}");
        }

        return false;
    }
}
