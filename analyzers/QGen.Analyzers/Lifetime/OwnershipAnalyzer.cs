using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace QGen.Analyzers.Lifetime;

/// <summary>Reports the release of a parameter, or of a part or view of a register.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OwnershipAnalyzer : BodyAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.NotOwner];

    private protected override void Analyze(Body body, OperationBlockAnalysisContext context)
    {
        foreach (var released in ReleasedValues(body))
        {
            if (released.Type.IsQuantum() && WhyNotOwner(released, body) is { } reason)
            {
                // A caller may mean to hand its qubits over, though not to code that is inverted.
                var isCertain = body.Resolve(released) is not IParameterReferenceOperation { Type: var given }
                    || !given.Is(released.Type)
                    || ReversibleRegion.Encloses(released, body);
                context.ReportDiagnostic(Rules.Create(
                    Rules.NotOwner,
                    isCertain,
                    released.Syntax.GetLocation(),
                    properties: null,
                    released.Syntax.OneLine(),
                    reason));
            }
        }
    }

    private static IEnumerable<IOperation> ReleasedValues(Body body)
    {
        var resources = body.UsingStatements.Select(statement => statement.Resources)
            .Concat(body.UsingDeclarations.Select(held => held.DeclarationGroup));
        var held = resources.SelectMany(resource => resource is IVariableDeclarationGroupOperation group
            ? group.Declarators().Select(declarator => declarator.GetVariableInitializer()?.Value)
            : [resource]);
        var disposed = body.CallsOf(CallKind.Release).Select(call => call.Invocation switch
        {
            { Instance: IConditionalAccessInstanceOperation, Parent: IConditionalAccessOperation access } =>
                access.Operation,
            var plain => plain.Instance,
        });
        return held.Concat(disposed).OfType<IOperation>();
    }

    private static string? WhyNotOwner(IOperation released, Body body) => body.Resolve(released) switch
    {
        { Type: var type } when released.Type.IsRegister() && (type.IsQubit() || type is IArrayTypeSymbol) =>
            "a register made of existing qubits",
        ICollectionExpressionOperation { Elements.Length: > 0 } => "a register made of existing qubits",
        IParameterReferenceOperation { Parameter: var parameter } when IsLent(parameter, body) => "the caller's",
        var view when view.Type.IsRegister() && WholeOf(view, body) is not null => "a view of another register",
        var element when WholeOf(element, body) is { } whole && IsOneAllocation(whole, body) =>
            "one qubit of a register",
        _ => null,
    };

    // A constructor may take over what it is given, and a callback may be the owner's own clean-up.
    private static bool IsLent(IParameterSymbol parameter, Body body) =>
        parameter.RefKind is RefKind.None or RefKind.In && body.VariableOf(parameter).Writes.Count == 0
        && parameter.ContainingSymbol is IMethodSymbol function && function.MethodKind switch
        {
            MethodKind.Constructor => false,
            MethodKind.AnonymousFunction =>
                body.FunctionOf(function)?.Code.Parent?.Parent?.Type.IsOperationValue() == true,
            _ => true,
        };

    // A qubit that was allocated alone can be released through any register that lists it.
    private static bool IsOneAllocation(IOperation register, Body body) => body.Resolve(register) switch
    {
        var view when WholeOf(view, body) is { } whole => IsOneAllocation(whole, body),
        IParameterReferenceOperation reference => IsLent(reference.Parameter, body),
        IInvocationOperation call =>
            call.Type.IsRegister() && body.Index.TargetOf(call.TargetMethod).Kind == CallKind.Allocation,
        _ => false,
    };

    /// <summary>The register that a value is an element, a slice or a reversal of.</summary>
    private static IOperation? WholeOf(IOperation part, Body body)
    {
        var whole = part switch
        {
            IImplicitIndexerReferenceOperation indexer => indexer.Instance,
            IPropertyReferenceOperation { Property.IsIndexer: true } indexer => indexer.Instance,
            IInvocationOperation { TargetMethod.Name: "Slice" or "Reversed" or "Pick" } call => call.Instance,
            ILocalReferenceOperation { Local.IsForEach: true } element
                when body.VariableOf(element.Local).Declarator?.Parent is IForEachLoopOperation loop
                && loop.Collection.Syntax.Span.End <= part.Syntax.SpanStart => loop.Collection.WithoutConversions(),
            _ => null,
        };
        return whole?.Type.IsRegister() == true ? whole : null;
    }
}
