namespace QGen.Oracles;

/// <summary>Decides a formula in conjunctive normal form, by learning a clause from each conflict.</summary>
/// <remarks>A literal is twice its variable, plus one if it is negated.</remarks>
internal sealed class SatSolver
{
    private readonly List<int[]>[] watchers;
    private readonly bool[] isTrue;
    private readonly bool[] wasSet;
    private readonly int[] levels;
    private readonly int[]?[] reasons;
    private readonly List<int> trail = [];
    private readonly List<int> levelStarts = [];

    // The variable that was last in a conflict is decided first.
    private readonly SortedSet<(long Stamp, int Variable)> undecided = [];
    private readonly long[] stamps;
    private long clock;
    private int propagated;

    public SatSolver(int variables)
    {
        watchers = [.. Enumerable.Range(0, 2 * variables).Select(_ => new List<int[]>())];
        (isTrue, wasSet) = (new bool[2 * variables], new bool[variables]);
        (levels, reasons, stamps) = (new int[variables], new int[variables][], new long[variables]);
        for (var variable = 0; variable < variables; variable++)
        {
            undecided.Add((stamps[variable] = clock++, variable));
        }
    }

    public long Steps { get; private set; }

    public bool IsSet(int variable) => isTrue[variable << 1];

    /// <summary>Adds a clause over two or more different variables.</summary>
    public void Add(int[] clause)
    {
        watchers[clause[0]].Add(clause);
        watchers[clause[1]].Add(clause);
    }

    /// <summary>Whether the clauses and <paramref name="goal"/> can all hold, or null if the steps run out.</summary>
    public bool? Solve(int goal, long maxSteps)
    {
        Assign(goal, reason: null);
        while (Steps < maxSteps)
        {
            if (Propagate() is { } conflict)
            {
                if (levelStarts.Count == 0)
                {
                    return false;
                }

                Learn(conflict);
            }
            else if (!Decide())
            {
                return true;
            }
        }

        return null;
    }

    private void Assign(int literal, int[]? reason)
    {
        isTrue[literal] = true;
        (levels[literal >> 1], reasons[literal >> 1]) = (levelStarts.Count, reason);
        trail.Add(literal);
    }

    private bool Decide()
    {
        while (undecided.Count > 0)
        {
            var next = undecided.Max;
            undecided.Remove(next);
            Steps += 4;
            var literal = next.Variable << 1;
            if (!isTrue[literal] && !isTrue[literal ^ 1])
            {
                levelStarts.Add(trail.Count);
                Assign(wasSet[next.Variable] ? literal : literal ^ 1, reason: null);
                return true;
            }
        }

        return false;
    }

    // A clause is watched by its first two literals, and looked at only when one of them turns false.
    private int[]? Propagate()
    {
        while (propagated < trail.Count)
        {
            var lost = trail[propagated++] ^ 1;
            var watching = watchers[lost];
            for (var i = watching.Count - 1; i >= 0; i--)
            {
                Steps++;
                var clause = watching[i];
                (clause[0], clause[1]) = (clause[0] ^ clause[1] ^ lost, lost);
                if (isTrue[clause[0]])
                {
                    continue;
                }

                if (MoveWatch(clause))
                {
                    watching[i] = watching[^1];
                    watching.RemoveAt(watching.Count - 1);
                }
                else if (isTrue[clause[0] ^ 1])
                {
                    return clause;
                }
                else
                {
                    Assign(clause[0], clause);
                }
            }
        }

        return null;
    }

    private bool MoveWatch(int[] clause)
    {
        for (var i = 2; i < clause.Length; i++, Steps++)
        {
            if (!isTrue[clause[i] ^ 1])
            {
                (clause[1], clause[i]) = (clause[i], clause[1]);
                watchers[clause[1]].Add(clause);
                return true;
            }
        }

        return false;
    }

    // Resolves the conflict until one literal of the last level is left, and goes back to where that one is forced.
    private void Learn(int[] conflict)
    {
        HashSet<int> seen = [];
        List<int> earlier = [];
        var (open, position) = (0, trail.Count);
        for (var clause = conflict; ; clause = reasons[trail[position] >> 1]!)
        {
            foreach (var literal in clause.Where(literal => levels[literal >> 1] > 0 && seen.Add(literal >> 1)))
            {
                if (levels[literal >> 1] == levelStarts.Count)
                {
                    open++;
                }
                else
                {
                    earlier.Add(literal);
                }
            }

            position = trail.FindLastIndex(position - 1, literal => seen.Contains(literal >> 1));
            if (--open == 0)
            {
                break;
            }
        }

        int[] learnt = [trail[position] ^ 1, .. earlier.OrderByDescending(literal => levels[literal >> 1])];
        Backtrack(learnt.Length > 1 ? levels[learnt[1] >> 1] : 0);
        foreach (var variable in seen.OrderBy(variable => stamps[variable]))
        {
            undecided.Remove((stamps[variable], variable));
            undecided.Add((stamps[variable] = clock++, variable));
            Steps += 8;
        }

        if (learnt.Length > 1)
        {
            Add(learnt);
        }

        Assign(learnt[0], learnt);
    }

    private void Backtrack(int level)
    {
        propagated = levelStarts[level];
        foreach (var literal in trail.Skip(propagated))
        {
            (isTrue[literal], wasSet[literal >> 1]) = (false, (literal & 1) == 0);
            undecided.Add((stamps[literal >> 1], literal >> 1));
            Steps += 4;
        }

        trail.RemoveRange(propagated, trail.Count - propagated);
        levelStarts.RemoveRange(level, levelStarts.Count - level);
    }
}
