using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Automatic;
using QGen.Engines.Sparse;
using QGen.Execution.Shots;
using static System.FormattableString;

namespace QGen.Execution.CircuitShots;

/// <summary>Gives the instructions of a circuit to each history that its shots take.</summary>
/// <remarks>A circuit does the same whenever it has the same outcomes, so it is read once for a whole cohort.</remarks>
internal sealed class CircuitSource
{
    /// <summary>The most histories that exact probabilities follow, without those that have merged.</summary>
    public const int MaxHistories = 1 << 16;

    /// <summary>The most splits that exact probabilities follow.</summary>
    public const int MaxSplits = 1 << 18;

    // Times the most splits, it is still below the least probability that is reported.
    private const double NegligibleWeight = 1e-18;

    // Beyond so many histories it pays to look for equal ones outside loops too.
    private const int FewHistories = 256;
    private const int FewMixtures = 16;
    private const int SmallQubits = 10;
    private const int MostQubitsCopied = 22;

    private readonly RunPlan plan;
    private readonly StateKeeper keeper;
    private readonly WaitingRoom? room;
    private readonly Stack<Branch> ready = [];
    private CircuitRun run = null!;
    private CircuitState start = null!;
    private bool hasSplit;
    private bool mayBeAlike;
    private int splits;

    private CircuitSource(RunPlan plan, StateKeeper keeper)
    {
        (this.plan, this.keeper, room) = (plan, keeper, plan.Random is null ? new(plan) : null);
        mayBeAlike = plan.Circuit.Body.Summary is { Computes: true } or { HasNoise: true };
    }

    private Cohort Cohort => run.Trajectory.Cohort;

    public static void Run(RunPlan plan, Func<IStateEngine> createEngine, double weight)
    {
        using var keeper = new StateKeeper(createEngine);
        var source = new CircuitSource(plan, keeper);
        source.ready.Push(new(CircuitState.AtStartOf(plan.Circuit), new(), steps: 0, weight));
        while (source.Next() is { } branch)
        {
            source.Follow(branch);
        }
    }

    private Branch? Next()
    {
        if (ready.Count == 0 && room is not null && room.TryLeave(out var leaving))
        {
            Array.ForEach(leaving, ready.Push);
        }

        return ready.TryPop(out var branch) ? branch : null;
    }

    private void Follow(Branch branch)
    {
        var stepsBehind = Resume(branch);
        for (Pause pause; (pause = run.Advance()) != Pause.Finished;)
        {
            plan.Cancellation.ThrowIfCancellationRequested();
            if (pause == Pause.AtEnding && TryFinishOnDraws(plan.Ending!))
            {
                return;
            }

            if (run.Steps <= stepsBehind)
            {
                continue;
            }

            stepsBehind = 0;
            if (pause == Pause.AtLoop && Cohort.Weight < NegligibleWeight)
            {
                return;
            }

            CopyStateIfDue(pause);
            if (TryWait(pause))
            {
                return;
            }
        }

        var key = run.Key();
        plan.Collector.Collect(run.Trajectory.State, key, Cohort.Weight);
    }

    private bool TryFinishOnDraws(ClassicalEnding ending)
    {
        var at = run.At;
        if (Cohort.History is null || ending.Released.Any(wire => at.Wires[wire].Due != Due.Reset))
        {
            return false;
        }

        var live = at.LiveWires();
        int[] drawn = [.. live.Intersect(at.Bits.Select(bit => bit.Source).OfType<int>().Union(ending.Wires))];
        plan.Collector.Divide(run.Trajectory.State, drawn, Cohort.Weight, (basisState, weight) =>
        {
            using var bits =
                new AutomaticEngine(new(Precision.Double, Threads: 1, MemoryLimit: null), mayGoDense: false);
            bits.Allocate(live);
            foreach (var one in new SetBits(basisState))
            {
                bits.Put(GateKind.X, drawn[one]);
            }

            var rest = new CircuitRun(plan, at.Copy(), new(bits, new(history: null, weight: 1)));
            plan.Collector.Collect(bits, rest.FinishOnBasisState(), weight);
        });
        return true;
    }

    // Gives the steps that the run has to repeat.
    private long Resume(Branch branch)
    {
        if (keeper.TakeIfAt(branch) is not null)
        {
            Cohort.Weight = branch.Weight;
            return 0;
        }

        (start, hasSplit) = (branch.Start, branch.Steps > 0);
        run = new(plan, start.Copy(), keeper.Rebuild(branch.History, branch.Weight, plan.Random))
        {
            Ending = plan.Ending,
        };
        Cohort.Parted = Part;
        ForgetIfAlone();
        return branch.Steps;
    }

    private void Part(History history, double weight)
    {
        ready.Push(new(start, history, run.Steps, weight));
        hasSplit = true;
        ForgetIfAlone();
        if (room is not null && (++splits > MaxSplits || splits - room.Merged >= MaxHistories))
        {
            var loop = Enumerable.Range(0, run.At.Cursor.Depth).Select(depth => run.At.Cursor[depth].Owner)
                .OfType<WhileInstruction>().FirstOrDefault();
            var excess = splits > MaxSplits
                ? Invariant($"more than {MaxSplits} times")
                : Invariant($"in more than {MaxHistories} ways");
            throw new CircuitException(
                $"The outcomes in the middle of the circuit branch {excess}, the limit for exact probabilities. "
                + (loop is null ? "" : $"The loop 'while ({loop.Condition})' has not ended by then. ")
                + "Sample it instead.");
        }
    }

    // A single shot cannot split, so nobody will have to rebuild its state.
    private void ForgetIfAlone() => Cohort.History = room is null && Cohort.Weight == 1 ? null : Cohort.History;

    // Without a copy now and then, the last pass of a loop would have to repeat all the others.
    private void CopyStateIfDue(Pause pause)
    {
        if (Cohort.History is not null && IsCopyDue(pause))
        {
            Cohort.History = new(new(run.Trajectory, run.At.LiveWires()));
            (start, run.Steps, hasSplit) = (run.At.Copy(), 0, false);
        }
    }

    // Copying a density matrix costs about as much as a gate, and copying amplitudes as much as hundreds.
    private bool IsCopyDue(Pause pause)
    {
        if (run.Trajectory.Mixture is { } mixture)
        {
            return run.Steps >= 32 && (ready.Count + 1) * mixture.Bytes <= plan.RoomForMixtures;
        }

        var steps = hasSplit ? run.Steps : run.Steps / 64;
        if (steps < 32 || run.Trajectory.State is not ILoadable)
        {
            return false;
        }

        var qubits = run.At.Wires.Count(wire => wire.IsOnEngine);
        var isDue = qubits <= SmallQubits
            ? steps >= 32 + ((1 << qubits) / 4)
            : steps >= 1024 && pause == Pause.AtLoop && qubits <= MostQubitsCopied && run.Trajectory.Tableau is null;
        return isDue && !(Math.ScaleB(Snapshot.BytesPerAmplitude, qubits) > plan.MemoryLimit / 4);
    }

    // A history waits where another may still come to the same point.
    private bool TryWait(Pause pause)
    {
        var isMixed = run.Trajectory.Mixture is not null;
        var hasMany = isMixed ? splits > FewMixtures : splits > FewHistories && run.At.Wires.Length <= SmallQubits;
        mayBeAlike |= run.HasForgotten;
        var mayMeet = pause == Pause.AtLoop || (pause == Pause.AfterCollapse && hasMany && mayBeAlike);
        if (room is null || !mayMeet || (ready.Count == 0 && !room.HasAnyUpTo(run.At.Cursor))
            || room.TryAdmit(run, new(start, Cohort.History!, run.Steps, Cohort.Weight)) is not { } waiting)
        {
            return false;
        }

        if (!isMixed)
        {
            keeper.KeepAt(waiting);
        }

        return true;
    }
}
