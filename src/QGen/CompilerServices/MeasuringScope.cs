using System.ComponentModel;
using QGen.Runtime;

namespace QGen.CompilerServices;

/// <summary>Lets a hand-written adjoint measure inside a variant, until it is disposed. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct MeasuringScope
{
    private readonly QuantumRun? run;
    private readonly int reversibleDepth;

    private MeasuringScope(QuantumRun run)
    {
        (this.run, reversibleDepth) = (run, run.ReversibleDepth);
        run.ReversibleDepth = 0;
        run.MeasuringAdjointDepth++;
    }

    /// <summary>Whether gates go straight to the target, with nothing left to invert or control them.</summary>
    public static bool IsAllowed =>
        QuantumRun.Current is null or { Recording: null, Controls.HasActive: false, ControlledBlockDepth: 0 };

    /// <summary>Starts the scope. Call it only if <see cref="IsAllowed"/>.</summary>
    public static MeasuringScope Enter() => QuantumRun.Current is { } run ? new(run) : default;

    /// <summary>Ends the scope.</summary>
    public void Dispose()
    {
        if (run is not null)
        {
            run.ReversibleDepth = reversibleDepth;
            run.MeasuringAdjointDepth--;
        }
    }
}
