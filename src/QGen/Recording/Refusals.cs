using static System.FormattableString;

namespace QGen.Recording;

/// <summary>The wording of what circuits refuse.</summary>
internal static class Refusals
{
    private const string WaysOut = "The generated circuit builder of an [Operation] makes its branches and loops part "
        + "of the circuit. In other code, use Gates.If for gates that depend on an outcome, and MeasureEach for outcomes "
        + "that nothing depends on.";

    public static CircuitException LoopsOnOutcome() => new(
        Invariant($"No circuit can hold this program: it read more than {RecordingLimits.ReadsOnPath} measurement ")
        + "outcomes in one run, as a loop that repeats until some outcome does. " + WaysOut);

    public static CircuitException RecursesOnOutcome() =>
        new("No circuit can hold this program: it calls itself until some outcome. Use a loop in an [Operation].");

    public static CircuitException TooManyPaths() => new(Invariant(
        $"No circuit was built: the program reads measurement outcomes in more than {RecordingLimits.Paths} combinations, each of which needs a run of its own, or it loops on them. ") + WaysOut);

    public static CircuitException TooLongToExplore() =>
        new("No circuit was built: the program reads measurement outcomes, and is too long to run once for each combination of them. "
            + WaysOut + " ResourceCount.Of counts a program of any length.");

    public static CircuitException NotRepeatable() =>
        new("No circuit can hold this program: it reads measurement outcomes, so it was run several times, and it did not do the same for the same outcomes. "
            + "Make random choices before building the circuit, and keep no state between runs.");

    public static CircuitException Throws(string outcomes, Exception cause) =>
        new($"No circuit can hold this program: it throws when the measurement outcomes that it reads are {outcomes}. Nothing is simulated here, "
            + $"so outcomes that can never occur are tried too. Move the check out of the program. The exception was: {cause.Message}", cause);

    public static CircuitException LifetimeDependsOnOutcome() =>
        new("No circuit can hold this program: a measurement outcome decides whether a qubit is allocated afterwards. "
            + "Allocate and release it both inside the branch, or both outside.");

    public static CircuitException OutcomeLeftBranch() =>
        new("An outcome that was measured inside a branch of Gates.If is used outside it, where the measurement may not have happened. "
            + "Use it inside the branch, or use C#'s if.");

    public static CircuitException OutcomeLeftRun() =>
        new("This outcome has no value: it was measured while a circuit was built or counted, and is used outside that program. Run the circuit on a Simulator.");

    public static CircuitException DetectorOnConstant() =>
        new("A detector or an observable was given Result.One, which no measurement gave. "
            + "Pass the outcomes themselves: a constant never changes whether a parity has flipped.");

    public static CircuitException Changed(string? name) =>
        new($"{Subject(name)} was too long to record at once, and its program now applies other gates than when it was built. "
            + "An argument or some other state that it reads has changed since. Build the circuit again.");

    public static string TooLongToHold(string? name, long gates) => Invariant(
        $"{Subject(name)} has {gates:N0} gates. It can be counted, but not drawn, run or exported: the limit is {RecordingLimits.StepsHeld:N0} gates, calls, measurements and resets.");

    public static CircuitException NotUnitary(string? name, string action) =>
        new($"{Subject(name)} cannot be {action}: it has a measurement, a reset, noise, a conditional, a loop, "
            + "an assignment or a computed angle, or leaves a qubit allocated.");

    private static string Subject(string? name) => name is null ? "The circuit" : $"The circuit of {name}";
}
