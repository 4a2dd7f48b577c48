using Microsoft.CodeAnalysis;

namespace QGen.Analysis;

/// <summary>A method, a local function, a lambda, or an initializer that a constructor runs.</summary>
internal sealed class Function(IMethodSymbol symbol, IOperation code, Body body)
{
    /// <summary>The symbol whose parameters its code refers to.</summary>
    public IMethodSymbol Symbol => symbol;

    public IOperation Code => code;

    /// <summary>The member's code that it is, or is part of.</summary>
    public Body Body => body;

    public bool IsNested => symbol.MethodKind is MethodKind.AnonymousFunction or MethodKind.LocalFunction;

    /// <summary>Whether each call has its own copy of the local or parameter.</summary>
    public bool Owns(ISymbol? variable) => variable?.ContainingSymbol switch
    {
        IMethodSymbol owner => owner.Canonical().Is(symbol.Canonical()),

        // The receiver of an extension member, or a variable that an initializer declares.
        _ => variable is not null && !IsNested,
    };
}
