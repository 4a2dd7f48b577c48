using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

/// <summary>A state vector of a few qubits, in double precision. It applies each gate at once, in less time than scheduling it would take.</summary>
internal sealed partial class SmallEngine : IStateEngine
{
    public const int MaxQubits = CostModel.MaxUnscheduledQubits;

    // The wire of each bit of an index.
    private readonly int[] wireOfBit = new int[MaxQubits];
    private Complex[] buffer = [1];
    private int qubits;

    public double NoiseFloor => AutomaticEngine.DoubleNoiseFloor;

    /// <summary>The live wires, with the lowest bit of an index first.</summary>
    public ReadOnlySpan<int> Wires => wireOfBit.AsSpan(0, qubits);

    public Span<Complex> Amplitudes => buffer.AsSpan(0, 1 << qubits);

    public void Allocate(ReadOnlySpan<int> wires)
    {
        var length = 1 << qubits;
        wires.CopyTo(wireOfBit.AsSpan(qubits));
        qubits += wires.Length;
        if (buffer.Length < 1 << qubits)
        {
            Array.Resize(ref buffer, 1 << qubits);
        }

        Amplitudes[length..].Clear();
    }

    public void Release(int wire)
    {
        var position = Wires.IndexOf(wire);
        var below = (1 << position) - 1;
        wireOfBit.AsSpan((position + 1)..qubits--).CopyTo(wireOfBit.AsSpan(position));
        for (var i = 0; i < 1 << qubits; i++)
        {
            buffer[i] = buffer[((i & ~below) << 1) | (i & below)];
        }
    }

    /// <inheritdoc cref="Dense.IDenseEngine.Load"/>
    public void Load(ReadOnlySpan<int> wires, ReadOnlySpan<ulong> basisStates, ReadOnlySpan<Complex> amplitudes)
    {
        Span<int> bits = stackalloc int[wires.Length];
        for (var i = 0; i < wires.Length; i++)
        {
            bits[i] = Bit(wires[i]);
        }

        Amplitudes.Clear();
        for (var row = 0; row < basisStates.Length; row++)
        {
            var index = 0;
            foreach (var i in new SetBits(basisStates.Slice(row, 1)))
            {
                index |= bits[i];
            }

            buffer[index] = amplitudes[row];
        }
    }

    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        var values = 0;
        for (var i = 0; i < wires.Length; i++)
        {
            values |= bits[i] ? Bit(wires[i]) : 0;
        }

        return Weight(Mask(wires), values) / Weight(0, 0);
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        var (mask, kept) = (Bit(wire), bit ? Bit(wire) : 0);
        Scale(mask, kept, 1 / Math.Sqrt(Weight(mask, kept)));
        Scale(mask, kept ^ mask, 0);
    }

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        var (index, last, total) = (0, Amplitudes.LastIndexOfAnyExcept(Complex.Zero), Weight(0, 0));
        var cumulative = BasisTable.Weight(buffer[0]);
        for (var shot = 0; shot < sortedUniforms.Length && !wires.IsEmpty; shot++)
        {
            while (cumulative <= sortedUniforms[shot] * total && index < last)
            {
                cumulative += BasisTable.Weight(buffer[++index]);
            }

            samples[shot] = BasisState(index, wires);
        }
    }

    public void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        for (var index = 0; index < 1 << qubits; index++)
        {
            if (buffer[index] != Complex.Zero)
            {
                visitor(wires.IsEmpty ? [] : [BasisState(index, wires)], buffer[index]);
            }
        }
    }

    public void Dispose()
    {
    }

    private ulong BasisState(int index, ReadOnlySpan<int> wires)
    {
        var basisState = 0UL;
        for (var i = 0; i < wires.Length; i++)
        {
            basisState |= (index & Bit(wires[i])) == 0 ? 0 : 1UL << i;
        }

        return basisState;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bit(int wire) => 1 << Wires.IndexOf(wire);

    private int Mask(ReadOnlySpan<int> wires)
    {
        var mask = 0;
        foreach (var wire in wires)
        {
            mask |= Bit(wire);
        }

        return mask;
    }
}
