using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace QGen.Analysis;

/// <summary>Lists what one function does, in the order in which it is evaluated. Its callees are only named.</summary>
internal sealed class Tracer(Function function, Trace trace)
{
    private readonly CallTracer calls = new(trace);
    private readonly ImplicitCalls implicitCalls = new(trace);

    public void Run()
    {
        if (function.Symbol is { IsAsync: true, ReturnsVoid: true })
        {
            var declaration = function.IsNested ? function.Code.Parent! : function.Code;
            trace.Add(new Fact(Effect.Async, declaration)
            {
                IsProved = true,
                Text = "async code may apply gates after it returns; remove 'async'",
            });
        }

        trace.Add(function.Body.HasErrors ? Effect.Anything : Effect.None, function.Code);

        // Operands come before what uses them. A long sum would be too deep for recursion.
        var pending = new Stack<(IOperation Operation, bool IsOpen)>([(function.Code, false)]);
        while (pending.Count > 0)
        {
            var (operation, isOpen) = pending.Pop();
            if (isOpen || operation.ChildOperations.Count == 0)
            {
                Visit(operation);
            }
            else if (operation is not (ILocalFunctionOperation or IAnonymousFunctionOperation or INameOfOperation))
            {
                var isLoop = operation is IForEachLoopOperation;
                pending.Push((operation, true));
                foreach (var child in operation.ChildOperations.Reverse())
                {
                    pending.Push((child, false));
                }

                if (isLoop)
                {
                    implicitCalls.Enumerate((IForEachLoopOperation)operation);
                }
            }
        }
    }

    // The last arm of a switch guards against impossible values, and is no check of an argument.
    private static bool IsDefaultArm(SyntaxNode thrown) =>
        thrown.Parent is SwitchExpressionArmSyntax { Pattern: DiscardPatternSyntax }
        || (thrown.Parent is SwitchSectionSyntax section && section.Labels.Any(SyntaxKind.DefaultSwitchLabel));

    private static TextSpan ScopeOfLabel(SyntaxNode labeled) =>
        (labeled.Ancestors().FirstOrDefault(node => node is BlockSyntax or SwitchStatementSyntax) ?? labeled).Span;

    private static bool IsOnlyAssigned(IOperation target) => target.Parent switch
    {
        ITupleOperation tuple => IsOnlyAssigned(tuple),
        ISimpleAssignmentOperation or IDeconstructionAssignmentOperation =>
            ((IAssignmentOperation)target.Parent).Target == target,
        var parent => parent is IArgumentOperation { Parameter.RefKind: RefKind.Out },
    };

    private static bool IsChangeable(IOperation operation) => operation switch
    {
        IFieldReferenceOperation { Field: var field } => !field.IsConst && !field.IsReadOnly,
        IPropertyReferenceOperation { Property: var property } =>
            !Members.IsReadOnly(property) || property.ReturnsByRef,
        IParameterReferenceOperation { Parameter: var parameter } =>
            parameter.RefKind != RefKind.None
            || parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor },
        _ => operation is IArrayElementReferenceOperation or IInlineArrayAccessOperation
            or ILocalReferenceOperation { Local.IsRef: true }
            or IInstanceReferenceOperation { Type.IsValueType: true },
    };

    private Change ChangeBy(IOperation write, IOperation target) => write switch
    {
        { Kind: OperationKind.Decrement } => Change.Shrink,
        ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Subtract or BinaryOperatorKind.Divide } =>
            Change.Shrink,
        ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.ExclusiveOr } => Change.Toggle,
        ISimpleAssignmentOperation or IDeconstructionAssignmentOperation
            when target is ILocalReferenceOperation || !trace.IsDerived(((IAssignmentOperation)write).Value, target) =>
                Change.Overwrite,
        ISimpleAssignmentOperation { Value: IBinaryOperation { OperatorKind: BinaryOperatorKind.Subtract } } =>
            Change.Shrink,
        ISimpleAssignmentOperation { Value: IUnaryOperation } => Change.Toggle,
        _ => Change.Grow,
    };

    private void Visit(IOperation operation)
    {
        switch (operation)
        {
            case ILocalReferenceOperation or IParameterReferenceOperation:
                trace.Mention(operation, operation.Variable()!);
                break;
            case IInvocationOperation call:
                calls.Add(call, call.TargetMethod, Arguments.Of(call.Instance, call.Arguments));
                break;
            case IObjectCreationOperation { Constructor: { } constructor } creation:
                calls.Add(creation, constructor, Arguments.Of(creation, creation.Arguments));
                break;
            case IFieldReferenceOperation { Field: { IsConst: false } and not { IsStatic: true, IsReadOnly: true } }
                or IArrayElementReferenceOperation when !IsOnlyAssigned(operation):
                ReadValue(operation);
                break;
            case IPropertyReferenceOperation property when !IsOnlyAssigned(property) || property.Property.ReturnsByRef:
                Get(property);
                break;
            case ISimpleAssignmentOperation { IsRef: true } rebinding when rebinding.Target.Variable() is { } variable:
                trace.Add(new Fact(Effect.Assigns, rebinding) { Storage = new(Root.Variable, variable) });
                break;
            case ICompoundAssignmentOperation { OperatorMethod: { IsStatic: false } method } inPlace:
                calls.AddImplicit(inPlace, method, new(inPlace.Target, inPlace.Value));
                break;
            case IIncrementOrDecrementOperation { OperatorMethod: { IsStatic: false } method } inPlace:
                calls.AddImplicit(inPlace, method, new(inPlace.Target));
                break;
            case IAssignmentOperation { Parent: not IAnonymousObjectCreationOperation }
                or IIncrementOrDecrementOperation:
                implicitCalls.AddFor(operation);
                Write(operation, operation.ChildOperations.First());
                break;
            default:
                AddJump(operation);
                implicitCalls.AddFor(operation);
                break;
        }

        trace.Add(IsChangeable(operation) ? Effect.Observes : Effect.None, operation);
        if (operation.Type?.TypeKind == TypeKind.Dynamic)
        {
            trace.Add(Effect.Anything, operation);
        }
        else if (operation.Type?.TypeKind == TypeKind.Delegate)
        {
            calls.AddUseOf(operation);
        }

        if (operation is IConditionalOperation or ICoalesceAssignmentOperation
            && Caches.TestedForGates(operation, function.Body) is var (cache, influence))
        {
            trace.Add(new Fact(Effect.Reads, operation)
            {
                Storage = trace.Finder.FindTarget(cache),
                Change = Change.Fill,
                Influence = influence,
            });
        }
    }

    // An object is read where something is taken from it, and not where a reference to it is passed on.
    private void ReadValue(IOperation value)
    {
        if (value.Type.IsImmutable())
        {
            trace.Read(value, () => trace.Finder.FindTarget(value));
        }
    }

    private void Get(IPropertyReferenceOperation access)
    {
        if (Members.IsAutomatic(access.Property))
        {
            ReadValue(access);
        }
        else if (AccessorOf(access.Property, property => property.GetMethod) is { } getter)
        {
            calls.Add(access, getter, Arguments.Of(access.Instance, access.Arguments));
        }
    }

    private static IMethodSymbol? AccessorOf(IPropertySymbol? property, Func<IPropertySymbol, IMethodSymbol?> pick) =>
        property is null ? null : pick(property) ?? AccessorOf(property.OverriddenProperty, pick);

    private void Write(IOperation write, IOperation target)
    {
        if (target is IDiscardOperation or IDeclarationExpressionOperation
            or ILocalReferenceOperation { IsDeclaration: true })
        {
            return;
        }

        if (target is ITupleOperation tuple)
        {
            foreach (var element in tuple.Elements)
            {
                Write(write, element);
            }

            return;
        }

        var storage = trace.Finder.FindTarget(target);
        var isLog = target is IMemberReferenceOperation member && Library.IsLogging(member.Member);
        var change = Caches.AreFilledBy(write, target, function.Body) ? Change.Fill : ChangeBy(write, target);
        var (property, arguments) = target switch
        {
            IPropertyReferenceOperation access =>
                (access.Property, Arguments.Of(
                    access.Instance, access.Arguments, (write as ISimpleAssignmentOperation)?.Value)),
            IImplicitIndexerReferenceOperation element =>
                (element.IndexerSymbol as IPropertySymbol, new(element.Instance)),
            _ => default((IPropertySymbol?, Arguments?)),
        };
        if (property is not null && !Members.IsAutomatic(property)
            && AccessorOf(property, own => own.SetMethod) is { } setter)
        {
            var first = trace.Events.Count;
            calls.Add(write, setter, arguments!);
            if (trace.Events.Skip(first).Any(added => added is CallSite))
            {
                // An assignment to someone else's property shows plainly that something changes.
                var isIndirect = isLog || storage.IsIndirect || storage.IsOwn || storage.Root == Root.Unknown;
                trace.Amend(
                    first,
                    added => added is CallSite site ? site with { Change = change, IsIndirect = isIndirect } : added);
                return;
            }

            trace.Events.RemoveAll(added => added.At == write && added is Fact fact && fact.Effect.Any(Effect.Changes));
        }

        trace.Change(write, target, storage, change, isProved: !isLog);
    }

    private void AddJump(IOperation operation)
    {
        var whole = function.IsNested ? function.Code.Parent!.Syntax.Span : (TextSpan?)null;
        var (effect, scope) = operation switch
        {
            IThrowOperation when !IsDefaultArm(operation.Syntax) => (Effect.Throws, null),
            IReturnOperation { Syntax: ReturnStatementSyntax } => (Effect.Returns, whole),
            ILabeledOperation { Syntax: LabeledStatementSyntax label } => (Effect.Jumps, ScopeOfLabel(label)),
            IBranchOperation { BranchKind: BranchKind.GoTo } jump => (Effect.Jumps,
                jump.Target.DeclaringSyntaxReferences is [var label, ..] ? ScopeOfLabel(label.GetSyntax()) : whole),
            IBranchOperation jump => (
                jump.BranchKind == BranchKind.Continue ? Effect.Continues : Effect.Jumps,
                jump.GetCorrespondingOperation()?.Syntax.Span),
            _ => (Effect.None, (TextSpan?)null),
        };
        if (effect != Effect.None)
        {
            trace.Add(new Fact(effect, operation) { Scope = scope });
        }
    }
}
