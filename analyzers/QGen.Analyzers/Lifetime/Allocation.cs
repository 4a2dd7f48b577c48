using System.Runtime.CompilerServices;

namespace QGen.Analyzers.Lifetime;

/// <summary>A call of <c>Allocate</c> or <c>Borrow</c>, and the places where its qubits end up.</summary>
internal sealed class Allocation
{
    private static readonly ConditionalWeakTable<Body, Allocation[]> Found = new();

    private Allocation(IInvocationOperation call, Body body)
    {
        Call = call;
        Function = call.EnclosingFunction();
        Sinks = QubitFlow.From(call, body);
        Owner = (call.Parent as IVariableInitializerOperation)?.Parent as IVariableDeclaratorOperation;
    }

    public IInvocationOperation Call { get; }

    /// <summary>The lambda or local function that allocates; null for the member itself.</summary>
    public IOperation? Function { get; }

    public List<Sink> Sinks { get; }

    /// <summary>The variable that is declared with it.</summary>
    public IVariableDeclaratorOperation? Owner { get; }

    public string Name => Owner?.Symbol.Name ?? Call.Syntax.OneLine();

    /// <summary>The releases in the allocating function itself that are sure to release these qubits.</summary>
    public IEnumerable<Sink> Releases =>
        Sinks.Where(sink => sink is { IsRelease: true, Carrier.Grip: Grip.Owner } && IsDirect(sink));

    public static Allocation[] AllIn(Body body) =>
        Found.GetValue(
            body, key => [.. key.CallsOf(CallKind.Allocation).Select(call => new Allocation(call.Invocation, key))]);

    /// <summary>The block or statement at whose end a <c>using</c> releases.</summary>
    public static SyntaxNode ScopeOf(Sink held) =>
        held.At.Ancestors().FirstOrDefault(ancestor => ancestor is IUsingOperation or IBlockOperation)?.Syntax
        ?? held.At.Syntax;

    public bool IsDirect(Sink sink) => sink.At.EnclosingFunction() == Function;
}
