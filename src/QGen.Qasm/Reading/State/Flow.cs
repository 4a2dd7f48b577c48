using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>
/// Builds the branches and loops that depend on outcomes, and works out what is still known after them.
/// </summary>
internal sealed class Flow(Emitter emitter, Journal journal, Memory memory, Budget budget)
{
    /// <summary>How many branches and loops of the circuit are open.</summary>
    public int OpenCount { get; private set; }

    /// <summary>Runs one action if the condition is known, and else both, as the branches of a conditional.</summary>
    public void Branch(ClassicalExpression condition, Action then, Action? otherwise, Place place)
    {
        if (condition is BooleanConstant(var holds))
        {
            (holds ? then : otherwise)?.Invoke();
        }
        else
        {
            Join(condition, Capture(then, place), otherwise is null ? Arm.Empty : Capture(otherwise, place), place);
        }
    }

    /// <summary>
    /// Joins conditions by "and" or by "or". Each is evaluated only where those before it do not decide.
    /// </summary>
    public ClassicalExpression ShortCircuit(bool isAnd, IEnumerable<Func<ClassicalExpression>> operands, Place place)
    {
        var (neutral, decisive) = (Conditions.Of(isAnd), Conditions.Of(!isAnd));
        List<ClassicalExpression> terms = [];
        foreach (var operand in operands)
        {
            var term = terms.Count == 0 ? operand() : Guarded(operand);
            terms.AddRange(term == neutral ? [] : [term]);
            if (term == decisive)
            {
                return decisive;
            }
        }

        return Joined();

        ClassicalExpression Joined() => terms.Count == 0
            ? neutral
            : Conditions.Join([.. terms], isAnd ? Conditions.And : Conditions.Or);

        // An operand that needs instructions gets a conditional, and a flag for the answer so far.
        ClassicalExpression Guarded(Func<ClassicalExpression> operand)
        {
            var (flag, length, term) = (memory.AllocateFlag("holds", place), emitter.Length, neutral);
            var isPlain = true;
            memory.Write(flag, decisive);
            var arm = Capture(
                () =>
                {
                    term = operand();
                    isPlain = emitter.Length == length && journal.Touched.Count == 0;
                    memory.Write(flag, isPlain ? decisive : term);
                },
                place);
            if (isPlain)
            {
                return term;
            }

            Join(isAnd ? Joined() : Conditions.Not(Joined()), arm, Arm.Empty, place);
            terms.Clear();
            return Memory.Read(flag);
        }
    }

    /// <summary>Runs a trial, and undoes all that it did unless it answers true.</summary>
    public bool Try(Func<bool> trial)
    {
        journal.Open();
        emitter.BeginBlock();
        var isKept = trial();
        var block = emitter.EndBlock();
        if (isKept)
        {
            journal.Commit();
            emitter.Append(block);
        }
        else
        {
            journal.RollBack();
        }

        return isKept;
    }

    /// <summary>Runs an action, and undoes all that it did.</summary>
    public void Discard(Action action) => Try(() =>
    {
        action();
        return false;
    });

    /// <summary>
    /// Runs one pass of a loop. If the next would be the same, it stands for up to <paramref name="most"/>.
    /// </summary>
    /// <returns>The number of passes that are done.</returns>
    public long Repeat(long most, Action pass, Place place)
    {
        var start = emitter.Length;
        journal.Open();
        var block = Nested(pass, place);
        var length = Math.Max(1, emitter.Length - start);
        var count = journal.IsUnchanged ? (int)Math.Min(most, Limits.RepeatLength / length) : 1;
        journal.Commit();
        if (count <= 1)
        {
            emitter.Append(block);
        }
        else if (block.Count > 0)
        {
            emitter.AddShared(new RepeatInstruction(count, block), (count - 1) * length, place);
        }

        return Math.Max(count, 1);
    }

    /// <summary>
    /// Builds a loop of the circuit. Its body is read again until all that it changes is taken as unknown.
    /// </summary>
    public void Loop(Func<ClassicalExpression> test, Action pass, Place place)
    {
        while (true)
        {
            journal.Open();
            var condition = Conditions.Never;
            var before = Nested(() => condition = test(), place);
            var tested = journal.Touched.Select(cell => (cell, cell.State)).ToList();
            var body = Conditional(pass, place);
            Cell[] changing =
            [
                .. journal.RollBack()
                    .Where(end => end.Key.State.Known is not null && !end.Key.State.HasValueOf(end.Value))
                    .Select(end => end.Key),
            ];
            if (changing.Length == 0)
            {
                emitter.Append(before);
                tested.ForEach(entry => journal.Set(entry.cell, entry.State));
                budget.Spend(1 + before.Count, place);
                emitter.Add(new WhileInstruction(condition, before.Count == 0 ? body : [.. body, .. before]));
                return;
            }

            foreach (var cell in changing)
            {
                memory.Flush(cell);
                memory.Forget(cell);
            }
        }
    }

    private Arm Capture(Action branch, Place place)
    {
        journal.Open();
        var block = Conditional(branch, place);
        return new(block, journal.RollBack());
    }

    // What follows cannot know whether it ran, so it stores what it changed.
    private Block Conditional(Action action, Place place)
    {
        OpenCount++;
        var block = Nested(
            () =>
            {
                action();
                budget.SpendSteps(journal.Touched.Count, place);
                Array.ForEach([.. journal.Touched], memory.Flush);
            },
            place);
        OpenCount--;
        return block;
    }

    private Block Nested(Action action, Place place)
    {
        Limits.CheckNesting(++emitter.Depth, place);
        emitter.BeginBlock();
        action();
        emitter.Depth--;
        return emitter.EndBlock();
    }

    private void Join(ClassicalExpression condition, Arm then, Arm otherwise, Place place)
    {
        foreach (var cell in then.States.Keys.Union(otherwise.States.Keys))
        {
            var (first, second) = (then.StateOf(cell), otherwise.StateOf(cell));
            var isStored = first.IsStored && second.IsStored;
            if (first.HasValueOf(second))
            {
                journal.Set(cell, first with { IsStored = isStored });
                continue;
            }

            if (!isStored)
            {
                memory.Flush(cell);
            }

            memory.Forget(cell);
        }

        budget.Spend(1, place);
        if (then.Block.Count > 0)
        {
            emitter.Add(new IfInstruction(condition, then.Block, otherwise.Block));
        }
        else if (otherwise.Block.Count > 0)
        {
            emitter.Add(new IfInstruction(Conditions.Not(condition), otherwise.Block, []));
        }
    }

    /// <summary>A branch, with the states in which it leaves the cells that it sets.</summary>
    private sealed record Arm(Block Block, Dictionary<Cell, CellState> States)
    {
        public static Arm Empty { get; } = new([], []);

        public CellState StateOf(Cell cell) => States.GetValueOrDefault(cell, cell.State);
    }
}
