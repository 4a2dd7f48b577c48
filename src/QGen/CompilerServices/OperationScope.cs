using System.ComponentModel;
using QGen.Circuits;
using QGen.Runtime;

namespace QGen.CompilerServices;

/// <summary>Spans the body of a generated variant. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct OperationScope
{
    private readonly QuantumRun? run;
    private readonly Functors applied;
    private OperationCall? call;

    private OperationScope(QuantumRun? run, Functors applied)
    {
        this.run = run;
        this.applied = applied;
    }

    /// <summary>Whether the run wants the call described through <see cref="Describe"/>.</summary>
    public readonly bool IsObserved => run?.Calls is not null;

    /// <summary>Starts a variant with the functors <paramref name="applied"/>. Any functor forbids measurement until the scope ends.</summary>
    public static OperationScope Enter(Functors applied)
    {
        // Outside a run the body still gets to check its arguments, and its first gate reports the misuse.
        var run = QuantumRun.Current;
        if (run is not null && applied != Functors.None)
        {
            run.ReversibleDepth++;
        }

        return new(run, applied);
    }

    /// <summary>Opens the call in the tree of a circuit or a count. Call it once, and only if <see cref="IsObserved"/>.</summary>
    /// <returns>Whether the body has to run; always true unless <paramref name="countOnce"/>.</returns>
    public bool Describe(string name, Register controls, bool countOnce, CallArgument[] arguments, string? owner = null)
    {
        var enclosing = run!.Controls.Active;
        var described = new OperationCall(
            name, (applied & Functors.Adjoint) != 0, enclosing.IsEmpty ? controls : [.. enclosing, .. controls], arguments, countOnce)
        {
            Owner = owner,
        };
        var mustRun = run.Calls!.Enter(described, canSkip: countOnce);
        call = described;
        return mustRun;
    }

    /// <summary>Ends the variant.</summary>
    public readonly void Dispose()
    {
        if (run is not null && applied != Functors.None)
        {
            run.ReversibleDepth--;
        }

        if (call is not null)
        {
            run!.Calls!.Exit(call);
        }
    }
}
