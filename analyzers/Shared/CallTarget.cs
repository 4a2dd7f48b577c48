using Microsoft.CodeAnalysis;

namespace QGen.Analysis;

/// <summary>A called method, as the language sees it.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Stem">
/// The canonical symbol of the plain gate or operation if a variant is called, else of the method itself.
/// </param>
/// <param name="Applied">The functors that the called name applies to <paramref name="Stem"/>.</param>
/// <param name="Functors">The functors that a gate or an operation has.</param>
/// <param name="Operation">Set for <see cref="CallKind.Operation"/>.</param>
internal sealed record CallTarget(
    CallKind Kind,
    IMethodSymbol Stem,
    Functors Applied = Functors.None,
    Functors Functors = Functors.None,
    OperationInfo? Operation = null)
{
    /// <summary>Resolves a method. It caches nothing, so keep the answer where one method is met often.</summary>
    public static CallTarget Of(IMethodSymbol method)
    {
        method = method.Canonical();
        if (method.MethodKind == MethodKind.DelegateInvoke)
        {
            return new(CallKind.Delegate, method);
        }

        if (!KnowsQGen(method.ContainingAssembly))
        {
            return new(CallKind.Classical, method);
        }

        if (method.MethodKind == MethodKind.Ordinary)
        {
            if (OperationInfo.Of(method) is { } operation)
            {
                return new(CallKind.Operation, method, Functors.None, operation.Functors, operation);
            }

            if (Variants.OwnerOf(method) is var (owner, variant))
            {
                return new(CallKind.Operation, owner.Method, variant, owner.Functors, owner);
            }
        }

        return method.ContainingAssembly.Name == "QGen" ? OfLanguage(method) : new(CallKind.Helper, method);
    }

    /// <summary>Whether code in this assembly can name QGen's gates.</summary>
    public static bool KnowsQGen(IAssemblySymbol? assembly) => assembly is not null
        && (assembly.Name == "QGen"
            || assembly.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == "QGen")));

    private static CallTarget OfLanguage(IMethodSymbol method) => (method.ContainingType.Name, method.Name) switch
    {
        ("Gates", "Adjoint" or "Controlled" or "ControlledOnBits" or "ControlledOnInteger" or "Within" or "If"
            or "Named") =>
            new(CallKind.Block, method),
        ("Gates", _) => AsGate(method) ?? new(CallKind.Measurement, method),
        ("Noise", _) => new(CallKind.Measurement, method),
        ("Qubit" or "Register", "Allocate" or "Borrow") => new(CallKind.Allocation, method),
        ("Qubit" or "Register", "Dispose") => new(CallKind.Release, method),
        ("Inspect", _) => new(CallKind.Inspection, method),
        _ => AsGate(method)
            ?? new(
                method.ContainingNamespace.Name == "CompilerServices" ? CallKind.Helper : CallKind.Classical, method),
    };

    private static CallTarget? AsGate(IMethodSymbol method)
    {
        foreach (var (stem, variant) in Variants.StemsOf(method))
        {
            if (Variants.Find(stem, Functors.All) is not null)
            {
                return new(CallKind.Gate, stem, variant, Functors.All);
            }
        }

        return Variants.Find(method, Functors.All) is null
            ? null
            : new(CallKind.Gate, method, Functors.None, Functors.All);
    }
}
