using System.Runtime.CompilerServices;
using QGen.Recording;
using QGen.Resources;

namespace QGen;

/// <summary>What a program costs, found with no simulation.</summary>
/// <remarks>Both branches of a conditional are counted, and one pass of a loop on a condition.</remarks>
public sealed class ResourceCount
{
    internal ResourceCount(Cost cost, IReadOnlyDictionary<string, long> gatesByKind, IReadOnlyList<OperationCount> operations) =>
        (Gates, Toffolis, TCount, Rotations, GatesByKind, Operations) = (cost.Gates, cost.Toffolis, cost.TCount, cost.Rotations, gatesByKind, operations);

    /// <summary>The most qubits that are allocated at once, with borrowed ones and parameters.</summary>
    public int Qubits { get; internal init; }

    /// <summary>The gates as they were written: one with any number of controls counts once.</summary>
    public long Gates { get; }

    /// <summary>The gates by name, such as H, CNOT, CR1 or C4Z, the most frequent first.</summary>
    public IReadOnlyDictionary<string, long> GatesByKind { get; }

    /// <summary>The layers that the gates as written, the measurements and the resets need, when those on other qubits share a layer.</summary>
    public long Depth { get; internal init; }

    /// <summary>False if the figures of a call were reused for equal ones, which makes <see cref="Depth"/> an upper bound.</summary>
    public bool IsDepthExact { get; internal init; }

    /// <summary>The Toffoli gates, once all gates with several controls are decomposed.</summary>
    public long Toffolis { get; }

    /// <summary>The T gates of the decomposition, with seven for each Toffoli gate and none for <see cref="Rotations"/>.</summary>
    public long TCount { get; }

    /// <summary>The single-qubit rotations of the decomposition that Clifford and T gates can only approximate.</summary>
    public long Rotations { get; }

    /// <summary>The single-qubit measurements.</summary>
    public long Measurements { get; internal init; }

    /// <summary>The resets.</summary>
    public long Resets { get; internal init; }

    /// <summary>The conditionals. Each is counted with both its branches, one after the other.</summary>
    public long Conditionals { get; internal init; }

    /// <summary>The loops on a condition. Each is counted as one pass, so with any a run may cost more.</summary>
    public long Loops { get; internal init; }

    /// <summary>The part of <see cref="Gates"/> that stands inside such loops.</summary>
    public long GatesInLoops { get; internal init; }

    /// <summary>The noise channels, which are no gates and take no layer.</summary>
    public long NoiseChannels { get; internal init; }

    /// <summary>The detectors.</summary>
    public long Detectors { get; internal init; }

    /// <summary>How many outcomes C# code read, and was given an assumed value for. If any, the figures are those of that one path.</summary>
    public long AssumedOutcomes { get; internal init; }

    /// <summary>The breakdown by operation, the costliest first.</summary>
    public IReadOnlyList<OperationCount> Operations { get; }

    /// <summary>Counts one run of a program of any length, in memory that does not grow with its gates.</summary>
    /// <param name="program">The program, which allocates its own qubits.</param>
    /// <param name="assume">The value of every outcome that the program reads; One by default.</param>
    public static ResourceCount Of(Action program, Result? assume = null) => Count(CircuitProgram.Of(program), assume);

    /// <inheritdoc cref="Of(Action, Result?)"/>
    public static ResourceCount Of<T>(Func<T> program, Result? assume = null) => Count(CircuitProgram.Of(program), assume);

    /// <summary>Counts one run of a program on a register, in memory that does not grow with its gates.</summary>
    /// <param name="qubits">The length of the register.</param>
    /// <param name="program">The program.</param>
    /// <param name="assume">The value of every outcome that the program reads; One by default.</param>
    [OverloadResolutionPriority(1)]
    public static ResourceCount Of(int qubits, Action<Register> program, Result? assume = null) => Count(CircuitProgram.Of(qubits, program), assume);

    /// <summary>Counts a reversible operation on so many <paramref name="qubits"/>, in memory that does not grow with its gates.</summary>
    public static ResourceCount Of(int qubits, Unitary operation) => Count(CircuitProgram.Of(qubits, operation), assume: null);

    /// <summary>Gives the figures as tables.</summary>
    public override string ToString() => ResourceTables.Format(this);

    private static ResourceCount Count(CircuitProgram program, Result? assume)
    {
        var isOne = assume?.Read(steers: true) ?? true;
        var counter = new Counter(_ => isOne) { IsAssuming = true };
        try
        {
            counter.Run(program);
        }
        catch (Exception cause) when (counter is { Reads: > 0, Objected: false } && cause is not QuantumException)
        {
            throw new CircuitException(
                $"The program cannot be counted: it throws when every outcome that it reads is {new Result(isOne)}, even if that can never occur. "
                + $"Assume the other outcome, or move the check out of the program. The exception was: {cause.Message}",
                cause);
        }

        return counter.Report();
    }
}
