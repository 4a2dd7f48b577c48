using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>What a function does, with all that it calls.</summary>
/// <param name="Facts">Its effects at their places, in the order in which they are evaluated.</param>
/// <param name="Outward">Those that a caller can notice, one of each sort.</param>
/// <param name="Files">The files whose bodies this rests on.</param>
internal sealed record Summary(List<Fact> Facts, List<Fact> Outward, HashSet<SyntaxTree> Files)
{
    /// <summary>Whether it changes nothing, and runs no unknown code but that of its arguments.</summary>
    public bool IsPure =>
        Outward.TrueForAll(fact => !fact.Effect.Any(Effect.Mutates) || fact.Effect.Any(Effect.CallsBack));
}

/// <summary>
/// The one opinion of the user's code. A proved fact is impure, and says why. An unproved change or
/// <see cref="Effect.Unseen"/> is unknown. Code with neither is pure.
/// </summary>
/// <remarks>
/// The analyzers report only what is proved, and the generator reorders or repeats only what is pure.
/// </remarks>
internal static class EffectAnalysis
{
    // Reads serve only to prove an error, so leaving some out is safe.
    private const int MaxOutwardReads = 200;

    private static readonly ConditionalWeakTable<Function, Summary> Summaries = new();

    public static Summary Of(Function function)
    {
        if (Summaries.TryGetValue(function, out var known))
        {
            return known;
        }

        var (order, isRecursive) = CalleesFirst(function);
        Dictionary<Function, Summary> found = [];
        bool hasGrown;
        do
        {
            hasGrown = false;
            foreach (var (next, trace) in order)
            {
                var summary = Summarize(next, trace, Known);
                hasGrown |= summary.Outward.Count + summary.Files.Count > (Known(next) is { } old
                    ? old.Outward.Count + old.Files.Count
                    : 0);
                found[next] = summary;
            }
        }
        while (isRecursive && hasGrown);

        foreach (var entry in found)
        {
            Summaries.GetValue(entry.Key, _ => entry.Value);
        }

        return found[function];

        Summary? Known(Function callee) =>
            found.TryGetValue(callee, out var own) || Summaries.TryGetValue(callee, out own) ? own : null;
    }

    /// <summary>What calling a delegate does, if it is known which one the value is.</summary>
    public static List<Fact> OfDelegate(IOperation value, Body body)
    {
        var trace = new Trace(body);
        new CallTracer(trace).AddDelegate(value);
        return Expand(trace, Of);
    }

    private static Summary Summarize(Function function, Trace trace, Func<Function, Summary?> summaryOf)
    {
        var facts = Expand(trace, summaryOf);
        trace.Members.Consulted.Add(function.Code.Syntax.SyntaxTree);
        var inherited =
            trace.Events.OfType<CallSite>().Select(site => summaryOf(site.Callee)?.Files).OfType<HashSet<SyntaxTree>>();

        var isVouchedFor = Library.IsVouchedFor(function.Symbol);
        List<Fact> outward = [];
        HashSet<Sort> sorts = [];
        var reads = 0;
        foreach (var own in facts)
        {
            var isStateRead = own is { Effect: Effect.Reads, Influence: not Influence.None };
            if (!(isStateRead && reads == MaxOutwardReads) && Outward(own, function, isVouchedFor) is { } fact
                && sorts.Add(new(fact)))
            {
                outward.Add(fact);
                reads += isStateRead ? 1 : 0;
            }
        }

        return new(facts, outward, inherited.Aggregate(trace.Members.Consulted, Union));
    }

    // Most functions add no file to those of a callee, and then share its set.
    private static HashSet<SyntaxTree> Union(HashSet<SyntaxTree> one, HashSet<SyntaxTree> other) =>
        other.IsSupersetOf(one) ? other : one.IsSupersetOf(other) ? one : [.. one, .. other];

    private static Fact? Outward(Fact fact, Function function, bool isVouchedFor)
    {
        if (fact.Storage is not { } storage)
        {
            return fact.Effect.Any(Effect.Leaves) || (isVouchedFor && fact.Effect.Any(Effect.Unseen)) ? null : fact;
        }

        var isShown = storage.Alternatives.Any(one => one.Root switch
        {
            Root.New => false,
            Root.Variable => !function.Owns(one.Symbol),
            Root.Unknown => fact.Effect != Effect.Reads && !isVouchedFor,
            Root.Argument => true,
            _ => !isVouchedFor,
        });
        return !isShown ? null : isVouchedFor ? fact with { IsProved = false } : fact;
    }

    private static List<Fact> Expand(Trace trace, Func<Function, Summary?> summaryOf)
    {
        List<Fact> facts = new(trace.Events.Count);
        foreach (var next in trace.Events)
        {
            if (next is not CallSite site)
            {
                facts.Add(AsReported((Fact)next, next));
                continue;
            }

            foreach (var inner in summaryOf(site.Callee)?.Outward ?? [])
            {
                if (site.Pass(inner) is { } fact && InCallersTerms(fact, site, trace) is { } translated)
                {
                    facts.Add(AsReported(translated, site));
                }
            }
        }

        return facts;
    }

    private static Fact? InCallersTerms(Fact fact, CallSite site, Trace trace)
    {
        if (fact.Storage is not { } storage)
        {
            return fact;
        }

        if (fact.Effect.Any(Effect.CallsBack))
        {
            var known = storage.Symbol switch
            {
                _ when !site.Callee.Owns(storage.Symbol) =>
                    site.Callee.Body == trace.Body ? fact : new(Effect.Anything, site.At),
                IParameterSymbol parameter => trace.CodeBehind(site.Arguments.For(parameter), parameter.Type, site.At),
                ITypeParameterSymbol { Ordinal: var position } when position < site.TypeArguments.Count =>
                    Trace.CodeOf(site.TypeArguments[position], site.At),
                _ => new(Effect.Anything, site.At),
            };
            return known is null ? null : known with { Host = site.Host };
        }

        var influence = fact.Influence == Influence.Returned ? ValueFlow.OfResult(site, trace.Body) : fact.Influence;

        // A constant argument may well pick one of the alternatives.
        var mayBeDecided = storage.Or is not null && site.Arguments.HasConstant;
        return fact.About(trace.Finder.Translate(storage, site.Callee, site.Arguments)) with
        {
            Influence = influence,
            MayBeDecided = fact.MayBeDecided || mayBeDecided,
        };
    }

    /// <summary>Takes the proof off what an inner region reports itself, and off what happens in another run.</summary>
    private static Fact AsReported(Fact fact, Event source)
    {
        if (source.IsInOtherRun)
        {
            var measured = fact.Effect.Any(Effect.Measures | Effect.Uncomputes) ? Effect.MayMeasure : Effect.None;
            return fact with
            {
                IsProved = false,
                Effect = (fact.Effect & ~(Effect.Measures | Effect.Uncomputes))
                | measured
            };
        }

        foreach (var region in source.Regions)
        {
            // The first part of a Within is never controlled.
            var isLifted = source.Host is IInvocationOperation { TargetMethod.Name: "Within" };
            fact = fact with
            {
                IsProved = fact.IsProved && (!region.Forbids(fact) || fact.IsCovert),
                Lacks = isLifted ? fact.Lacks & ~Functors.Controlled : fact.Lacks,
            };
        }

        return fact;
    }

    /// <summary>
    /// The functions that have no summary yet and that this one reaches. A chain of calls can be very long.
    /// </summary>
    private static (List<(Function, Trace)> Order, bool IsRecursive) CalleesFirst(Function root)
    {
        List<(Function, Trace)> order = [];
        Dictionary<Function, bool> isOpen = [];
        var pending = new Stack<(Function Function, Trace? Trace)>([(root, null)]);
        var isRecursive = false;
        while (pending.Count > 0)
        {
            var (function, trace) = pending.Pop();
            if (trace is not null)
            {
                order.Add((function, trace));
                isOpen[function] = false;
            }
            else if (isOpen.TryGetValue(function, out var isCaller))
            {
                isRecursive |= isCaller;
            }
            else if (function == root || !Summaries.TryGetValue(function, out _))
            {
                isOpen[function] = true;
                trace = new(function.Body);
                new Tracer(function, trace).Run();
                pending.Push((function, trace));
                foreach (var site in trace.Events.OfType<CallSite>())
                {
                    pending.Push((site.Callee, null));
                }
            }
        }

        return (order, isRecursive);
    }

    /// <summary>What tells two facts apart for a caller. Proved ones keep their places, for the messages.</summary>
    private sealed class Sort(Fact fact)
    {
        private readonly Fact fact = fact;
        private readonly IOperation? origin = fact.IsProved ? fact.Trail.Last().At : null;

        public override bool Equals(object? obj) => obj is Sort { fact: var other } sort
            && fact.Effect == other.Effect && fact.Storage == other.Storage && fact.Change == other.Change
            && fact.Influence == other.Influence && fact.Lacks == other.Lacks && fact.IsIndirect == other.IsIndirect
            && origin == sort.origin && (origin is null || fact.At == other.At);

        public override int GetHashCode() =>
            (int)fact.Effect ^ (fact.Storage?.GetHashCode() ?? 0) ^ (origin?.GetHashCode() ?? 0);
    }
}
