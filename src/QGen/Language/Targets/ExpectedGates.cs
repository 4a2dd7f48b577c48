using System.Runtime.CompilerServices;

namespace QGen.Targets;

/// <summary>Gates that a target knows from an earlier run. The language ticks off a call that repeats the next one, and does not send it.</summary>
/// <remarks>This is a shortcut only: the language may send any gate all the same.</remarks>
internal sealed class ExpectedGates
{
    /// <summary>The most operands of a gate that can be ticked off.</summary>
    public const int MaxOperands = 3;

    private const int BitsPerWire = 21;
    private const ulong NeverMatches = ulong.MaxValue;

    private Entry[] entries = [];

    /// <summary>The index of the gate that comes next.</summary>
    public int Next { get; set; }

    /// <summary>The gates from this index on are to be sent.</summary>
    public int End { get; set; }

    /// <summary>Adds a wire to those that came before it in a call, starting from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pack(ulong earlier, int wire) => (earlier << BitsPerWire) | (uint)(wire + 1);

    public void Resize(int count) => entries = new Entry[count];

    public void Set(int index, in GateCall call)
    {
        var wires = NeverMatches;
        if (call.Paulis.IsEmpty && call.Controls.Length + call.Targets.Length <= MaxOperands)
        {
            wires = 0;
            foreach (var wire in (ReadOnlySpan<int>)[.. call.Controls, .. call.Targets])
            {
                wires = Pack(wires, wire);
            }
        }

        entries[index] = new(call.Gate, wires, call.Controls.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPass(in Gate gate, ulong packedWires, int controls)
    {
        var (next, known) = (Next, entries);
        if (next >= End || (uint)next >= (uint)known.Length)
        {
            return false;
        }

        ref readonly var entry = ref known[next];
        if (entry.Wires != packedWires || entry.Controls != controls || entry.Gate.Kind != gate.Kind
            || entry.Gate.Angle != gate.Angle || entry.Gate.Phi != gate.Phi || entry.Gate.Lambda != gate.Lambda)
        {
            return false;
        }

        Next = next + 1;
        return true;
    }

    private readonly record struct Entry(Gate Gate, ulong Wires, int Controls);
}
