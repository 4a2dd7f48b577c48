using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using QGen.Analysis;

namespace QGen.Generator.Effects;

// Lambdas, method groups and local functions.
internal sealed partial class EffectCollector
{
    private readonly Dictionary<ISymbol, TextSpan> localFunctions = new(SymbolEqualityComparer.Default);
    private readonly List<Occurrence> localCalls = [];

    /// <param name="creation">A lambda or a method group.</param>
    /// <param name="isCalledHere">Whether it goes to code that the variants don't reach, which makes its gates hidden ones of this place.</param>
    private void VisitFunctionValue(IDelegateCreationOperation creation, bool isCalledHere)
    {
        var span = creation.Target.Syntax.Span;
        if (creation.Type.IsOperationValue())
        {
            operationValues.Add(span);
        }

        // What the function returns goes to the library too, which may enumerate it.
        if (isCalledHere && (creation.Type as INamedTypeSymbol)?.DelegateInvokeMethod is { ReturnsVoid: false } invoke
            && invoke.ReturnType.CanCallBack())
        {
            Add(creation, Effect.Anything);
        }

        var outer = place;
        var isPlain = isCalledHere || creation.Target is IAnonymousFunctionOperation { Symbol.IsAsync: true };
        place = place.AtMost(isPlain ? Rewriting.ForwardCalls : Rewriting.ForwardCallsAndBlocks);
        place = place with { Needed = Functors.None, Function = span, Mask = isCalledHere ? place.Mask : span };
        switch (creation.Target)
        {
            case IAnonymousFunctionOperation lambda:
                VisitChildren(lambda);
                break;
            case IMethodReferenceOperation group:
                AddCallee(
                    group, group.Method, group.Instance, hasMutableInput: group.Instance is not null || group.Method.Parameters.Any(IsMutable));
                place = outer;
                VisitChildren(group);
                break;
            default:
                Add(creation, Effect.Anything);
                place = outer;
                Visit(creation.Target);
                break;
        }

        place = outer;
    }

    private void VisitLocalFunction(ILocalFunctionOperation function)
    {
        var span = function.Syntax.Span;
        localFunctions[function.Symbol] = span;
        var most = catches ? Rewriting.Nothing
            : function.Symbol.IsAsync || function.Symbol.IsIterator ? Rewriting.ForwardCalls
            : Rewriting.Everything;
        VisitChildrenAt(place.AtMost(most) with { Needed = promised, Function = span, Mask = span }, function);
    }

    private void AddLocalCall(IOperation at, IMethodSymbol function)
    {
        occurrences.Add(Access(at, Effect.None, function.OriginalDefinition));
        var kept = function.ReturnsVoid ? ~Effect.Leaves : ~(Effect.Leaves | Effect.Throws);
        localCalls.Add(new(at.Syntax.SpanStart, kept, place.Mask, function.OriginalDefinition));
    }

    // Repeats at each call what the local function does, and what those do that it calls.
    private EffectMap WithLocalCalls(EffectMap direct)
    {
        foreach (var calls in localCalls.GroupBy(call => call.Symbol!, SymbolEqualityComparer.Default))
        {
            var reached = ReachedFrom(calls.Key).SelectMany(span => direct.In(span).Select(inner => SeenByCaller(inner, span))).Distinct()
                .ToList();
            occurrences.AddRange(calls.SelectMany(call => reached.Select(inner =>
                new Occurrence(call.Position, inner.Effect & call.Effect, inner.Symbol is null ? call.Scope : inner.Scope, inner.Symbol))));
        }

        return localCalls.Count == 0 ? direct : new(occurrences);

        static Occurrence SeenByCaller(Occurrence inner, TextSpan function)
        {
            var effect = inner.Scope == function ? inner.Effect : inner.SeenFrom(function);
            effect = effect.Any(Effect.Quantum) ? (effect & ~Effect.Quantum) | Effect.Hidden : effect;
            return inner.Symbol is not null && inner.IsVisibleFrom(function) ? inner with { Position = 0 } : new(0, effect);
        }
    }

    private List<TextSpan> ReachedFrom(ISymbol function)
    {
        List<TextSpan> reached = [];
        Reach(function);
        for (var i = 0; i < reached.Count; i++)
        {
            foreach (var call in localCalls.Where(call => reached[i].Contains(call.Position)))
            {
                Reach(call.Symbol!);
            }
        }

        return reached;

        void Reach(ISymbol callee)
        {
            if (localFunctions.TryGetValue(callee, out var span) && !reached.Contains(span))
            {
                reached.Add(span);
            }
        }
    }
}
