using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Analysis;

namespace QGen.Generator.Effects;

// The calls that are not written as calls. Any of them may apply gates.
internal sealed partial class EffectCollector
{
    // A query of LINQ has been judged by its source and its lambdas.
    private static bool IsQuery(IOperation value) => value is ITranslatedQueryOperation
        || (value is IInvocationOperation { TargetMethod.ContainingType: { Name: "Enumerable" } type } && type.IsInSystem());

    private static bool IsPlainSequence(ITypeSymbol? type) => type is not null && (type.IsImmutable() || type.IsCollection());

    private static bool IsAutomatic(IMethodSymbol accessor) => accessor.AssociatedSymbol is IPropertySymbol
        && (accessor.ContainingType.IsAnonymousType
            || (!Variants.IsOverridable(accessor)
                && accessor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
                    is ParameterSyntax or AccessorDeclarationSyntax { Body: null, ExpressionBody: null }
                && accessor.AssociatedSymbol is IPropertySymbol { IsPartialDefinition: false, IsExtern: false }));

    // A constructor that only stores its arguments: that of a positional record or a default one, with no initializer and no base.
    private static bool OnlyStoresArguments(IMethodSymbol constructor) =>
        constructor is { MethodKind: MethodKind.Constructor, ContainingType: { BaseType.SpecialType: not SpecialType.None } type }
        && (constructor.IsImplicitlyDeclared || constructor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is TypeDeclarationSyntax)
        && type.DeclaringSyntaxReferences is [var only]
        && only.GetSyntax() is TypeDeclarationSyntax declaration
        && !declaration.Members.Any(member => member is PropertyDeclarationSyntax { Initializer: not null }
            || (member is BaseFieldDeclarationSyntax field && field.Declaration.Variables.Any(variable => variable.Initializer is not null)));

    private void AddImplicitCalls(IOperation operation)
    {
        switch (operation)
        {
            case IPropertyReferenceOperation { Property.GetMethod: { } getter } property:
                AddCallee(property, getter, property.Instance, hasMutableInput: true);
                AddCallbacks(getter, property.Instance, property.Arguments);
                break;
            case IObjectCreationOperation { Constructor: { } constructor } creation:
                AddCall(creation, constructor);
                AddCallbacks(constructor, receiver: null, creation.Arguments);
                break;
            case IImplicitIndexerReferenceOperation element:
                AddSequenceUse(element.Instance);
                break;
            case IListPatternOperation pattern:
                Add(pattern, IsPlainSequence(pattern.NarrowedType) ? Effect.None : Effect.Anything);
                break;
            case IRecursivePatternOperation { DeconstructSymbol: IMethodSymbol deconstruct }:
                AddCall(operation, deconstruct);
                break;
            case ISpreadOperation spread:
                AddSequenceUse(spread.Operand);
                AddCall(spread, spread.ElementConversion.MethodSymbol);
                break;
            case ICollectionExpressionOperation { Type: var type }:
                Add(operation, IsPlainSequence(type) || type?.IsInSystem() == true ? Effect.None : Effect.Anything);
                break;
            case IForEachLoopOperation loop:
                AddLoop(loop);
                break;
            case IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax syntax }:
                AddDeconstruction(operation, operation.SemanticModel.GetDeconstructionInfo(syntax));
                break;
            case IInterpolationOperation { Expression: var value }:
                AddCallback(value);
                break;
            case IBinaryOperation binary:
                AddCall(binary, binary.OperatorMethod);
                AddConcatenation(binary, binary.LeftOperand, binary.RightOperand);
                break;
            case ICompoundAssignmentOperation compound:
                AddCall(compound, compound.OperatorMethod);
                AddCall(compound, compound.InConversion.MethodSymbol);
                AddCall(compound, compound.OutConversion.MethodSymbol);
                AddConcatenation(compound, compound.Target, compound.Value);
                break;
            case IUnaryOperation unary:
                AddCall(unary, unary.OperatorMethod);
                break;
            case IIncrementOrDecrementOperation step:
                AddCall(step, step.OperatorMethod);
                break;
            case IConversionOperation conversion:
                AddCall(conversion, conversion.OperatorMethod);
                break;
            case IUsingOperation or IUsingDeclarationOperation:
                AddUsing(operation);
                break;
            case { Kind: OperationKind.None, Syntax: not StackAllocArrayCreationExpressionSyntax }
                or IAwaitOperation or ILockOperation or IEventAssignmentOperation or IAddressOfOperation or IFunctionPointerInvocationOperation
                or ITypeParameterObjectCreationOperation or IDynamicObjectCreationOperation or IInvalidOperation:
                Add(operation, Effect.Anything);
                break;
        }

        Add(operation, operation.Type?.TypeKind == TypeKind.Dynamic ? Effect.Anything : Effect.None);
    }

    private void AddSequenceUse(IOperation sequence) =>
        Add(sequence, IsQuery(Unconverted(sequence)) || IsPlainSequence(Unconverted(sequence).Type) ? Effect.None : Effect.Anything);

    private void AddLoop(IForEachLoopOperation loop)
    {
        AddSequenceUse(loop.Collection);
        if (loop.Syntax is ForEachVariableStatementSyntax deconstructing)
        {
            AddDeconstruction(loop, loop.SemanticModel.GetDeconstructionInfo(deconstructing));
        }
        else if (loop.Syntax is ForEachStatementSyntax { Type.IsVar: false } typed)
        {
            AddCall(loop, loop.SemanticModel.GetForEachStatementInfo(typed).ElementConversion.MethodSymbol);
        }
    }

    private void AddDeconstruction(IOperation at, DeconstructionInfo info)
    {
        AddCall(at, info.Method ?? info.Conversion?.MethodSymbol);
        foreach (var nested in info.Nested)
        {
            AddDeconstruction(at, nested);
        }
    }

    private void AddConcatenation(IOperation operation, IOperation left, IOperation right)
    {
        if (operation.Type?.SpecialType == SpecialType.System_String)
        {
            AddCallback(left);
            AddCallback(right);
        }
    }

    private void AddUsing(IOperation operation)
    {
        var resources = operation is IUsingOperation statement ? statement.Resources : ((IUsingDeclarationOperation)operation).DeclarationGroup;
        var values = (resources as IVariableDeclarationGroupOperation)?.Declarations
            .SelectMany(declaration => declaration.Declarators.Select(declarator => declarator.GetVariableInitializer()?.Value))
            .ToList();
        if (values?.All(value => value is IInvocationOperation call && project.TargetOf(call.TargetMethod).Kind == CallKind.Allocation) == true)
        {
            Rewrites.Allocations.Add(operation.Syntax);
            ownedAllocations.UnionWith(values!);
        }
        else
        {
            Add(operation, Effect.Anything);
        }
    }

    /// <summary>Adds what library code may run through the values that it is given.</summary>
    private void AddCallbacks(IMethodSymbol method, IOperation? receiver, IEnumerable<IArgumentOperation> arguments)
    {
        if (project.TargetOf(method).Kind != CallKind.Classical || Library.NeverCallsBack(method))
        {
            return;
        }

        var given = arguments.Where(argument => argument.ArgumentKind != ArgumentKind.DefaultValue).Select(argument => argument.Value);
        foreach (var value in given.Append(receiver))
        {
            // The lambdas of a method call are visited as running here; those of a constructor are not.
            if (value is not null && (value is not IDelegateCreationOperation || method.MethodKind == MethodKind.Constructor))
            {
                AddCallback(value);
            }
        }
    }

    private void AddCallback(IOperation value) =>
        Add(value, !IsQuery(Unconverted(value)) && Unconverted(value).Type?.CanCallBack() == true ? Effect.Anything : Effect.None);
}
