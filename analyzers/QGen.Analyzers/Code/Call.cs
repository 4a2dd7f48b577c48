namespace QGen.Analyzers.Code;

/// <summary>A call, and what it calls.</summary>
internal sealed record Call(IInvocationOperation Invocation, CallTarget Target);
