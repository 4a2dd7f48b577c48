using QGen.Circuits;
using QGen.Runtime;

namespace QGen;

// Blocks that shape a circuit.
public static partial class Gates
{
    /// <summary>Applies <paramref name="then"/> if <paramref name="outcome"/> is One, and else <paramref name="otherwise"/>.</summary>
    /// <remarks>
    /// A circuit or a count takes this as one conditional, without trying each outcome in turn as it must for C#'s <see langword="if"/>.
    /// It runs both delegates for that, so they must not change any classical state.
    /// </remarks>
    public static void If(Result outcome, Action then, Action? otherwise = null)
    {
        ArgumentNullException.ThrowIfNull(then);
        var run = QuantumRun.Require(nameof(If));
        if (outcome.Pending is { } pending && run is { Backend: IBranchingBackend backend, Recording: null })
        {
            backend.Branch(pending, then, otherwise);
        }
        else
        {
            (outcome.Read(steers: true) ? then : otherwise)?.Invoke();
        }
    }

    /// <summary>Applies <paramref name="body"/>, which circuits and counts show as an operation called <paramref name="name"/>.</summary>
    public static void Named(string name, Action body)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(body);
        var run = QuantumRun.Require(nameof(Named));
        if (run.Calls is { } calls)
        {
            calls.Around(new(name, IsAdjoint: false, [.. run.Controls.Active], [], CountOnce: false), body);
        }
        else
        {
            body();
        }
    }
}
