using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>What the interpreters of an oracle and of the oracles that it calls have in common.</summary>
internal sealed class InterpreterContext(LogicGraph graph, Compilation compilation, CancellationToken cancellation)
{
    private readonly Dictionary<IMethodSymbol, IOperation?> bodies = new(SymbolEqualityComparer.Default);
    private int steps;
    private int nesting;

    public LogicGraph Graph => graph;

    public WordArithmetic Arithmetic { get; } = new(graph);

    public bool HasSource(IMethodSymbol method) => SymbolEqualityComparer.Default.Equals(method.ContainingAssembly, compilation.Assembly);

    public IOperation? BodyOf(IMethodSymbol method)
    {
        if (!bodies.TryGetValue(method, out var body))
        {
            var syntax = method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation);

            // A callee can be in any file, so no model that the caller holds would do.
#pragma warning disable RS1030
            bodies[method] = body = syntax is null ? null : compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax, cancellation);
#pragma warning restore RS1030
        }

        return body;
    }

    /// <summary>Counts a pass through a loop, or a call.</summary>
    public void Step(IOperation operation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (++steps > OracleLimits.Steps)
        {
            throw OracleRefusal.TooLarge(OracleLimits.Steps, "loop passes and calls", operation);
        }
    }

    public void Descend(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++nesting > OracleLimits.Nesting)
        {
            throw OracleRefusal.TooLarge(OracleLimits.Nesting, "levels of nested expressions, statements and calls", operation);
        }
    }

    public void Ascend() => nesting--;
}
