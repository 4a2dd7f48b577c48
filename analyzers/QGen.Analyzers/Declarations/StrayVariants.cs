namespace QGen.Analyzers.Declarations;

/// <summary>
/// Finds a method that has a variant's name but other parameters, and that generated code would silently pass over.
/// </summary>
internal static class StrayVariants
{
    public static IEnumerable<Diagnostic> Check(IMethodSymbol method, CodeIndex index) =>
        (from variant in GeneratedNames.Variants
         let stemName = GeneratedNames.StemOf(method.Name, variant.Suffix())
         where stemName is not null
         from stem in method.ContainingType.GetMembers(stemName).OfType<IMethodSymbol>()
         where OperationInfo.Of(stem)?.Functors.Has(variant) == true && Variants.HandWritten(stem, variant) is null
         where !Variants.StemsOf(method).Any() && !IsWrapper(method, index)
         let advice = $"'{method.Name}' must take ({ParametersOf(stem, variant)}), or have another name"
         select Diagnostic.Create(Rules.VariantSignature, method.Locations[0], stem.Name, advice))
        .Take(1);

    // An overload that only adapts its arguments for the real variant is meant as an overload.
    private static bool IsWrapper(IMethodSymbol method, CodeIndex index) =>
        index.FunctionOf(method)?.Body.CallsOf(CallKind.Operation).Any(call =>
            call.Invocation.TargetMethod.Name == method.Name
            && call.Target.Stem.ContainingType.Is(method.ContainingType)) == true;

    private static string ParametersOf(IMethodSymbol stem, Functors variant) => string.Join(
        ", ",
        stem.Parameters.Select(parameter => parameter.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat))
            .Prepend("Register controls").Skip(variant.Has(Functors.Controlled) ? 0 : 1));
}
