using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Generator.Effects;

// Reads and writes.
internal sealed partial class EffectCollector
{
    private readonly HashSet<ISymbol> freshLocals = new(SymbolEqualityComparer.Default);
    private readonly List<Occurrence> contentWrites = [];

    private static ISymbol? VariableOf(IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,

        // A parameter of a primary constructor is a field in all but name.
        IParameterReferenceOperation { Parameter.ContainingSymbol: not IMethodSymbol { MethodKind: MethodKind.Constructor } } parameter =>
            parameter.Parameter,
        _ => null,
    };

    private static Occurrence Access(IOperation at, Effect effect, ISymbol variable) =>
        new(at.Syntax.SpanStart, effect, variable.Locations.FirstOrDefault()?.SourceSpan, variable);

    private static bool IsFresh(IOperation value) => Unconverted(value) switch
    {
        IArrayCreationOperation or ICollectionExpressionOperation or { Syntax: StackAllocArrayCreationExpressionSyntax } => true,
        IObjectCreationOperation { Type: { IsReferenceType: true } type } => type.IsCollection(),
        IInvocationOperation { TargetMethod: { Name: "ToArray" or "ToList" } method } => method.ContainingType.IsInSystem(),
        _ => false,
    };

    private void AddAccess(IOperation operation)
    {
        switch (operation)
        {
            case IVariableDeclaratorOperation { Symbol: var local } declarator:
                HasErrors |= local.Type.TypeKind == TypeKind.Error;
                if (declarator.GetVariableInitializer()?.Value is { } value && !local.IsRef && IsFresh(value))
                {
                    freshLocals.Add(local);
                }

                break;
            case IAssignmentOperation assignment:
                AddWrite(assignment.Target);
                break;
            case IIncrementOrDecrementOperation step:
                AddWrite(step.Target);
                break;
            case IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument:
                AddWrite(argument.Value);
                break;
            default:
                if (VariableOf(operation) is { } variable)
                {
                    occurrences.Add(Access(operation, Effect.None, variable));
                }

                break;
        }
    }

    private void AddWrite(IOperation target)
    {
        switch (target)
        {
            case IDiscardOperation or IDeclarationExpressionOperation:
                break;
            case ITupleOperation tuple:
                foreach (var element in tuple.Elements)
                {
                    AddWrite(element);
                }

                break;
            case IArrayElementReferenceOperation element:
                AddContentWrite(element.ArrayReference);
                break;
            case IImplicitIndexerReferenceOperation element:
                AddSetter(element, element.IndexerSymbol as IPropertySymbol);
                AddContentWrite(element.Instance);
                break;
            case IMemberReferenceOperation { Instance: { } owner } member:
                AddSetter(member, member.Member as IPropertySymbol);
                if (owner is { Type: { IsValueType: true, IsRefLikeType: false } } and not IInstanceReferenceOperation)
                {
                    AddWrite(owner);
                }
                else
                {
                    AddContentWrite(owner);
                }

                break;
            default:
                AddSetter(target, (target as IPropertyReferenceOperation)?.Property);
                AddVariableWrite(target);
                break;
        }
    }

    private void AddVariableWrite(IOperation target)
    {
        if (VariableOf(target) is { } variable and not ILocalSymbol { IsRef: true })
        {
            occurrences.Add(Access(target, Effect.Assigns, variable));
        }
        else
        {
            Add(target, Effect.Stores);
        }
    }

    private void AddSetter(IOperation at, IPropertySymbol? property)
    {
        if (property?.SetMethod is { } setter && !setter.ContainingType.IsCollection())
        {
            AddCall(at, setter);
        }
    }

    private void AddContentWrite(IOperation owner)
    {
        switch (Unconverted(owner))
        {
            case IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver, Syntax.Parent: var parent }
                when parent?.FirstAncestorOrSelf<InitializerExpressionSyntax>()?.Parent is not AssignmentExpressionSyntax:
                // The object that an initializer is filling.
                break;
            case ILocalReferenceOperation local:
                contentWrites.Add(Access(local, Effect.Assigns, local.Local));
                break;
            default:
                Add(owner, Effect.Stores);
                break;
        }
    }

    // Only a local that was made here, and is never assigned again, is sure not to refer to someone else's object.
    private void SettleContentWrites()
    {
        freshLocals.ExceptWith(occurrences.Where(occurrence => occurrence.Effect == Effect.Assigns).Select(occurrence => occurrence.Symbol!));
        occurrences.AddRange(contentWrites.Select(write => freshLocals.Contains(write.Symbol!) ? write : write with { Effect = Effect.Stores }));
    }
}
