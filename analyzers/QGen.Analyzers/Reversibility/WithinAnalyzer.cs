using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace QGen.Analyzers.Reversibility;

/// <summary>
/// Reports an <c>apply</c> block that reassigns a variable which the first part of its <c>Within</c> read.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class WithinAnalyzer : BodyAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.WithinVariable];

    private protected override void Analyze(Body body, OperationBlockAnalysisContext context)
    {
        HashSet<IOperation> reported = [];
        foreach (var (within, _) in body.CallsOf(CallKind.Block))
        {
            if (within.TargetMethod.Name != "Within" || within.ArgumentFor(0) is not { } compute
                || within.ArgumentFor(1) is not { } apply)
            {
                continue;
            }

            // In reversible code any write to a field is reported already.
            var writes = OuterReferences(apply, body)
                .Where(reference =>
                    reference.IsWritten()
                    && (reference.Variable() is not null || !ReversibleRegion.Encloses(within, body)))
                .ToLookup(HolderOf, SymbolEqualityComparer.Default);
            var read = writes.Count == 0 ? [] : OuterReferences(compute, body).Where(IsRead).Select(HolderOf);
            foreach (var variable in read)
            {
                if (writes[variable].FirstOrDefault() is { } write && reported.Add(write))
                {
                    context.ReportDiagnostic(Diagnostic.Create(
                        Rules.WithinVariable, write.Syntax.GetLocation(), variable!.Name));
                }
            }
        }
    }

    /// <summary>
    /// The local, the parameter, or the field or property of <c>this</c> or of a type that the operation names.
    /// </summary>
    private static ISymbol? HolderOf(IOperation operation) => operation switch
    {
        IFieldReferenceOperation
            or IPropertyReferenceOperation { Arguments: [] } when operation is IMemberReferenceOperation
            {
                Instance: null
                or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance },
            } reference => reference.Member,
        _ => operation.Variable(),
    };

    private static bool IsRead(IOperation reference) =>
        !reference.IsWritten() || reference.Parent is ICompoundAssignmentOperation or IIncrementOrDecrementOperation;

    /// <summary>
    /// The references that a delegate, and the local functions that it uses, make to variables declared outside them.
    /// </summary>
    private static IEnumerable<IOperation> OuterReferences(IOperation callable, Body body)
    {
        List<IOperation> parts = [body.Resolve(callable)];
        List<IOperation> references = [];
        for (var i = 0; i < parts.Count; i++)
        {
            foreach (var operation in parts[i].DescendantsAndSelf())
            {
                var used = (operation as IInvocationOperation)?.TargetMethod
                    ?? (operation as IMethodReferenceOperation)?.Method;
                if (used?.MethodKind == MethodKind.LocalFunction && body.FunctionOf(used)?.Code.Parent is { } function
                    && !parts.Contains(function))
                {
                    parts.Add(function);
                }
                else if (HolderOf(operation) is not null && operation.Parent is not INameOfOperation)
                {
                    references.Add(operation);
                }
            }
        }

        return references.Where(reference => !parts.Exists(part => HolderOf(reference)!.IsDeclaredIn(part.Syntax)));
    }
}
