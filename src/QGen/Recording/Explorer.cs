using QGen.Circuits;

namespace QGen.Recording;

/// <summary>Records a program by running it once for each combination of the outcomes that it reads, and merging the runs.</summary>
internal sealed class Explorer
{
    private readonly InstructionPool pool = new();
    private readonly CircuitProgram program;
    private readonly long maxSteps;
    private Fingerprint? firstHistory;
    private int paths;
    private long steps;

    private Explorer(CircuitProgram program, long maxSteps) => (this.program, this.maxSteps) = (program, maxSteps);

    /// <summary>Gives the circuit, or null if a run has more than <paramref name="maxSteps"/> steps.</summary>
    public static CircuitData? TryRecord(CircuitProgram program, long maxSteps)
    {
        try
        {
            var explorer = new Explorer(program, maxSteps);
            return program.CircuitOf(explorer.RecordUnsteered() ?? explorer.RecordAllPaths());
        }
        catch (TooLongException)
        {
            return null;
        }
    }

    private RecordedRun? RecordUnsteered()
    {
        if (!program.OutcomesSteerNothing)
        {
            return null;
        }

        var run = DryBackend.RunWithAnyOutcomes(program, valueOfRead =>
            new Recorder(pool, program.QubitCount, maxSteps, valueOfRead));
        return run.WasSteered ? null : run.Finish();
    }

    private RecordedRun RecordAllPaths()
    {
        var merged = Explore([]);

        // A difference that chance or leftover state made would pass for one that an outcome made.
        return paths == 1 || Run([]).History == firstHistory ? merged : throw Refusals.NotRepeatable();
    }

    // Gives the merged recording of all runs that start with these decisions.
    private RecordedRun Explore(List<Decision> forced)
    {
        if (++paths > RecordingLimits.Paths)
        {
            throw Refusals.TooManyPaths();
        }

        var run = Run(forced);
        firstHistory ??= run.History;
        if (paths > 1 && (steps += run.Steps) > RecordingLimits.StepsExplored)
        {
            throw Refusals.TooLongToExplore();
        }

        var (merged, decisions) = (run.Finish(), run.Decisions);
        for (var i = decisions.Count - 1; i >= forced.Count; i--)
        {
            var ifOne = Explore([.. decisions[..i], decisions[i] with { Value = true }]);
            merged = new BranchMerger(pool, new BitValue(decisions[i].Bit)).Merge(merged, ifOne, decisions[i].Measurements);
        }

        return merged;
    }

    // Reads beyond the forced ones give Zero.
    private Recorder Run(List<Decision> forced)
    {
        var run = new Recorder(pool, program.QubitCount, maxSteps, read => read < forced.Count && forced[(int)read].Value) { IsExploring = true };
        try
        {
            run.Run(program);
        }
        catch (Exception cause) when (run is { Reads: > 0, Objected: false } && cause is not QuantumException)
        {
            var outcomes = run.Decisions.Select(decision => FormattableString.Invariant($"c[{decision.Bit}] = {new Result(decision.Value)}"));
            throw Refusals.Throws(string.Join(", ", outcomes), cause);
        }

        return run.Decisions.Take(forced.Count).SequenceEqual(forced) ? run : throw Refusals.NotRepeatable();
    }
}
