namespace QGen.Generator.Emit;

internal enum Direction
{
    Forward,

    /// <summary>In place, last statement first.</summary>
    Backward,

    /// <summary>Forwards, with each quantum call noted by its inverse.</summary>
    Noting,
}

/// <summary>The functors that are being pushed down to the calls of some statement.</summary>
/// <param name="Direction">How its calls are ordered.</param>
/// <param name="Controls">The variable that holds the controls for each call, if one does.</param>
/// <param name="IsControlledByRun">Whether the run holds them instead, so that they reach hidden gates too.</param>
/// <param name="CanDefer">Whether the notes being taken are sure to be this variant's own.</param>
internal readonly record struct Context(
    Direction Direction, string? Controls = null, bool IsControlledByRun = false, bool CanDefer = false);
