namespace QGen.Analyzers.Code;

/// <summary>A method, local function or lambda.</summary>
/// <param name="Symbol">The symbol whose parameters its code refers to.</param>
/// <param name="Code">Its statements.</param>
/// <param name="Body">The member's code that it is, or is part of.</param>
internal sealed record Function(IMethodSymbol Symbol, IBlockOperation Code, Body Body);
