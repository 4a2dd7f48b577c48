using QGen.Analyzers.Code;
using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

// Control flow, declarations and scopes.
internal sealed partial class Lowering
{
    private void Visit(IOperation? operation)
    {
        if (operation is null)
        {
            return;
        }

        if (nesting > MaxNesting)
        {
            EscapeAll(operation.Syntax);
            return;
        }

        nesting++;
        momentary.Clear();
        Dispatch(operation);
        momentary.Clear();
        nesting--;
    }

    private void Dispatch(IOperation operation)
    {
        switch (operation)
        {
            case IInvocationOperation invocation:
                VisitCall(invocation);
                break;
            case IBlockOperation block:
                VisitScope(block.Syntax, () => VisitChildren(block));
                break;
            case ILocalReferenceOperation { IsDeclaration: true } declared:
                BindUnknown(declared.Local, declared.Type);
                break;
            case ILocalReferenceOperation or IParameterReferenceOperation:
                if (bound.TryGetValue(operation.Variable()!, out var value) && value is Segment[] qubits)
                {
                    Escape(qubits, operation.Syntax);
                }

                break;
            case IPropertyReferenceOperation { Property.Name: "Length", Instance: { } register } when register.Type.IsRegister():
                QubitsOf(register);
                break;
            case IVariableDeclaratorOperation declarator:
                Declare(declarator.Symbol, declarator.GetVariableInitializer()?.Value);
                break;
            case IDeconstructionAssignmentOperation assignment when TryDeclareEach(assignment):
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
                Escape(Detach(lambda.Symbol, lambda.Body).Select(source => source.Whole), lambda.Syntax);
                break;
            case ILocalFunctionOperation function:
                Detach(function.Symbol, function.Body);
                break;
            case IMethodReferenceOperation { Method.MethodKind: MethodKind.LocalFunction }:
                EscapeAll(operation.Syntax);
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
            case IConditionalOperation { Condition.ConstantValue.Value: bool isTaken } decided:
                Visit(isTaken ? decided.WhenTrue : decided.WhenFalse);
                break;
            case IConditionalOperation conditional:
                Visit(conditional.Condition);
                Emit(new Branch(Collect(() => Visit(conditional.WhenTrue)), Collect(() => Visit(conditional.WhenFalse))));
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr }
                or ICoalesceOperation or ICoalesceAssignmentOperation or IConditionalAccessOperation or ISwitchOperation
                or ISwitchExpressionOperation:
                Visit(operation.ChildOperations.First());
                foreach (var alternative in operation.ChildOperations.Skip(1))
                {
                    Emit(new Loop(Collect(() => Visit(alternative))));
                }

                break;
            case ILoopOperation loop:
                VisitLoop(loop);
                break;
            case ITryOperation:
                // A finally block may run between a return and the releases outside it.
                var open = context.Frame.Open;
                context.Frame.Open = [];
                Emit(new Loop([.. operation.ChildOperations.Select(part => new Loop(Collect(() => Visit(part))))]));
                context.Frame.Open = open;
                break;
            case IReturnOperation { Kind: not OperationKind.YieldReturn } exit:
                VisitReturn(exit);
                break;
            case IBranchOperation or IThrowOperation:
                VisitChildren(operation);
                Emit(new Stop(Throws: operation is IThrowOperation));
                break;
            default:
                VisitChildren(operation);
                break;
        }
    }

    private void VisitChildren(IOperation operation)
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
            && block.Parent is IAnonymousFunctionOperation or ILocalFunctionOperation or IMethodBodyBaseOperation or null
            && (exit.IsImplicit || block.Operations.Last(statement => !statement.IsImplicit && statement is not ILocalFunctionOperation) == exit);
        if (!isLast)
        {
            ReleaseFrom(0, exit.Syntax);
            Emit(new Stop(Throws: false));
            context.Frame.ReturnsEarly = true;
        }
    }

    private void VisitScope(SyntaxNode scope, Action visit)
    {
        var open = context.Frame.Open;
        var outer = open.Count;
        visit();
        ReleaseFrom(outer, scope);
        open.RemoveRange(outer, open.Count - outer);
    }

    private void ReleaseFrom(int first, SyntaxNode site)
    {
        for (var i = context.Frame.Open.Count - 1; i >= first; i--)
        {
            Emit(new Release(context.Frame.Open[i], site));
        }
    }

    private void Open(IOperation resources)
    {
        if (resources is not IVariableDeclarationGroupOperation group)
        {
            Hold(resources.WithoutConversions() is { Type: var type } value && type.IsQuantum() ? QubitsOf(value) : Unfollowed(resources));
            return;
        }

        foreach (var declarator in group.Declarators())
        {
            Visit(declarator);
            Hold(bound.TryGetValue(declarator.Symbol, out var value) ? value as Segment[] : null);
        }

        void Hold(Segment[]? qubits)
        {
            if (qubits is [{ IsWhole: true, Source: { IsLocal: true } source }])
            {
                context.Frame.Open.Add(source);
            }
        }
    }

    /// <summary>Lowers a function that runs at some other time, with parameters in any state.</summary>
    /// <returns>The sources of the enclosing code that it uses.</returns>
    private QubitSource[] Detach(IMethodSymbol function, IBlockOperation? code)
    {
        var inner = context with { Frame = new(), Controls = [], Locked = [], Level = context.Level + 1 };
        var steps = Collect(
            () =>
            {
                BindInputs(function);
                Visit(code);
            },
            inner);
        QubitSource[] captured =
        [
            .. steps.SelectMany(step => step.Flatten())
                .SelectMany(step => step is Release release ? [release.Source.Whole] : (step as Apply)?.Operands ?? [])
                .Select(segment => segment.Source).Where(source => source.Level < inner.Level).Distinct(),
        ];
        Emit(new Detached(steps, captured));
        return captured;
    }
}
