using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>A call, and what it calls.</summary>
internal sealed record Call(IInvocationOperation Invocation, CallTarget Target);
