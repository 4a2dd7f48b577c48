using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using QGen.Analysis;
using QGen.Generator.Reading;

namespace QGen.Generator.Effects;

/// <summary>Walks one method, finding its effects and the calls that the variants can rewrite.</summary>
internal sealed partial class EffectCollector
{
    private readonly Project project;
    private readonly CancellationToken cancellation;
    private readonly Functors promised;
    private readonly bool isHelper;
    private readonly List<Occurrence> occurrences = [];
    private readonly List<TextSpan> operationValues = [];
    private bool catches;
    private Place place;

    private EffectCollector(Project project, Functors promised, bool isHelper, CancellationToken cancellation)
    {
        (this.project, this.promised, this.isHelper, this.cancellation) = (project, promised, isHelper, cancellation);
        place = new(isHelper ? Rewriting.Nothing : Rewriting.Everything, promised, Function: null, Mask: null);
    }

    /// <summary>How much of the code at some place the variants may change.</summary>
    private enum Rewriting
    {
        Nothing,
        ForwardCalls,
        ForwardCallsAndBlocks,
        Everything,
    }

    /// <summary>Whether something did not bind, be it the user's mistake or a member that another generator adds.</summary>
    public bool HasErrors { get; private set; }

    /// <summary>Whether a lambda that is promised to be an operation has state, so that the order of its calls matters.</summary>
    public bool HasStatefulOperationValue { get; private set; }

    public Rewrites Rewrites { get; } = new();

    /// <summary>Of a helper, the bodies that it calls, whose effects are not among its own.</summary>
    public HashSet<SyntaxNode> Callees { get; } = [];

    public static EffectCollector ForOperation(Project project, Functors promised, CancellationToken cancellation) =>
        new(project, promised, isHelper: false, cancellation);

    public static EffectCollector ForHelper(Project project, CancellationToken cancellation) =>
        new(project, Functors.None, isHelper: true, cancellation);

    public EffectMap Collect(IOperation body)
    {
        catches = body.Syntax.DescendantNodes().Any(node => node is CatchClauseSyntax);
        Visit(body);
        SettleContentWrites();
        var map = WithLocalCalls(new(occurrences));
        HasStatefulOperationValue = operationValues.Any(span => map.Of(span).Any(Effect.Assigns | Effect.Stores));
        return map;
    }

    private static IOperation Unconverted(IOperation operation) =>
        operation is IConversionOperation { OperatorMethod: null } conversion ? Unconverted(conversion.Operand) : operation;

    // The last arm of a switch guards against impossible values, and is no check of an argument.
    private static bool IsDefaultArm(SyntaxNode thrown) => thrown.Parent is SwitchExpressionArmSyntax { Pattern: DiscardPatternSyntax }
        || (thrown.Parent is SwitchSectionSyntax section && section.Labels.Any(SyntaxKind.DefaultSwitchLabel));

    private static TextSpan ScopeOfLabel(SyntaxNode labeled) =>
        (labeled.Ancestors().FirstOrDefault(node => node is BlockSyntax or SwitchStatementSyntax) ?? labeled).Span;

    private void Add(IOperation at, Effect effect)
    {
        if (effect != Effect.None)
        {
            occurrences.Add(new(at.Syntax.SpanStart, effect, place.Mask));
        }
    }

    private void VisitChildren(IOperation operation)
    {
        foreach (var child in operation.ChildOperations)
        {
            Visit(child);
        }
    }

    private void VisitChildrenAt(Place inner, IOperation operation)
    {
        var outer = place;
        place = inner;
        VisitChildren(operation);
        place = outer;
    }

    private void Visit(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        HasErrors |= operation is IInvalidOperation or IConversionOperation { Conversion.Exists: false }
            || operation.Type?.TypeKind == TypeKind.Error;
        switch (operation)
        {
            case INameOfOperation:
                break;
            case IInvocationOperation call:
                VisitCall(call);
                break;
            case IDelegateCreationOperation creation:
                VisitFunctionValue(creation, isCalledHere: false);
                break;
            case IAnonymousFunctionOperation:
                // Outside a delegate creation, this is an expression tree.
                VisitChildrenAt(place with { Rewriting = Rewriting.Nothing, Function = operation.Syntax.Span }, operation);
                break;
            case ILocalFunctionOperation function:
                VisitLocalFunction(function);
                break;
            case ITryOperation { Catches.IsEmpty: false }:
                // A variant that throws has applied other gates than the plain method would have, so only plain calls are exact.
                VisitChildrenAt(place with { Rewriting = Rewriting.Nothing }, operation);
                break;
            case IInterpolatedStringOperation:
                VisitChildrenAt(place with { Rewriting = Rewriting.Nothing }, operation);
                break;
            default:
                AddJump(operation);
                AddAccess(operation);
                AddImplicitCalls(operation);
                VisitChildren(operation);
                break;
        }
    }

    private void AddJump(IOperation operation)
    {
        var (syntax, position) = (operation.Syntax, operation.Syntax.SpanStart);
        switch (operation)
        {
            case IThrowOperation when !IsDefaultArm(syntax):
                Add(operation, Effect.Throws);
                break;
            case IReturnOperation when syntax is ReturnStatementSyntax:
                occurrences.Add(new(position, Effect.Returns, place.Function));
                break;
            case ILabeledOperation when syntax is LabeledStatementSyntax:
                occurrences.Add(new(position, Effect.Jumps, ScopeOfLabel(syntax)));
                break;
            case IBranchOperation { BranchKind: BranchKind.GoTo } jump:
                var label = jump.Target.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation);
                occurrences.Add(new(position, Effect.Jumps, label is null ? place.Function : ScopeOfLabel(label)));
                break;
            case IBranchOperation jump:
                var effect = jump.BranchKind == BranchKind.Continue ? Effect.Continues : Effect.Jumps;
                occurrences.Add(new(position, effect, jump.GetCorrespondingOperation()?.Syntax.Span));
                break;
        }
    }

    /// <summary>Where the walk is.</summary>
    /// <param name="Rewriting">What may be changed here.</param>
    /// <param name="Needed">The functors that some variant will apply to a call here.</param>
    /// <param name="Function">The innermost lambda or local function.</param>
    /// <param name="Mask">The innermost one that does not run where it is written.</param>
    private readonly record struct Place(Rewriting Rewriting, Functors Needed, TextSpan? Function, TextSpan? Mask)
    {
        public Place AtMost(Rewriting most) => this with { Rewriting = Rewriting < most ? Rewriting : most };
    }
}
