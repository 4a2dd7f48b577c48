using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>The actions besides gates that a <see cref="Fingerprint"/> tells apart.</summary>
internal enum Marker
{
    Allocate,
    Borrow,
    Release,
    Measure,
    Reset,
    Annotation,
    Enter,
    Exit,
    If,
    Else,
    Noise,
    Detector,
}

/// <summary>A running 64-bit hash of quantum actions, which tells whether two runs of a program did the same.</summary>
internal record struct Fingerprint
{
    private ulong state;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long value)
    {
        state = (state + (ulong)value + 1) * 0x9E3779B97F4A7C15;
        state ^= state >> 29;
    }

    public void Add(Marker kind, long detail)
    {
        Add(~(long)kind);
        Add(detail);
    }

    public void Add(in GateCall call)
    {
        AddPlacement(call);
        Add(BitConverter.DoubleToInt64Bits(call.Gate.Angle));
        if (call.Gate.Kind == GateKind.Composite)
        {
            Add(call.Gate.Definition.GetHashCode());
        }
        else if (call.Gate.Kind == GateKind.U3)
        {
            Add(BitConverter.DoubleToInt64Bits(call.Gate.Phi));
            Add(BitConverter.DoubleToInt64Bits(call.Gate.Lambda));
        }
    }

    /// <summary>Adds all of a gate but its angles.</summary>
    public void AddPlacement(in GateCall call)
    {
        Add((int)call.Gate.Kind + ((long)call.Controls.Length << 8));
        foreach (var wire in call.Controls)
        {
            Add(wire);
        }

        foreach (var wire in call.Targets)
        {
            Add(wire);
        }

        foreach (var pauli in call.Paulis)
        {
            Add((int)pauli);
        }
    }
}
