using QGen.Circuits;
using QGen.Execution.Models;
using static System.FormattableString;

namespace QGen;

/// <summary>
/// The errors of a device: a channel after each gate as it is written, and errors of readout and reset.
/// </summary>
/// <remarks>
/// It is immutable, and each <c>With</c> method gives a new model. Qubits have the numbers that a circuit gives them.
/// A program's are numbered from 0 as it allocates them, and the numbers of released ones are used again.
/// </remarks>
public sealed class NoiseModel
{
    private NoiseModel(NoiseRules rules) => Rules = rules;

    /// <summary>A model with no error, to add some to.</summary>
    public static NoiseModel Ideal { get; } = new(new([], [], []));

    internal NoiseRules Rules { get; }

    /// <summary>Depolarises the qubits of each gate together, controls included, and flips reported outcomes.</summary>
    /// <param name="oneQubit">The probability of an error after a gate on one qubit.</param>
    /// <param name="twoQubit">That after a gate on two or more qubits.</param>
    /// <param name="readout">The probability that a measurement reports the wrong outcome.</param>
    public static NoiseModel Depolarizing(double oneQubit, double twoQubit, double readout = 0)
    {
        var wide = NoiseChannel.Depolarizing(Chance.Checked(twoQubit));
        return Ideal.WithDepolarizing(Chance.Checked(oneQubit), size: 1)
            .With(new GateRule(wide, isJoint: true) { FewestQubits = 2 })
            .WithReadoutError(new(Chance.Checked(readout)));
    }

    /// <summary>Adds a channel after gates.</summary>
    /// <param name="channel">
    /// A channel on one qubit acts on each qubit of a gate. One on n qubits follows only gates on n qubits, and acts on
    /// their controls and then their targets.
    /// </param>
    /// <param name="gate">Only gates of this name, such as H, Rz or CNOT, with a C in front for each control.</param>
    /// <param name="size">Only gates on so many qubits, controls included.</param>
    /// <param name="qubits">Only where the channel acts on none but these qubits.</param>
    /// <exception cref="ArgumentException">No gate has the name, or none can fit all that is asked.</exception>
    public NoiseModel WithGateNoise(
        NoiseChannel channel, string? gate = null, int? size = null, IEnumerable<int>? qubits = null)
    {
        ArgumentNullException.ThrowIfNull(channel);
        return With(channel, isJoint: false, gate, size, qubits);
    }

    /// <summary>
    /// Adds a depolarising channel after gates, on all their qubits together, however many those are.
    /// </summary>
    /// <inheritdoc cref="WithGateNoise"/>
    public NoiseModel WithDepolarizing(
        double probability, string? gate = null, int? size = null, IEnumerable<int>? qubits = null) =>
        With(NoiseChannel.Depolarizing(probability), isJoint: true, gate, size, qubits);

    /// <summary>Sets how often a measurement reports the wrong outcome, for some qubits or for all.</summary>
    public NoiseModel WithReadoutError(ReadoutError error, IEnumerable<int>? qubits = null) =>
        new(Rules with { Readouts = [.. Rules.Readouts, (error, SetOf(qubits))] });

    /// <summary>Sets how often a reset leaves its qubit in 1, for some qubits or for all.</summary>
    public NoiseModel WithResetError(double probability, IEnumerable<int>? qubits = null) =>
        new(Rules with { Resets = [.. Rules.Resets, (NoiseChannel.BitFlip(probability), SetOf(qubits))] });

    /// <summary>Gives a circuit with this noise as instructions, to draw, export or run with no model.</summary>
    /// <remarks>It adds no measurement, so a circuit that has none gets no readout error.</remarks>
    public Circuit ApplyTo(Circuit circuit)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return new(NoisePass.Run(circuit.Data, Rules));
    }

    private static HashSet<int>? SetOf(IEnumerable<int>? qubits) => qubits?.Select(qubit => qubit >= 0
        ? qubit
        : throw new ArgumentOutOfRangeException(nameof(qubits), qubit, "Qubits are numbered from 0.")).ToHashSet();

    private NoiseModel With(NoiseChannel channel, bool isJoint, string? gate, int? size, IEnumerable<int>? qubits)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size ?? 1, nameof(size));
        GateName? name = gate is null ? null : GateName.Parse(gate);
        int?[] asked = [size, name?.Controls + name?.Targets, channel.QubitCount > 1 ? channel.QubitCount : null];
        if (asked.OfType<int>().Distinct().ToArray() is [var one, var other, ..])
        {
            throw new ArgumentException(
                Invariant($"The noise {channel} would follow no gate: none has both {one} and {other} qubits."));
        }

        return With(new GateRule(channel, isJoint)
        {
            Gate = name,
            FewestQubits = size ?? 1,
            MostQubits = size ?? int.MaxValue,
            Qubits = SetOf(qubits),
        });
    }

    private NoiseModel With(GateRule rule) => new(Rules with { Gates = [.. Rules.Gates, rule] });
}
