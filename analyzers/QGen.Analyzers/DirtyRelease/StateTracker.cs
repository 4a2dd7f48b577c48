using QGen.Analyzers.Qubits;
using QGen.Analyzers.Steps;

namespace QGen.Analyzers.DirtyRelease;

/// <summary>Follows the state of a body's qubits along its steps, and finds the releases that provably fail.</summary>
internal sealed class StateTracker
{
    private readonly Variables variables = new();
    private readonly GateEffects effects;
    private readonly Computations computations = new();
    private readonly List<DirtyQubit> found;
    private int endedPaths;

    private StateTracker(List<DirtyQubit> found)
    {
        this.found = found;
        effects = new(variables);
    }

    public static List<DirtyQubit> FindDirtyQubits(QubitStep[] body)
    {
        List<DirtyQubit> found = [];
        var tracker = new StateTracker(found);
        tracker.Run(body, new(tracker.variables));
        return found;
    }

    /// <returns>The state afterwards, or null if no path gets there.</returns>
    private KnownState? Run(QubitStep[] steps, KnownState state, Unknown? counter = null)
    {
        foreach (var step in steps)
        {
            if (Run(step, state, counter) is not { } next)
            {
                return null;
            }

            state = next;
        }

        return state;
    }

    private KnownState? Run(QubitStep step, KnownState state, Unknown? counter)
    {
        switch (step)
        {
            case Apply apply:
                ApplyAndNoteChanges(apply, state, counter);
                return state;
            case Allocate allocate:
                state.Allocate(allocate.Source);
                return state;
            case Release release:
                Check(release, state);
                state.Release(release.Source);
                return state;
            case Inlined inlined:
                return Run(inlined.Body, state, counter);
            case Branch branch:
                return RunEither(branch, state);
            case Loop loop:
                return UniformLoop.IsUniform(loop)
                    ? Run(loop.Body, state, loop.Counter)
                    : RunAnyNumberOfTimes(loop, state);
            case Detached detached:
                RunElsewhere(detached);
                return state;
            default:
                endedPaths++;
                return null;
        }
    }

    private void ApplyAndNoteChanges(Apply apply, KnownState state, Unknown? counter)
    {
        var before = apply.Targets.Where(target => target.Source.Owner is not null)
            .Select(target => (target, state.Read(target))).ToList();
        effects.Apply(apply, state, counter);
        computations.NoteStep(apply);
        foreach (var (target, known) in before)
        {
            if (apply.Action != GateAction.Phase && state.Read(target) != known)
            {
                computations.NoteChange(target.Source, apply);
            }
        }
    }

    private KnownState? RunEither(Branch branch, KnownState state)
    {
        var (endedBefore, wasPostselected) = (endedPaths, state.IsPostselected);
        state.IsPostselected |= state.IsObserved;
        var first = Run(branch.Then, state.Copy());
        var second = Run(branch.Else, state);
        var after = first is null ? second : second is null ? first : first.Join(second);
        if (after is not null && endedPaths == endedBefore)
        {
            after.IsPostselected = wasPostselected;
        }

        return after;
    }

    private KnownState RunAnyNumberOfTimes(Loop loop, KnownState state)
    {
        QubitStep[] steps = [.. loop.Flatten()];
        Apply[] gates = [.. steps.OfType<Apply>()];

        // Blurring one input can make the next gate's inputs no longer arbitrary, so go round until that stops.
        int arbitrary;
        do
        {
            arbitrary = CountArbitrary();
            Array.ForEach(gates, gate => GateEffects.Blur(gate, state));
        }
        while (CountArbitrary() < arbitrary);

        Array.ForEach(gates, computations.NoteStep);
        var inside = state.Copy();
        inside.IsPostselected |= inside.IsObserved;
        Run(loop.Body, inside);
        state.IsPostselected |= state.IsObserved && steps.Any(step => step is Stop);
        return state;

        int CountArbitrary() => gates.Sum(gate => gate.Operands.Count(operand => state.IsArbitrary(operand.Source)));
    }

    private void RunElsewhere(Detached detached)
    {
        if (detached.Body.SelectMany(step => step.Flatten()).Any(step => step is Allocate or Detached))
        {
            var tracker = new StateTracker(found);
            var state = new KnownState(tracker.variables);
            Array.ForEach(detached.Captured, state.Escape);
            tracker.Run(detached.Body, state);
        }
    }

    private void Check(Release release, KnownState state)
    {
        if (release.Source.Owner is not { } owner
            || found.Exists(dirty => SymbolEqualityComparer.Default.Equals(dirty.Owner, owner)))
        {
            return;
        }

        foreach (var entry in state.ChangedIn(release.Source))
        {
            if (DirtOf(entry.Key, entry.Value, state) is { } reason)
            {
                found.Add(new(
                    owner, entry.Key.Start.Value, reason, release.Site, computations.LastChangeOf(release.Source)));
                return;
            }
        }
    }

    private Dirt? DirtOf(Segment qubit, Knowledge known, KnownState state)
    {
        if (qubit.Source.Kind == SourceKind.Borrowed)
        {
            return CanBeOne(Polynomial.Xor(known.Bit, variables.InitialValueOf(qubit)))
                ? Dirt.BorrowedAndChanged
                : null;
        }

        return known switch
        {
            { MayBeJustMeasured: true } => null,
            { Superposition.CanBeOne: true } => Dirt.Superposed,
            { Bit.IsOne: true } => Dirt.Flipped,
            _ => CanBeOne(known.Bit) ? Dirt.Computed : null,
        };

        bool CanBeOne(Polynomial? bit) =>
            bit is not null && (bit.IsConstant || !state.IsPostselected) && variables.CanBeOne(bit);
    }
}
