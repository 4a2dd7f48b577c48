using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

/// <summary>Turns control flow, declarations and scopes into steps.</summary>
internal sealed class StatementSteps(StepBuilder builder)
{
    private int nesting;

    public void Visit(IOperation? operation)
    {
        if (operation is null)
        {
            return;
        }

        if (nesting > StepBuilder.MaxNesting)
        {
            builder.Values.EscapeAll(operation.Syntax);
            return;
        }

        nesting++;
        builder.Values.ForgetChangeable();
        Dispatch(operation);
        builder.Values.ForgetChangeable();
        nesting--;
    }

    private void Dispatch(IOperation operation)
    {
        switch (operation)
        {
            case IInvocationOperation invocation:
                builder.Calls.VisitCall(invocation);
                break;
            case IBlockOperation block:
                VisitScope(block.Syntax, () => VisitChildren(block));
                break;
            case ILocalReferenceOperation { IsDeclaration: true } declared:
                builder.Values.BindUnknown(declared.Local, declared.Type);
                break;
            case ILocalReferenceOperation or IParameterReferenceOperation:
                if (builder.Values.QubitsIn(operation.Variable()!) is { } qubits)
                {
                    builder.Escape(qubits, operation.Syntax);
                }

                break;
            case IPropertyReferenceOperation { Property.Name: "Length", Instance: { } register }
                when register.Type.IsRegister():
                builder.Values.QubitsOf(register);
                break;
            case IVariableDeclaratorOperation declarator:
                builder.Values.Declare(declarator.Symbol, declarator.GetVariableInitializer()?.Value);
                break;
            case IDeconstructionAssignmentOperation assignment when builder.Values.TryDeclareEach(assignment):
                break;
            case IUsingDeclarationOperation declaration:
                Open(declaration.DeclarationGroup);
                break;
            case IUsingOperation statement:
                VisitScope(statement.Syntax, () =>
                {
                    Open(statement.Resources);
                    Visit(statement.Body);
                });
                break;
            case IAnonymousFunctionOperation lambda:
                builder.Escape(Detach(lambda.Symbol, lambda.Body).Select(source => source.Whole), lambda.Syntax);
                break;
            case ILocalFunctionOperation function:
                Detach(function.Symbol, function.Body);
                break;
            case IMethodReferenceOperation { Method.MethodKind: MethodKind.LocalFunction }:
                builder.Values.EscapeAll(operation.Syntax);
                break;
            case INameOfOperation:
                break;
            default:
                DispatchControlFlow(operation);
                break;
        }
    }

    private void DispatchControlFlow(IOperation operation)
    {
        switch (operation)
        {
            case IConditionalOperation decided when builder.Values.Decide(decided.Condition) is { } isTaken:
                Visit(isTaken ? decided.WhenTrue : decided.WhenFalse);
                break;
            case IConditionalOperation conditional:
                builder.Emit(new Branch(
                    builder.Collect(() => Visit(conditional.WhenTrue)),
                    builder.Collect(() => Visit(conditional.WhenFalse))));
                break;
            case IBinaryOperation
            {
                OperatorKind: BinaryOperatorKind.ConditionalAnd
                or BinaryOperatorKind.ConditionalOr
            }
                or ICoalesceOperation or ICoalesceAssignmentOperation or IConditionalAccessOperation or ISwitchOperation
                or ISwitchExpressionOperation:
                Visit(operation.ChildOperations.First());
                foreach (var alternative in operation.ChildOperations.Skip(1))
                {
                    builder.Emit(new Loop(builder.Collect(() => Visit(alternative))));
                }

                break;
            case ILoopOperation loop:
                builder.Loops.VisitLoop(loop);
                break;
            case ITryOperation:
                // A finally block may run between a return and the releases outside it.
                var open = builder.Context.Frame.Open;
                builder.Context.Frame.Open = [];
                builder.Emit(new Loop([.. operation.ChildOperations.Select(part =>
                    new Loop(builder.Collect(() => Visit(part))))]));
                builder.Context.Frame.Open = open;
                break;
            case IReturnOperation { Kind: not OperationKind.YieldReturn } exit:
                VisitReturn(exit);
                break;
            case IBranchOperation or IThrowOperation:
                VisitChildren(operation);
                builder.Emit(new Stop(Throws: operation is IThrowOperation));
                break;
            default:
                VisitChildren(operation);
                break;
        }
    }

    public void VisitChildren(IOperation operation)
    {
        foreach (var child in operation.ChildOperations)
        {
            Visit(child);
        }
    }

    private void VisitReturn(IReturnOperation exit)
    {
        Visit(exit.ReturnedValue);
        var isLast = exit.Parent is IBlockOperation block
            && block.Parent is IAnonymousFunctionOperation or ILocalFunctionOperation or IMethodBodyBaseOperation
                or null
            && (exit.IsImplicit
                || block.Operations.Last(statement =>
                    !statement.IsImplicit && statement is not ILocalFunctionOperation) == exit);
        if (!isLast)
        {
            ReleaseFrom(0, exit.Syntax);
            builder.Emit(new Stop(Throws: false));
            builder.Context.Frame.ReturnsEarly = true;
        }
    }

    private void VisitScope(SyntaxNode scope, Action visit)
    {
        var open = builder.Context.Frame.Open;
        var outer = open.Count;
        visit();
        ReleaseFrom(outer, scope);
        open.RemoveRange(outer, open.Count - outer);
    }

    private void ReleaseFrom(int first, SyntaxNode site)
    {
        for (var i = builder.Context.Frame.Open.Count - 1; i >= first; i--)
        {
            builder.Emit(new Release(builder.Context.Frame.Open[i], site));
        }
    }

    private void Open(IOperation resources)
    {
        if (resources is not IVariableDeclarationGroupOperation group)
        {
            Hold(resources.WithoutConversions() is { Type: var type } value && type.IsQuantum()
                ? builder.Values.QubitsOf(value)
                : builder.Values.Unfollowed(resources));
            return;
        }

        foreach (var declarator in group.Declarators())
        {
            Visit(declarator);
            Hold(builder.Values.QubitsIn(declarator.Symbol));
        }

        void Hold(Segment[]? qubits)
        {
            if (qubits is [{ IsWhole: true, Source: { IsLocal: true } source }])
            {
                builder.Context.Frame.Open.Add(source);
            }
        }
    }

    /// <summary>Lowers a function that runs at some other time, with parameters in any state.</summary>
    /// <returns>The sources of the enclosing code that it uses.</returns>
    private QubitSource[] Detach(IMethodSymbol function, IBlockOperation? code)
    {
        var inner =
            builder.Context with { Frame = new(), Controls = [], Locked = [], Level = builder.Context.Level + 1 };
        var steps = builder.Collect(
            () =>
            {
                builder.Values.BindInputs(function);
                Visit(code);
            },
            inner);
        QubitSource[] captured =
        [
            .. steps.SelectMany(step => step.Flatten())
                .SelectMany(step => step is Release release ? [release.Source.Whole] : (step as Apply)?.Operands ?? [])
                .Select(segment => segment.Source).Where(source => source.Level < inner.Level).Distinct(),
        ];
        builder.Emit(new Detached(steps, captured));
        return captured;
    }
}
