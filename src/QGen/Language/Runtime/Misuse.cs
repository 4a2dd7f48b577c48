using System.Globalization;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Runtime;

/// <summary>The wording of the language's run-time errors.</summary>
internal static class Misuse
{
    public static QuantumException OutsideRun(string action) =>
        new($"{action} was called outside any run. Put the code that leads to it inside simulator.Run(() => ...), and keep it on that thread.");

    public static QuantumException Asynchronous() =>
        new("The program is asynchronous, but a run ends when its delegate returns, and stays on one thread. Await outside the run, or put the whole run in Task.Run.");

    public static QuantumException NullQubit(string action) =>
        new($"{action} was given null for a qubit. Get qubits from Qubit.Allocate or Register.Allocate.");

    public static QuantumException Unusable(string action, Qubit? qubit, QuantumRun run) => qubit switch
    {
        null => NullQubit(action),
        _ when qubit.Allocation.Run != run => new($"{action} was given {qubit}, which belongs to another run. Allocate qubits in the run that uses them."),
        _ => new($"{action} was given {qubit} after it was released. Keep every use inside its using scope."),
    };

    public static QuantumException UsedTwice(string action, Qubit qubit) =>
        new($"{action} was given {qubit} twice. The qubits of one gate, with its controls, must be distinct.");

    public static QuantumException ControlAndTarget(string action, Qubit qubit) =>
        new($"{action} has {qubit} as both control and target. A controlled body must leave its controls alone.");

    public static QuantumException NotFinite(string action, double angle, Qubit? target) =>
        new(Invariant($"{action}{(target is null ? "" : $" on {target}")} was given the angle {angle}. An angle must be a finite number."));

    public static QuantumException Irreversible(string action, Qubit? qubit) =>
        new($"{action}{(qubit is null ? "" : $" on {qubit}")} is inside an Adjoint or Controlled block or variant, the first part of a Within, "
            + "or MatrixOf, where code must be reversible. A measurement, a reset or a random draw is not: move it outside.");

    public static QuantumException LeftUncontrolled(Exception cause) => new(
        "An exception cut a controlled Within short, and its first part could not be undone. "
        + $"The state is lost, so the run cannot go on. The exception was: {cause.Message}",
        cause);

    public static QuantumException TooManyQubits(long requested, SourceLocation location) =>
        new(Invariant($"The allocation {location} would make {requested} qubits live at once, ")
            + Invariant($"and the limit is {CircuitData.MaxQubits}."));

    public static QuantumException DirtyRelease(Qubit qubit, double probability)
    {
        var chance = probability.ToString("G3", CultureInfo.InvariantCulture);
        return new(qubit.Allocation.IsBorrowed
            ? $"Dirty release: {qubit} was changed (probability {chance}). Undo every gate on a borrowed qubit before giving it back."
            : $"Dirty release: {qubit} is not in state 0 (it is 1 with probability {chance}). Uncompute, reset or measure it just before its release.");
    }

    public static QuantumException ReleasedTwice(Qubit qubit) => new($"Second release of {qubit}. Release each allocation once.");

    public static QuantumException ReleasedByView(Qubit qubit) =>
        new($"Release of {qubit} through a slice, an element or a new register. Only the value that Allocate or Borrow returned can release it.");

    public static QuantumException ReleasedElsewhere(Qubit qubit) =>
        new($"Release of {qubit} outside the run that allocated it. Release it inside that run, on the same thread.");

    public static QuantumException CrossesBlock(Qubit qubit) =>
        new($"The lifetime of {qubit} crosses the edge of a block that is inverted. Allocate and release it both inside the block, or both outside.");
}
