using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

/// <summary>A state vector of a few qubits, in double precision.</summary>
/// <remarks>It applies each gate at once, in less time than scheduling it would take.</remarks>
internal sealed class SmallEngine : IStateEngine
{
    public const int MaxQubits = CostModel.MaxUnscheduledQubits;

    // The wire of each bit of an index, and the other way round.
    private readonly int[] wireOfBit = new int[MaxQubits];
    private byte[] bitOfWire = [];
    private Complex[] buffer = [1];
    private int qubits;

    public double NoiseFloor => AutomaticEngine.DoubleNoiseFloor;

    /// <summary>The live wires, with the lowest bit of an index first.</summary>
    public ReadOnlySpan<int> Wires => wireOfBit.AsSpan(0, qubits);

    public Span<Complex> Amplitudes => buffer.AsSpan(0, 1 << qubits);

    private SmallKernels Kernels => new(Amplitudes);

    public void Allocate(ReadOnlySpan<int> wires)
    {
        var length = 1 << qubits;
        wires.CopyTo(wireOfBit.AsSpan(qubits));
        qubits += wires.Length;
        NumberFrom(qubits - wires.Length);
        if (buffer.Length < 1 << qubits)
        {
            Array.Resize(ref buffer, 1 << qubits);
        }

        Amplitudes[length..].Clear();
    }

    public void Release(int wire)
    {
        var position = (int)bitOfWire[wire];
        var below = (1 << position) - 1;
        wireOfBit.AsSpan((position + 1)..qubits--).CopyTo(wireOfBit.AsSpan(position));
        NumberFrom(position);
        for (var i = 0; i < 1 << qubits; i++)
        {
            buffer[i] = buffer[((i & ~below) << 1) | (i & below)];
        }
    }

    /// <inheritdoc cref="ILoadable.Load"/>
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

    public void Apply(in GateCall call)
    {
        var (controls, targets) = (Mask(call.Controls), Mask(call.Targets));
        switch (call.Gate.Kind)
        {
            case GateKind.GlobalPhase:
                Kernels.Scale(controls, controls, GateTable.Phase(call.Gate.Angle));
                break;
            case GateKind.X:
                Kernels.Exchange(controls | targets, controls, targets);
                break;
            case GateKind.Swap:
                Kernels.Exchange(controls | targets, controls | (targets & -targets), targets);
                break;
            case GateKind.Exp:
                ApplyExponential(controls, call);
                break;
            case var _ when call.Gate.Definition.AngleCount == 0:
                ApplyMatrix(controls, targets, call.Gate.Definition.FixedMatrix);
                break;
            default:
                ApplyMatrix(controls, targets, call.Gate.Matrix);
                break;
        }
    }

    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        var values = 0;
        for (var i = 0; i < wires.Length; i++)
        {
            values |= bits[i] ? Bit(wires[i]) : 0;
        }

        return Kernels.Weight(Mask(wires), values) / Kernels.Weight(0, 0);
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        var (mask, kept) = (Bit(wire), bit ? Bit(wire) : 0);
        Kernels.Scale(mask, kept, 1 / Math.Sqrt(Kernels.Weight(mask, kept)));
        Kernels.Scale(mask, kept ^ mask, 0);
    }

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        var (index, last, total) = (0, Amplitudes.LastIndexOfAnyExcept(Complex.Zero), Kernels.Weight(0, 0));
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

    public double Expectation(ReadOnlySpan<int> wires, PauliSum observable) =>
        AmplitudeTable.Of(this, [.. wires]).Expectation(observable);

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

    private void NumberFrom(int firstBit)
    {
        for (var bit = firstBit; bit < qubits; bit++)
        {
            if (wireOfBit[bit] >= bitOfWire.Length)
            {
                Array.Resize(ref bitOfWire, (2 * wireOfBit[bit]) + 16);
            }

            bitOfWire[wireOfBit[bit]] = (byte)bit;
        }
    }

    private void ApplyMatrix(int controls, int target, in Matrix2 matrix)
    {
        if (matrix.M01 != Complex.Zero)
        {
            Kernels.Mix(controls | target, controls, target, signs: 0, matrix);
            return;
        }

        if (matrix.M00 != Complex.One)
        {
            Kernels.Scale(controls | target, controls, matrix.M00);
        }

        Kernels.Scale(controls | target, controls | target, matrix.M11);
    }

    private void ApplyExponential(int controls, in GateCall call)
    {
        var (flips, signs) = (0, 0);
        for (var i = 0; i < call.Targets.Length; i++)
        {
            flips |= call.Paulis[i] == Pauli.Z ? 0 : Bit(call.Targets[i]);
            signs |= call.Paulis[i] == Pauli.X ? 0 : Bit(call.Targets[i]);
        }

        if (flips != 0)
        {
            Kernels.Mix(controls | (flips & -flips), controls, flips, signs, PauliPairs.Rotation(call));
            return;
        }

        Kernels.ScaleByParity(controls, signs, GateTable.Phase(call.Gate.Angle));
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
    private int Bit(int wire) => 1 << bitOfWire[wire];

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
