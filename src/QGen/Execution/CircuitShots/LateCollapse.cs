using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines;
using QGen.Execution.Shots;
using static System.FormattableString;

namespace QGen.Execution.CircuitShots;

/// <summary>
/// Passes the quantum instructions of a circuit on, and holds each collapse back for as long as it can.
/// </summary>
/// <remarks>
/// A measurement, reset or release only marks its wire. The state collapses, and the shots split, when a later step
/// could tell the difference. Noise on a marked wire waits with it, and a readout error until its bit is read.
/// </remarks>
internal sealed class LateCollapse : IGateSink
{
    private const int MostChannelsHeld = 8;

    private readonly Trajectory trajectory;
    private readonly IStateEngine state;
    private readonly WireState[] wires;
    private readonly BitState[] bits;

    // For each wire the bits that wait for it, and perhaps some that have been overwritten since.
    private readonly List<int>?[] bitsOfWire;

    // The wires that have been marked since the last early collapse, or null if there is none.
    private readonly List<int>? marked;

    public LateCollapse(Trajectory trajectory, CircuitState at, bool collapsesEarly)
    {
        (this.trajectory, state, wires, bits) = (trajectory, trajectory.State, at.Wires, at.Bits);
        bitsOfWire = new List<int>?[wires.Length];
        marked = collapsesEarly ? [.. Enumerable.Range(0, wires.Length).Where(IsMarked)] : null;
        for (var bit = 0; bit < bits.Length; bit++)
        {
            if (bits[bit].Source is { } wire)
            {
                (bitsOfWire[wire] ??= []).Add(bit);
            }
        }
    }

    /// <summary>Set whenever a wire collapses, or chance decides a bit.</summary>
    public bool HasCollapsed { get; set; }

    /// <summary>Whether it has had an outcome that no bit keeps, or has overwritten one.</summary>
    public bool HasForgotten { get; private set; }

    public void Apply(in GateCall gate)
    {
        if (gate.Gate.Kind == GateKind.Composite)
        {
            gate.Gate.Definition.Expand(gate, this);
            return;
        }

        var shape = GateShapes.Of(gate);
        if (shape == GateShape.Branching && marked is { Count: > 0 })
        {
            // A run that starts from a copy must make its choices in the same order.
            marked.Sort();
            Settle(CollectionsMarshal.AsSpan(marked), above: Due.None);
            marked.Clear();
        }

        // A measurement commutes with controls and with phases.
        Settle(gate.Controls, above: Due.Measured);
        Settle(gate.Targets, above: shape == GateShape.Diagonal ? Due.Measured : Due.None);
        state.Apply(gate);
    }

    public void Measure(int wire, int? kept, ReadoutError readout = default)
    {
        Settle([wire], above: Due.Reset);
        var isZero = wires[wire].Due == Due.Reset;
        Mark(wire, isZero ? Due.Reset : Due.Measured);
        if (kept is not { } bit)
        {
            return;
        }

        if (!isZero && bits[bit].Source != wire)
        {
            (bitsOfWire[wire] ??= []).Add(bit);
        }

        HasForgotten |= bits[bit].Value;
        bits[bit] = new(false, isZero ? null : wire, readout);
    }

    public void Reset(int wire) => Mark(wire, Due.Reset);

    public void ApplyNoise(NoiseChannel channel, ReadOnlySpan<int> targets)
    {
        if (targets is [var wire] && IsMarked(wire) && wires[wire].Noise.Count < MostChannelsHeld)
        {
            wires[wire].Noise = [.. wires[wire].Noise, channel];
        }
        else if (channel.IsPauli && trajectory.Mixture is null)
        {
            PauliNoise.Apply(channel, targets, trajectory, gates: this);
        }
        else
        {
            Settle(targets, above: Due.None);
            trajectory.ApplyNoise(channel, targets);
        }
    }

    /// <summary>Gives whether an error happened.</summary>
    public bool ApplyHeraldedNoise(NoiseChannel channel, ReadOnlySpan<int> targets)
    {
        HasCollapsed = true;
        return PauliNoise.Apply(channel, targets, trajectory, gates: this);
    }

    public void Allocate(ReadOnlySpan<int> added, bool isBorrowed)
    {
        Settle(added, above: Due.None);
        trajectory.Allocate(added, isBorrowed);
        foreach (var wire in added)
        {
            wires[wire].IsOnEngine = true;
        }
    }

    public void Release(int wire, ReleaseKind kind)
    {
        if (kind == ReleaseKind.Measured || trajectory.IsNoisy
            || (kind == ReleaseKind.Zero && wires[wire].Due == Due.Reset))
        {
            Mark(wire, Due.Released);
            return;
        }

        Settle([wire], above: Due.None);
        wires[wire].IsOnEngine = false;
        if (trajectory.Release(wire, kind) is > 0 and var probability)
        {
            var fault = kind == ReleaseKind.Borrowed ? "was borrowed and is changed" : "is not in state 0";
            throw new QuantumException(
                Invariant($"Dirty release: qubit {wire} of the circuit {fault} (probability {probability:G3}). ")
                + "Run its program with Simulator.Run to see where it was allocated.");
        }
    }

    public bool ValueOf(int bit)
    {
        if (bits[bit].Source is { } wire)
        {
            Settle(wire);
        }

        if (bits[bit].Readout != default)
        {
            bits[bit] = new(((ISimulatorBackend)trajectory).Report(bits[bit].Value, bits[bit].Readout));
            HasCollapsed = true;
        }

        return bits[bit].Value;
    }

    /// <summary>The bits that measuring every live qubit would give.</summary>
    public BitState[] MeasureAll(Func<int, ReadoutError> readoutOf)
    {
        int[] live = [.. Enumerable.Range(0, wires.Length)
            .Where(wire => wires[wire] is { IsOnEngine: true, Due: not Due.Released })];
        Settle(live, above: Due.Reset);
        return [.. live.Select(wire =>
            new BitState(false, wires[wire].Due == Due.Reset ? null : wire, readoutOf(wire)))];
    }

    private bool IsMarked(int wire) => wires[wire].Due != Due.None;

    private void Mark(int wire, Due mark)
    {
        if (!IsMarked(wire))
        {
            marked?.Add(wire);
        }

        wires[wire] = new(IsOnEngine: true, mark);
    }

    // Does what is due on each wire whose mark is above the given one, or that has noise waiting.
    private void Settle(ReadOnlySpan<int> used, Due above)
    {
        foreach (var wire in used)
        {
            if (IsMarked(wire) && (wires[wire].Due > above || wires[wire].Noise.Count > 0))
            {
                Settle(wire);
            }
        }
    }

    private void Settle(int wire)
    {
        var (due, isOne) = (wires[wire].Due, (bool?)null);
        foreach (var bit in CollectionsMarshal.AsSpan(bitsOfWire[wire]))
        {
            if (bits[bit].Source == wire)
            {
                isOne ??= trajectory.Collapse(wire, resets: due >= Due.Reset);
                bits[bit] = bits[bit] with { Value = isOne.Value, Source = null };
            }
        }

        bitsOfWire[wire]?.Clear();
        if (isOne is null)
        {
            trajectory.CollapseUnseen(wire, resets: due >= Due.Reset);
            HasForgotten = true;
        }

        if (due == Due.Released)
        {
            state.Release(wire);
        }

        foreach (var channel in wires[wire].Noise.Span)
        {
            trajectory.ApplyNoise(channel, [wire]);
        }

        (wires[wire], HasCollapsed) = (new(IsOnEngine: due != Due.Released, Due.None), true);
    }
}
