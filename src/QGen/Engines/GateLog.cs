using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QGen.Circuits;

namespace QGen.Engines;

/// <summary>A list of calls of primitive gates that outlive their spans.</summary>
internal sealed class GateLog
{
    private readonly List<Entry> entries = [];
    private readonly List<int> wires = [];
    private readonly List<Pauli> paulis = [];

    public int Count => entries.Count;

    /// <summary>About how much memory the calls take.</summary>
    public long Bytes => ((long)entries.Count * Unsafe.SizeOf<Entry>()) + (((long)wires.Count + paulis.Count) * sizeof(int));

    /// <summary>A call whose spans are valid until the log changes.</summary>
    public GateCall this[int index]
    {
        get
        {
            ref readonly var entry = ref CollectionsMarshal.AsSpan(entries)[index];
            var operands = CollectionsMarshal.AsSpan(wires).Slice(entry.FirstWire, entry.Controls + entry.Targets);
            var factors = entry.Kind == GateKind.Exp
                ? CollectionsMarshal.AsSpan(paulis).Slice(entry.FirstPauli, entry.Targets)
                : [];
            return new(
                new(entry.Kind, entry.Angle, entry.Phi, entry.Lambda),
                operands[..entry.Controls], operands[entry.Controls..], factors);
        }
    }

    public void Add(in GateCall call)
    {
        var (gate, first) = (call.Gate, wires.Count);
        entries.Add(new(
            gate.Angle, gate.Phi, gate.Lambda, gate.Kind,
            first, call.Controls.Length, call.Targets.Length, paulis.Count));
        foreach (var control in call.Controls)
        {
            wires.Add(control);
        }

        foreach (var target in call.Targets)
        {
            wires.Add(target);
        }

        paulis.AddRange(call.Paulis);
    }

    /// <summary>Whether the log has exactly this call at an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int index, in GateCall call)
    {
        ref readonly var entry = ref CollectionsMarshal.AsSpan(entries)[index];
        return entry.Angle == call.Gate.Angle && entry.Phi == call.Gate.Phi && entry.Lambda == call.Gate.Lambda
            && HoldsButForAngles(index, call);
    }

    /// <summary>Whether the log has this kind of gate on these wires at an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HoldsButForAngles(int index, in GateCall call)
    {
        ref readonly var entry = ref CollectionsMarshal.AsSpan(entries)[index];
        if (entry.Kind != call.Gate.Kind || entry.Controls != call.Controls.Length
            || entry.Targets != call.Targets.Length)
        {
            return false;
        }

        var operands = CollectionsMarshal.AsSpan(wires);
        var (next, difference) = (entry.FirstWire, 0);
        foreach (var control in call.Controls)
        {
            difference |= control ^ operands[next++];
        }

        foreach (var target in call.Targets)
        {
            difference |= target ^ operands[next++];
        }

        return difference == 0 && (call.Paulis.IsEmpty || call.Paulis.SequenceEqual(this[index].Paulis));
    }

    public void Clear()
    {
        entries.Clear();
        wires.Clear();
        paulis.Clear();
    }

    // It holds no reference, so the collector need not read a long log.
    private readonly record struct Entry(
        double Angle, double Phi, double Lambda, GateKind Kind,
        int FirstWire, int Controls, int Targets, int FirstPauli);
}
