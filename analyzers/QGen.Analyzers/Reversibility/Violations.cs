namespace QGen.Analyzers.Reversibility;

/// <summary>A fact that keeps a region from being reversible.</summary>
/// <param name="Fact">What the code does.</param>
/// <param name="IsCertain">False if it is wrong for some arguments only.</param>
internal sealed record Violation(Fact Fact, bool IsCertain);

/// <summary>Picks from what a region does all that is proved to be wrong there.</summary>
internal static class Violations
{
    public static IEnumerable<Violation> Of(ReversibleRegion region, Body body)
    {
        var facts = region.Kind is RegionKind.Block or RegionKind.OperationValue
            ? EffectAnalysis.OfDelegate(region.Code, body)
            : EffectAnalysis.Of(body.Main!).Facts;
        var isVouchedFor = region.Code == body.Root && Library.IsVouchedFor(body.Main!.Symbol);
        foreach (var fact in facts.Where(fact => fact.IsProved && region.Forbids(fact)))
        {
            var changes = fact.Effect.Any(Effect.Changes);
            var isWrong = !changes ? !IsHarmless(fact, region)
                : isVouchedFor ? false
                : fact.Effect.Any(Effect.Draws) ? fact.Influence == Influence.Gates || IsKeptChance(fact)
                : !fact.IsCovert || DecidesAGate(fact, facts, region);
            if (isWrong && Guards.Reach(fact) is { } isReached
                && (changes ? IsCertain(fact, region) : true) is { } isCertain)
            {
                yield return new(fact, isReached && isCertain && !IsKeptChance(fact));
            }
        }
    }

    // A time that goes to unseen code is most likely reported to someone, and a random number most likely used.
    private static bool IsKeptChance(Fact draw) =>
        draw is { Influence: Influence.Kept or Influence.Returned, Subject: IInvocationOperation call }
        && call.TargetMethod.ContainingType.IsRandom();

    // Behind an operator, say, an operation without variants is recorded. An async operation is reported at its name.
    private static bool IsHarmless(Fact fact, ReversibleRegion region) =>
        (fact.IsIndirect && fact.Effect.Any(Effect.LacksFunctor | Effect.Async))
        || (fact.Effect == Effect.Async && fact.At == region.Code);

    /// <summary>
    /// Whether every state that the change may hit is forbidden. Null if the others may well be the ones meant.
    /// </summary>
    private static bool? IsCertain(Fact change, ReversibleRegion region)
    {
        var alternatives = change.Storage!.Alternatives.ToList();
        if (alternatives.TrueForAll(one => region.Forbids(change.Effect, one)))
        {
            // Variants record a delegate's gates, so only a caller that repeats it to undo it can go wrong.
            var isCovertInValue = change.IsCovert && region.Kind == RegionKind.OperationValue;
            return isCovertInValue && alternatives.Exists(one => one.IsOwn)
                ? null
                : !isCovertInValue && change.Change != Change.Lend;
        }

        // The condition that picks the state may be the one under which the change is made.
        var mayBeRight = change.MayBeDecided
            || alternatives.Exists(one => one.Root == Root.Unknown)
            || !alternatives.Exists(one => !one.IsFallback && region.Forbids(change.Effect, one))
            || change.Trail.Any(step =>
                step.At.Ancestors().Any(outer => outer is IConditionalOperation or ISwitchOperation));
        return mayBeRight ? null : false;
    }

    /// <summary>Whether a second run would apply other gates because of the change.</summary>
    private static bool DecidesAGate(Fact change, List<Fact> facts, ReversibleRegion region)
    {
        var changed = change.Storage!.Alternatives.Where(one => region.Forbids(change.Effect, one)).ToList();
        var related =
            facts.FindAll(fact => fact.Storage?.Alternatives.Any(one => changed.Exists(one.Overlaps)) == true);
        var reads = related.FindAll(fact => fact is { Effect: Effect.Reads, Influence: Influence.Gates }
            && (change.Change != Change.Fill || fact.Change == Change.Fill));
        var changes = related.FindAll(fact => fact.Effect.Any(Effect.Changes));

        // An inner operation that both changes and reads the state reports that itself.
        var operations =
            change.Trail.Select(step => step.Cause?.Site).Where(site => site?.Operation is not null).ToList();
        if (reads.Count == 0
            || reads.Exists(read => read.Trail.Any(step => operations.Exists(site => site!.At == step.At))))
        {
            return false;
        }

        // State that is set before it is read is scratch space, and state that is changed both ways may be restored.
        var isSetFirst = related.TakeWhile(fact => !ReferenceEquals(fact, reads[0])).Any(IsOverwrite);
        var mayBeRestored = (changes.Exists(fact => fact.Change == Change.Grow)
            && changes.Exists(fact => fact.Change == Change.Shrink))
            || changes.Count(fact => fact.Change == Change.Toggle) > 1
            || (changes.Count > 1 && IsOverwrite(changes[changes.Count - 1]) && !changes.TrueForAll(IsOverwrite));
        return change.Change == Change.Fill || !(isSetFirst || mayBeRestored);

        static bool IsOverwrite(Fact fact) => fact.Effect.Any(Effect.Changes) && fact.Change == Change.Overwrite;
    }
}
