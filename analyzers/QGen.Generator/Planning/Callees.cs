using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using QGen.Generator.Declarations;

namespace QGen.Generator.Planning;

/// <summary>Which generated members a body can count on in the operations that it calls.</summary>
/// <param name="index">The compilation's code.</param>
/// <param name="complete">The answers of <see cref="HaveAllVariants"/>, which all bodies share.</param>
internal sealed class Callees(CodeIndex index, ConcurrentDictionary<ISymbol, bool> complete)
{
    /// <summary>The files whose bodies the answers rest on.</summary>
    public HashSet<SyntaxTree> Consulted { get; } = [];

    public bool HaveAllVariants(CallTarget target) => target.Operation is not { } operation
        || complete.GetOrAdd(operation.Method, _ => DeclarationReader.HasAllVariants(operation));

    public bool AdjointMeasures(CallTarget target) => target.Operation is { } operation
        && (index.DeclarationOf(operation.Method) is null
            ? Variants.MeasuringAdjointOf(operation.Method) is not null
            : MeasuringAdjointOf(operation) is not null);

    /// <summary>
    /// The hand-written adjoint of an operation in source, if it measures and can have a hidden form.
    /// </summary>
    public Function? MeasuringAdjointOf(OperationInfo operation)
    {
        if (!operation.AdjointMayMeasure || !operation.Functors.Has(Functors.Adjoint)
            || Variants.HandWritten(operation.Method, Functors.Adjoint) is not { } adjoint
            || index.FunctionOf(adjoint) is not { } code)
        {
            return null;
        }

        var summary = EffectAnalysis.Of(code);
        Consulted.UnionWith(summary.Files);
        return summary.Outward.Exists(fact =>
            fact.Effect.Any(Effect.Measures | Effect.Uncomputes) || fact.Lacks == Functors.All)
            && DeclarationReader.CanGenerateBeside(adjoint) && Obstacles.ToName(adjoint, Functors.None) is null
            && !Obstacles.ToReversal(operation).Any() && DeclarationReader.HasAllVariants(operation)
            ? code
            : null;
    }
}
