using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>Counts the work of interpreting one predicate against <see cref="OracleLimits"/>.</summary>
internal sealed class Budget(CancellationToken cancellation)
{
    private int steps;
    private int nesting;
    private long elements;

    /// <summary>Counts a pass through a loop, or a call.</summary>
    public void Step(IOperation operation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (++steps > OracleLimits.Steps)
        {
            throw OracleRefusal.TooLarge(OracleLimits.Steps, "loop passes and calls", operation);
        }
    }

    public void Touch(long count)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((elements += count) > OracleLimits.Elements)
        {
            throw OracleRefusal.TooLarge(OracleLimits.Elements, "reads and writes of elements");
        }
    }

    public Level Descend(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return ++nesting <= OracleLimits.Nesting
            ? new(this)
            : throw OracleRefusal.TooLarge(
                OracleLimits.Nesting, "levels of nested expressions, statements and calls", operation);
    }

    public readonly struct Level(Budget budget) : IDisposable
    {
        public void Dispose() => budget.nesting--;
    }
}
