using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Declarations;

namespace QGen.Generator.Planning;

/// <summary>Finds the variables, expressions and statements of a body that may depend on an outcome.</summary>
/// <remarks>
/// It may err both ways. What it takes in needlessly has a fixed value when the circuit is recorded, and what it
/// misses is caught then, where plain code asks for a value or changes state.
/// </remarks>
internal sealed class LiftPlan
{
    private readonly Body body;
    private readonly FactIndex facts;
    private readonly HashSet<ISymbol> variables = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> containers = new(SymbolEqualityComparer.Default);
    private readonly HashSet<IOperation> dependent = [];
    private readonly HashSet<IOperation> steered = [];
    private readonly Dictionary<SyntaxNode, IOperation> bySyntax = [];

    public LiftPlan(Body body, IMethodSymbol method, FactIndex facts)
    {
        (this.body, this.facts, Limits) = (body, facts, new(body));
        var all = body.Root.DescendantsAndSelf().Where(
            each => !each.Ancestors().Any(outer => outer is INameOfOperation)).ToList();
        all.FindAll(IsSource).ForEach(Mark);
        HasFeedback = dependent.Count > 0 || method.Parameters.Any(
            parameter => parameter.Type.IsReal() || parameter.Type.Carries(LiftedTypes.IsBoolean));
        TakeParameters(method);
        for (var before = -1; HasFeedback && before != Size;)
        {
            before = Size;
            all.ForEach(Spread);
        }

        foreach (var operation in all.Where(each => !each.IsImplicit && (Depends(each) || each is INameOfOperation)))
        {
            bySyntax[operation.Syntax] = operation;
        }
    }

    /// <summary>Whether anything in it could be lifted.</summary>
    public bool HasFeedback { get; }

    public LiftLimits Limits { get; }

    private int Size => variables.Count + containers.Count + dependent.Count + steered.Count;

    public bool IsLifted(ISymbol? variable) => variable is not null && variables.Contains(variable);

    /// <summary>Whether the elements of the array or the collection in a variable may depend on outcomes.</summary>
    public bool IsContainer(ISymbol? variable) => variable is not null && containers.Contains(variable);

    /// <summary>Whether anything inside an operation may depend on an outcome.</summary>
    public bool Depends(IOperation? operation) => operation is not null && dependent.Contains(operation);

    /// <summary>The operation of a node, if it depends on an outcome or is a <c>nameof</c>.</summary>
    public IOperation? OperationAt(SyntaxNode node) => bySyntax.TryGetValue(node, out var found) ? found : null;

    /// <summary>Whether outcomes may decide which parts of a statement or a function run, or how often.</summary>
    public bool IsSteered(IOperation? construct) => construct is not null && steered.Contains(construct);

    /// <summary>Whether outcomes may decide if an operation runs, once a variable has been declared.</summary>
    public bool IsSteeredSince(IOperation operation, ISymbol variable) => operation.Ancestors().Any(outer =>
        steered.Contains(outer)
            && !variable.IsDeclaredIn(outer is ILoopOperation loop ? loop.Body.Syntax : outer.Syntax));

    /// <summary>Whether a jump that outcomes may steer leaves an operation.</summary>
    public bool MayBeLeft(IOperation construct) => Jumps.Leaving(construct).Any(IsSteeredJump);

    public bool IsSteeredJump(IOperation jump) => Jumps.TargetOf(jump) is var target
        && (jump.Ancestors().TakeWhile(outer => outer != target).Any(steered.Contains)
            || (jump is IBranchOperation && IsSteered(target)));

    private bool IsSource(IOperation operation) => operation switch
    {
        IInvocationOperation call
            when body.Index.TargetOf(call.TargetMethod) is var target && target.Kind != CallKind.Block =>
            target.Kind == CallKind.Measurement
                ? !call.TargetMethod.ReturnsVoid && call.Parent is not IExpressionStatementOperation
                : target.Operation?.Functors == Functors.None || call.Type.MentionsResult() || facts.Measures(call),
        IPropertyReferenceOperation { Property.IsStatic: true } constant
            when constant.Property.ContainingType.IsResult() =>
            false,
        _ => operation.Type.MentionsResult(),
    };

    private void Mark(IOperation? operation)
    {
        while (operation is not null && dependent.Add(operation))
        {
            operation = operation.Parent;
        }
    }

    private void TakeParameters(IMethodSymbol function) => variables.UnionWith(
        function.Parameters.Where(
            parameter => parameter.Type.Carries(LiftedTypes.IsScalar) && Limits.CanHold(parameter)));

    private void Spread(IOperation operation)
    {
        switch (operation)
        {
            case ILocalReferenceOperation or IParameterReferenceOperation:
                Refer(operation, operation.Variable()!);
                break;
            case IVariableDeclaratorOperation declarator:
                var source = declarator.Parent is IForEachLoopOperation loop
                    ? (LiftLimits.VisitsArray(loop) ? loop.Collection : null)
                    : declarator;
                Take(declarator.Symbol, Depends(source), declarator);
                break;
            case IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction } call
                when body.FunctionOf(call.TargetMethod)?.Code.Parent is ILocalFunctionOperation function
                    && (Depends(call) || Depends(function)):
                Mark(call);
                if (LiftLimits.CanLift(function) && CanTranslate(function) && steered.Add(function))
                {
                    Mark(function);
                    TakeParameters(function.Symbol);
                }

                break;
            case IBranchOperation or IReturnOperation when IsSteeredJump(operation):
                var target = Jumps.TargetOf(operation);
                foreach (var left in operation.Ancestors().TakeWhile(outer => outer != target?.Parent)
                    .Where(outer => outer is ILoopOperation or ISwitchOperation && CanTranslate(outer)))
                {
                    steered.Add(left);
                }

                Mark(operation);
                break;
            default:
                if (Depends(operation) && IsDecided(operation) && CanTranslate(operation))
                {
                    steered.Add(operation);
                }

                break;
        }
    }

    private bool IsDecided(IOperation operation) => operation switch
    {
        IConditionalOperation choice => Steers(choice.Condition),
        IWhileLoopOperation loop => Steers(loop.Condition),
        IForLoopOperation loop => Steers(loop.Condition),
        ISwitchOperation choice => Patterns.CanLift(choice) && choice.Cases.SelectMany(section => section.Clauses)
            .Append(choice.Value).Any(Depends),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } pair =>
            Depends(pair.LeftOperand),
        ISwitchExpressionOperation => true,
        IAnonymousFunctionOperation lambda => IsBlockPart(lambda),
        _ => false,
    };

    private bool Steers(IOperation? condition) =>
        Depends(condition) && condition!.Type.IsBoolean() && Limits.CanWrap(condition);

    // What is inverted stays plain. So does what is controlled, but for a call with a computed angle.
    private bool IsBlockPart(IAnonymousFunctionOperation lambda) =>
        lambda is
        {
            Symbol.IsAsync: false,
            Parent.Parent: IArgumentOperation { Parent: IInvocationOperation block } part
        }
        && block.Parent is IExpressionStatementOperation
        && body.Index.TargetOf(block.TargetMethod).Kind == CallKind.Block
        && (block.TargetMethod.Name, part.Parameter!.Name) switch
        {
            ("Within", "apply") or ("Named", _) => true,
            ("Within" or "Adjoint" or "If", _) => false,
            _ => lambda.Descendants().OfType<IInvocationOperation>().Any(call =>
                body.Index.TargetOf(call.TargetMethod).Operation is { } callee
                && Variants.HandWritten(callee.Method, Functors.Controlled) is null
                && call.Arguments.Any(argument => argument.Value.Type.IsReal() && Depends(argument))),
        };

    private void Refer(IOperation reference, ISymbol variable)
    {
        if (reference.IsWritten() || reference is ILocalReferenceOperation { IsDeclaration: true })
        {
            var write = reference.Ancestors().FirstOrDefault(
                outer => outer is IAssignmentOperation or IIncrementOrDecrementOperation);
            var isCaptured = reference.EnclosingFunction() is { } function && !variable.IsDeclaredIn(function.Syntax);
            Take(variable, Depends(write) || isCaptured || IsSteeredSince(reference, variable), reference);
        }
        else if (Limits.ChangeOfContents(reference) is { } change
            && (Depends(change) || IsSteeredSince(change, variable)))
        {
            Take(variable, true, reference);
            containers.Add(variable);
        }

        Take(variable, false, reference);
    }

    private void Take(ISymbol variable, bool isNeeded, IOperation mention)
    {
        if (isNeeded && !IsLifted(variable) && Limits.CanHold(variable) && IsDeclaredInLiftedCode(variable))
        {
            variables.Add(variable);
        }

        if (IsLifted(variable))
        {
            Mark(mention);
        }
    }

    private bool IsDeclaredInLiftedCode(ISymbol variable)
    {
        var uses = body.VariableOf(variable);
        return variable is IParameterSymbol
            ? variable.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Ordinary }
            : CanTranslate((uses.Declarator ?? uses.Declaration)!);
    }

    /// <summary>Whether an operation is outside all code that is copied as it stands.</summary>
    private bool CanTranslate(IOperation operation) => operation.Ancestors().All(outer => outer switch
    {
        IAnonymousFunctionOperation or ILocalFunctionOperation => steered.Contains(outer),
        ITryOperation or ILockOperation or ILabeledOperation => false,
        _ => true,
    });
}
