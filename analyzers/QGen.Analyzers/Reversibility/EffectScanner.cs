using System.Runtime.CompilerServices;
using QGen.Analyzers.Code;

namespace QGen.Analyzers.Reversibility;

/// <summary>Lists what code does that may be irreversible, looking into the helpers and callbacks that it runs.</summary>
/// <remarks>What a nested block or operation value must not do is left out, since that region reports it itself.</remarks>
internal sealed partial class EffectScanner
{
    private const int MaxCallDepth = 40;

    private static readonly ConditionalWeakTable<IBlockOperation, Finding[]> Summaries = new();

    // Also holds what was found while a recursive call was cut short, which is not the whole truth for another caller.
    private readonly Dictionary<IBlockOperation, Finding[]?> provisional = [];
    private int depth;
    private int cuts;

    public IEnumerable<Finding> Scan(Region region, Body body) => region.Kind switch
    {
        RegionKind.Operation or RegionKind.Variant => Outliving(Scan(region.Code, body), (IMethodSymbol)body.Member),
        RegionKind.OperationValue => OfDelegate((IDelegateCreationOperation)region.Code, body),
        _ => Scan(region.Code, body),
    };

    public List<Finding> Scan(IOperation code, Body body)
    {
        List<Finding> findings = [];
        Stack<IOperation> pending = new([code]);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            if (Look(operation, body, findings))
            {
                foreach (var child in operation.ChildOperations.Reverse())
                {
                    pending.Push(child);
                }
            }
        }

        return findings;
    }

    private static IEnumerable<Finding> Outliving(IEnumerable<Finding> findings, IMethodSymbol function) =>
        findings.Where(finding => finding.Place.Outlives(function));

    /// <returns>Whether the operation's children have to be looked at too.</returns>
    private bool Look(IOperation operation, Body body, List<Finding> findings)
    {
        switch (operation)
        {
            case ILocalFunctionOperation or INameOfOperation:
                return false;
            case IArgumentOperation { Value.Type.TypeKind: TypeKind.Delegate, Parent: IInvocationOperation call } argument:
                return LookAtCallback(argument, call, body, findings);
            case IDelegateCreationOperation creation:
                // A delegate that is kept in a variable counts where the variable is used.
                var isKept = creation.Parent is IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local }
                    && body.VariableOf(local.Symbol).FixedValue is not null;
                findings.AddRange(isKept || creation.Type.IsOperationValue() ? [] : OfDelegate(creation, body));
                return false;
            case ILocalReferenceOperation { Type.TypeKind: TypeKind.Delegate } when body.Resolve(operation) is IDelegateCreationOperation kept:
                findings.AddRange(kept.Type.IsOperationValue()
                    ? []
                    : OfDelegate(kept, body).Select(finding => finding.Through(operation.Syntax)));
                return false;
            case IInvocationOperation call:
                findings.AddRange(OfCall(new(call, call.TargetMethod, call.Instance, call.Arguments), body));
                return true;
            case IObjectCreationOperation { Constructor: { } constructor } creation:
                findings.AddRange(OfCall(new(creation, constructor, null, creation.Arguments), body));
                return true;
            case IPropertyReferenceOperation { Property.GetMethod: { } getter } property when !property.IsWritten():
                findings.AddRange(OfCall(new(property, getter, property.Instance, property.Arguments), body));
                return true;
            case IAssignmentOperation assignment and not ISimpleAssignmentOperation { IsRef: true }:
                findings.AddRange(OfAssignment(assignment, assignment.Target, body));
                return true;
            case IIncrementOrDecrementOperation step:
                findings.AddRange(OfAssignment(step, step.Target, body));
                return true;
            default:
                return true;
        }
    }

    private bool LookAtCallback(IArgumentOperation argument, IInvocationOperation call, Body body, List<Finding> findings)
    {
        if (body.Index.TargetOf(call.TargetMethod).Kind != CallKind.Block || Region.OfBlock(call) is not { } block
            || block.Code != argument.Value)
        {
            return !Exemptions.RunsSeparately(call.TargetMethod, argument.Parameter, body);
        }

        // The first part of a Within is never controlled.
        var lifted = call.TargetMethod.Name == "Within" ? Functors.Controlled : Functors.None;
        findings.AddRange(Scan(block.Code, body)
            .Where(finding => !finding.Breaks(block))
            .Select(finding => finding with { Lacks = finding.Lacks & ~lifted }));
        return false;
    }

    private IEnumerable<Finding> OfDelegate(IDelegateCreationOperation creation, Body body) => creation.Target switch
    {
        IAnonymousFunctionOperation lambda => Summarize(new(lambda.Symbol, lambda.Body, body))
            .Where(finding => finding.Place.Variable is not { } variable || !Place.IsOwnedBy(lambda.Symbol, variable)),
        IMethodReferenceOperation group => OfCall(new(group, group.Method, group.Instance, []), body),
        var other => Scan(other, body),
    };

    private Finding[] Summarize(Function function)
    {
        if (Summaries.TryGetValue(function.Code, out var known))
        {
            return known;
        }

        if (provisional.TryGetValue(function.Code, out var partial) || depth == MaxCallDepth)
        {
            cuts++;
            return partial ?? [];
        }

        var cutsBefore = cuts;
        provisional[function.Code] = null;
        depth++;
        var findings = Outliving(Scan(function.Code, function.Body), function.Symbol);
        depth--;
        if (function.Symbol is { IsAsync: true, ReturnsVoid: true })
        {
            var declaration = function.Code.Parent?.Syntax ?? function.Code.Syntax;
            findings = findings.Prepend(new(FindingKind.Async, "async code may apply gates after it returns; remove 'async'", [declaration]));
        }

        // Only the call of a member is shown, so one finding of each sort is enough there.
        var isNested = function.Symbol.MethodKind is MethodKind.AnonymousFunction or MethodKind.LocalFunction;
        var sorts = findings.GroupBy(finding =>
            (finding.Kind, finding.Lacks, finding.Place, isNested ? (finding.Trail[0], finding.Trail[^1]) : default));
        Finding[] summary = [.. sorts.Select(sort => sort.First())];
        provisional[function.Code] = summary;
        return cuts == cutsBefore ? Summaries.GetValue(function.Code, _ => summary) : summary;
    }
}
