using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>
/// Adds to a trace the calls that are not written as calls. Any of them may apply gates or change state.
/// </summary>
internal sealed class ImplicitCalls(Trace trace)
{
    private readonly CallTracer calls = new(trace);

    public void AddFor(IOperation operation)
    {
        switch (operation)
        {
            case IBinaryOperation binary:
                calls.AddImplicit(binary, binary.OperatorMethod, new(null, binary.LeftOperand, binary.RightOperand));
                Concatenate(binary, binary.LeftOperand, binary.RightOperand);
                Unless(binary is not
                {
                    OperatorMethod: not null,
                    OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr,
                });
                break;
            case ICompoundAssignmentOperation compound:
                calls.AddImplicit(compound, compound.InConversion.MethodSymbol, new(null, compound.Target));
                calls.AddImplicit(compound, compound.OperatorMethod, new(null, compound.Target, compound.Value));
                calls.AddImplicit(compound, compound.OutConversion.MethodSymbol, new(Receiver: null));
                Concatenate(compound, compound.Target, compound.Value);
                break;
            case IUnaryOperation unary:
                calls.AddImplicit(unary, unary.OperatorMethod, new(null, unary.Operand));
                break;
            case IIncrementOrDecrementOperation step:
                calls.AddImplicit(step, step.OperatorMethod, new(null, step.Target));
                break;
            case IConversionOperation { Operand: var operand } conversion:
                calls.AddImplicit(conversion, conversion.OperatorMethod, new(null, operand));
                Unless(conversion.Type?.IsTupleType != true || operand is ITupleOperation
                    || conversion.Conversion.IsIdentity
                    || (conversion.Type.IsImmutable() && operand.Type.IsImmutable()));
                break;
            case ICoalesceOperation choice:
                calls.AddImplicit(choice, choice.ValueConversion.MethodSymbol, new(null, choice.Value));
                break;
            case ITupleBinaryOperation comparison:
                Unless(comparison.LeftOperand.Type.IsImmutable() && comparison.RightOperand.Type.IsImmutable());
                break;
            case IImplicitIndexerReferenceOperation { Instance: var sequence } element
                when !sequence.Type.IsImmutable():
                calls.AddImplicit(element, (element.LengthSymbol as IPropertySymbol)?.GetMethod, new(sequence));
                var reader = (element.IndexerSymbol as IPropertySymbol)?.GetMethod
                    ?? element.IndexerSymbol as IMethodSymbol;
                calls.AddImplicit(element, reader, new(sequence));
                break;
            case IListPatternOperation pattern:
                Unless(pattern.NarrowedType.IsCollection() || pattern.NarrowedType.IsImmutable());
                break;
            case IRecursivePatternOperation { DeconstructSymbol: { } deconstruct }:
                calls.AddImplicit(
                    operation, deconstruct as IMethodSymbol, new((operation.Parent as IIsPatternOperation)?.Value));
                Unless(deconstruct is IMethodSymbol);
                break;
            case ISpreadOperation spread:
                Enumerate(spread.Operand, spread);
                calls.AddImplicit(spread, spread.ElementConversion.MethodSymbol, new(Receiver: null));
                break;
            case ICollectionExpressionOperation { Type: var type }:
                Unless(type.IsImmutable() || type.IsCollectionInterface() || type?.CountProperty() is not null
                    || (type.IsCollection() && !type!.CanCallBack()));
                break;
            case IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax syntax } assignment:
                Deconstruct(
                    operation, operation.SemanticModel.GetDeconstructionInfo(syntax), assignment.Value.WithoutCasts());
                break;
            case IInterpolationOperation { Expression: var value }:
                Print(value);
                break;
            case IWithOperation { Type: { IsValueType: false } type }:
                Unless(type.IsAnonymousType
                    || (type
                        is INamedTypeSymbol { IsSealed: true, BaseType.SpecialType: SpecialType.System_Object } named
                    && named.InstanceConstructors.Any(copy =>
                        copy is { IsImplicitlyDeclared: true, Parameters.Length: 1 })));
                break;
            case IUsingOperation statement:
                Dispose(statement, statement.Resources);
                break;
            case IUsingDeclarationOperation declaration:
                Dispose(declaration, declaration.DeclarationGroup);
                break;
            case { Kind: OperationKind.None } when !operation.IsStackAllocation():
            case IAwaitOperation or ILockOperation or IEventAssignmentOperation or IAddressOfOperation:
            case IFunctionPointerInvocationOperation or ITypeParameterObjectCreationOperation:
            case IDynamicObjectCreationOperation:
            case IDelegateCreationOperation { Target: not (IAnonymousFunctionOperation or IMethodReferenceOperation) }:
                Unless(false);
                break;
        }

        void Unless(bool isKnown) => trace.Add(isKnown ? Effect.None : Effect.Anything, operation);
    }

    public void Enumerate(IForEachLoopOperation loop)
    {
        var collection = loop.Collection.WithoutCasts();
        Enumerate(collection, loop);
        if (loop.Syntax is ForEachVariableStatementSyntax deconstructing)
        {
            Deconstruct(loop, loop.SemanticModel.GetDeconstructionInfo(deconstructing), value: null);
        }
        else if (loop.Syntax is ForEachStatementSyntax { Type.IsVar: false } typed)
        {
            calls.AddImplicit(
                loop,
                loop.SemanticModel.GetForEachStatementInfo(typed).ElementConversion.MethodSymbol,
                new(Receiver: null));
        }
    }

    private void Enumerate(IOperation sequence, IOperation host)
    {
        if (!sequence.Type.IsImmutable())
        {
            trace.RunCodeBehind(sequence, sequence.Type, host);
            trace.ReadContents(sequence);
            AddOwn(sequence, "GetEnumerator");
        }
    }

    private void Deconstruct(IOperation at, DeconstructionInfo info, IOperation? value)
    {
        if (info.Method is { } method)
        {
            // The results go to variables that the assignment itself names.
            IOperation?[] results =
                [.. method.Parameters.Select(parameter => parameter.RefKind == RefKind.Out ? at : value)];
            calls.AddImplicit(at, method, new(method.IsStatic ? null : value, results));
        }

        calls.AddImplicit(at, info.Conversion?.MethodSymbol, new(Receiver: null));
        foreach (var nested in info.Nested)
        {
            Deconstruct(at, nested, value: null);
        }
    }

    private void Concatenate(IOperation operation, IOperation left, IOperation right)
    {
        if (operation.Type?.SpecialType == SpecialType.System_String)
        {
            Print(left);
            Print(right);
        }
    }

    private void Print(IOperation value)
    {
        value = value.WithoutCasts();
        trace.ReadContents(value);
        if (value.Type?.CanCallBack() == true)
        {
            trace.RunCodeOf([value.Type], value);
            AddOwn(value, "ToString");
        }
    }

    private void Dispose(IOperation holder, IOperation resources)
    {
        var values = resources is IVariableDeclarationGroupOperation group
            ? group.Declarators().Select(declarator => declarator.GetVariableInitializer()?.Value).OfType<IOperation>()
            : [resources];
        foreach (var value in values.Where(value =>
            value == resources || value is not IInvocationOperation call
            || trace.Body.Index.TargetOf(call.TargetMethod).Kind != CallKind.Allocation))
        {
            trace.Add(Effect.Anything, holder);
            AddOwn(value.WithoutCasts(), "Dispose");
        }
    }

    // The unknown stays, since the language may call more than this method. What is seen in it can still be reported.
    private void AddOwn(IOperation value, string name)
    {
        var type = trace.Members.ValueOf(value, trace.Body).Value.Type;
        var method = type.AndBases().SelectMany(level => level.GetMembers(name)).OfType<IMethodSymbol>()
            .FirstOrDefault(candidate => candidate is { IsStatic: false, Parameters.IsEmpty: true });
        calls.AddImplicit(
            value,
            method is not null && trace.Body.Index.DeclarationOf(method) is not null ? method : null,
            new(value));
    }
}
