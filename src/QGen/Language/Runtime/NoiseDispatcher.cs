using System.Diagnostics;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Runtime;

/// <summary>Checks the noise and the detectors of a run, and sends them to a back end that takes them.</summary>
/// <remarks>Noise is no use of a qubit, so one that was just measured may still be released after it.</remarks>
[StackTraceHidden]
internal sealed class NoiseDispatcher(QuantumRun run)
{
    private int[] wires = new int[2];

    public void Apply(string action, NoiseChannel channel, Register qs) =>
        Require(action, qs).ApplyNoise(channel, WiresFor(action, channel, qs));

    /// <summary>Applies a Pauli channel, and gives One if one of its errors happened.</summary>
    public Result ApplyHeralded(string action, NoiseChannel channel, Register qs)
    {
        var backend = Require(action, qs);
        var targets = WiresFor(action, channel, qs);
        return channel.IsPauli
            ? backend.ApplyHeraldedNoise(channel, targets)
            : throw new ArgumentException($"{action} needs a Pauli channel, and {channel} is none.", nameof(channel));
    }

    public Result Measure(string action, Qubit qubit, ReadoutError readout)
    {
        run.RequireUsable(action, qubit);
        var outcome = Require(action, qubit).MeasureNoisily(qubit.Wire, readout);
        qubit.LastUse = Qubit.JustMeasured;
        return outcome;
    }

    public void AddDetector(string action, ReadOnlySpan<Result> outcomes, ReadOnlySpan<double> coordinates)
    {
        AnnotationInstruction.RequireFinite(coordinates);
        RequireForward(action, null);
        (run.Backend as IDetectorBackend)?.AddDetector(outcomes, coordinates);
    }

    public void AddToObservable(
        string action, int index, ReadOnlySpan<Result> outcomes, ReadOnlySpan<Pauli> paulis, ReadOnlySpan<Qubit> qubits)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, ObservableInstruction.MaxCount);
        RequireForward(action, null);
        (run.Backend as IDetectorBackend)?.AddToObservable(index, outcomes, paulis, WiresOf([.. qubits]));
    }

    private INoisyBackend Require(string action, Register qs)
    {
        run.RequireUsable(action, qs);
        RequireForward(action, qs.Length > 0 ? qs[0] : null);
        return run.Backend as INoisyBackend ?? throw new QuantumException(
            $"{action} applies noise, which {run.Backend.GetType().Name} cannot do: it is no {nameof(INoisyBackend)}.");
    }

    private void RequireForward(string action, Qubit? qubit)
    {
        if (run.ReversibleDepth > 0)
        {
            throw new QuantumException(
                $"{action}{(qubit is null ? "" : $" on {qubit}")} is inside an Adjoint or Controlled block or variant, "
                + "the first part of a Within, or MatrixOf. Noise and detectors have no inverse and take no control: "
                + "move the call outside.");
        }
    }

    private ReadOnlySpan<int> WiresFor(string action, NoiseChannel channel, Register qs)
    {
        ArgumentNullException.ThrowIfNull(channel);
        return channel.QubitCount == qs.Length ? WiresOf(qs) : throw new ArgumentException(
            Invariant($"{action} has a channel for {channel.QubitCount} qubits, and was given {qs.Length}."),
            nameof(qs));
    }

    private ReadOnlySpan<int> WiresOf(Register qs)
    {
        wires = wires.Length < qs.Length ? new int[2 * qs.Length] : wires;
        for (var i = 0; i < qs.Length; i++)
        {
            wires[i] = qs[i].Wire;
        }

        return wires.AsSpan(0, qs.Length);
    }
}
