using System.Collections.Immutable;
using QGen.Analyzers.Code;

namespace QGen.Analyzers.Reversibility;

// What one call or assignment does.
internal sealed partial class EffectScanner
{
    private static IEnumerable<Finding> OfAssignment(IOperation write, IOperation target, Body body) => target switch
    {
        ITupleOperation tuple => tuple.Elements.SelectMany(element => OfAssignment(write, element, body)),
        IMemberReferenceOperation member when KnownMembers.IsLogging(member.Member) => [],
        _ => OfWrite(write, target, isShared: false, body),
    };

    private static IEnumerable<Finding> OfWrite(IOperation write, IOperation? target, bool isShared, Body body) =>
        Place.Of(target, isShared, body) is { } place && !Exemptions.FillsCache(write, target, body)
            ? [new(FindingKind.Write, $"'{target!.Syntax.OneLine()}' is changed", [write.Syntax]) { Place = place }]
            : [];

    /// <summary>The place, in the caller's terms, that a helper knows as <paramref name="place"/>.</summary>
    private static Place? AtCallSite(Place place, Use use, Function helper, Body body) => place switch
    {
        { IsReceiver: true } when helper.Symbol.MethodKind != MethodKind.LocalFunction => Place.Of(use.Instance, place.IsShared, body),
        { Variable: IParameterSymbol parameter } when Place.IsOwnedBy(helper.Symbol, parameter) =>
            Place.Of(use.ArgumentFor(parameter.Ordinal), place.IsShared, body),
        _ => place,
    };

    private static IEnumerable<Finding> OfUnseen(Use use, Body body)
    {
        var method = use.Method;
        var member = method.AssociatedSymbol ?? method;
        var isDraw = !method.IsStatic && method.MethodKind == MethodKind.Ordinary && KnownMembers.IsRandom(method.ContainingType);
        if (isDraw || KnownMembers.IsSourceOfChange(member))
        {
            var source = isDraw ? Place.Of(use.Instance, isShared: true, body) : Place.Global;
            return source is null || (!member.ContainingType.IsInQGen() && Exemptions.IsOnlyLogged(use.Operation, body))
                ? []
                : [use.Finding(FindingKind.SourceOfChange, "gives a new value each time") with { Place = source }];
        }

        var changed = KnownMembers.ChangesReceiver(method) ? use.Instance
            : KnownMembers.ChangedArgument(method) is { } ordinal ? use.ArgumentFor(ordinal)
            : null;
        return use.Arguments.Where(argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out)
            .SelectMany(argument => OfWrite(use.Operation, argument.Value, isShared: false, body))
            .Concat(OfWrite(use.Operation, changed, isShared: true, body));
    }

    private IEnumerable<Finding> OfCall(Use use, Body body)
    {
        var target = body.Index.TargetOf(use.Method);
        if (KnownMembers.IrreversibleAction(target) is { } action)
        {
            return [use.Finding(FindingKind.Measurement, action)];
        }

        if (target.Operation is { } operation)
        {
            // A promise that the operation cannot keep is reported where it is made.
            var lacks = Functors.All & ~(operation.Named ?? operation.Functors);
            return lacks == Functors.None ? [] : [use.Finding(FindingKind.MissingFunctor, "lacks") with { Lacks = lacks }];
        }

        if (target.Kind != CallKind.Helper || body.FunctionOf(use.Method) is not { } helper)
        {
            return target.Kind is CallKind.Classical or CallKind.Helper or CallKind.Delegate ? OfUnseen(use, body) : [];
        }

        return
            from finding in Summarize(helper)
            let isExempt = finding.Kind switch
            {
                FindingKind.Write => KnownMembers.IsLogging(use.Method),
                FindingKind.SourceOfChange => KnownMembers.IsLogging(use.Method) || Exemptions.IsOnlyLogged(use.Operation, body),
                _ => false,
            }
            let place = AtCallSite(finding.Place, use, helper, body)
            where !isExempt && place is not null
            select finding.Through(use.Operation.Syntax) with { Place = place };
    }

    /// <summary>A call, a creation, a read of a property, or a method group.</summary>
    private sealed record Use(IOperation Operation, IMethodSymbol Method, IOperation? Instance, ImmutableArray<IArgumentOperation> Arguments)
    {
        public IOperation? ArgumentFor(int ordinal) => Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal)?.Value;

        public Finding Finding(FindingKind kind, string action) => new(kind, $"'{Operation.Syntax.Brief()}' {action}", [Operation.Syntax]);
    }
}
