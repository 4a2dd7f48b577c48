using QGen.Circuits;

namespace QGen.Qasm.Reading;

internal enum JumpKind : byte
{
    End,
    Return,
    Break,
    Continue,
}

/// <summary>
/// A circuit has no jumps. So each sets a flag, and the statements after it run only while no flag is set.
/// </summary>
internal sealed class Jumps(Journal journal, Memory memory, Flow flow)
{
    // By kind, the flags of the innermost loop and subroutine that have such jumps.
    private readonly Cell?[] flags = new Cell?[4];

    /// <summary>Whether no jump is under way.</summary>
    public ClassicalExpression IsRunning
    {
        get
        {
            var isRunning = Conditions.Always;
            foreach (var flag in flags)
            {
                isRunning = flag is null ? isRunning : Conditions.And(isRunning, Conditions.Not(Memory.Read(flag)));
            }

            return isRunning;
        }
    }

    public void Take(JumpKind kind, Place place) =>
        memory.Write(flags[(int)kind] ??= memory.AllocateFlag("ended", place, Journal.BeforeAll), Conditions.Always);

    /// <summary>Runs the code that jumps of one kind leave, and tells whether one was taken.</summary>
    public ClassicalExpression Catch(JumpKind kind, Place place, Action action)
    {
        var name = kind switch { JumpKind.Return => "returned", JumpKind.Break => "stopped", _ => "skipped" };
        var (enclosing, flag) = (flags[(int)kind], memory.AllocateFlag(name, place));
        flags[(int)kind] = flag;
        action();
        flags[(int)kind] = enclosing;
        return Memory.Read(flag);
    }

    /// <summary>Runs a statement. After an <c>end</c>, its only effect is to declare its registers.</summary>
    public void RunAtTopLevel(Action statement, Place place)
    {
        if (IsRunning == Conditions.Never)
        {
            flow.Discard(Run);
        }
        else
        {
            flow.Branch(IsRunning, Run, otherwise: null, place);
        }

        void Run()
        {
            AssumeRunning();
            statement();
        }
    }

    /// <summary>Notes that no jump is under way, in code that runs only then.</summary>
    public void AssumeRunning()
    {
        foreach (var flag in flags)
        {
            if (flag is not null && flag.State.Known != Conditions.Never)
            {
                journal.Set(flag, new(Conditions.Never, IsStored: true));
            }
        }
    }

    /// <summary>
    /// Runs steps in order until a jump. Each stretch after a possible jump gets its own conditional.
    /// </summary>
    /// <param name="count">How many steps there are.</param>
    /// <param name="run">Runs the step with some number, and perhaps later ones. Gives how many it ran.</param>
    /// <param name="place">Where the steps are.</param>
    public void RunSteps(long count, Func<long, long> run, Place place)
    {
        for (long next = 0; next < count && IsRunning != Conditions.Never;)
        {
            flow.Branch(IsRunning, RunStretch, otherwise: null, place);

            void RunStretch()
            {
                AssumeRunning();
                do
                {
                    next += run(next);
                }
                while (next < count && IsRunning == Conditions.Always);

                next = IsRunning == Conditions.Never ? count : next;
            }
        }
    }
}
