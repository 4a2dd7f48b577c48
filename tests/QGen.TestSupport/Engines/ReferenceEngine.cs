using System.Numerics;
using QGen.Circuits;
using QGen.Engines;

namespace QGen.TestSupport;

/// <summary>A state vector written to be obviously right: one gate at a time, and no shortcut.</summary>
internal sealed class ReferenceEngine : IStateEngine
{
    // The wire of each bit of an index.
    private readonly List<int> live = [];
    private Complex[] state = [1];

    public double NoiseFloor => 1e-14;

    public void Allocate(ReadOnlySpan<int> wires)
    {
        if (live.Count + wires.Length > 26)
        {
            throw new QuantumException("The reference holds 26 qubits.");
        }

        live.AddRange(wires);
        Array.Resize(ref state, 1 << live.Count);
    }

    public void Release(int wire)
    {
        var (below, old) = (Bit(wire) - 1, state);
        state = [.. Enumerable.Range(0, old.Length / 2).Select(i => old[((i & ~below) << 1) | (i & below)])];
        live.Remove(wire);
    }

    public void Apply(in GateCall call)
    {
        var controls = call.Controls.ToArray().Sum(Bit);
        switch (call.Gate.Kind)
        {
            case GateKind.GlobalPhase:
                Blend(controls, Complex.FromPolarCoordinates(1, call.Gate.Angle), 0, state);
                break;
            case GateKind.Swap:
                var (a, b) = (Bit(call.Targets[0]), Bit(call.Targets[1]));
                Multiply(state, ReferenceGates.Of(Pauli.X), controls | a, b);
                Multiply(state, ReferenceGates.Of(Pauli.X), controls | b, a);
                Multiply(state, ReferenceGates.Of(Pauli.X), controls | a, b);
                break;
            case GateKind.Exp:
                Complex[] product = [.. state];
                for (var k = 0; k < call.Targets.Length; k++)
                {
                    Multiply(product, ReferenceGates.Of(call.Paulis[k]), controls: 0, Bit(call.Targets[k]));
                }

                Blend(controls, Math.Cos(call.Gate.Angle), new(0, Math.Sin(call.Gate.Angle)), product);
                break;
            default:
                Multiply(state, ReferenceGates.Of(call.Gate), controls, Bit(call.Targets[0]));
                break;
        }
    }

    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        var mask = wires.ToArray().Sum(Bit);
        var wanted = wires.ToArray().Zip(bits.ToArray(), (wire, bit) => bit ? Bit(wire) : 0).Sum();
        var sum = 0.0;
        for (var i = 0; i < state.Length; i++)
        {
            sum += (i & mask) == wanted ? Weight(i) : 0;
        }

        return sum;
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        var scale = 1 / Math.Sqrt(probability);
        Multiply(state, new Complex[,] { { bit ? 0 : scale, 0 }, { 0, bit ? scale : 0 } }, controls: 0, Bit(wire));
    }

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        var masks = Array.ConvertAll(wires.ToArray(), Bit);
        var (index, last, cumulative) = (0, Array.FindLastIndex(state, amplitude => amplitude != 0), Weight(0));
        for (var shot = 0; shot < samples.Length; shot++)
        {
            while (cumulative <= sortedUniforms[shot] && index < last)
            {
                cumulative += Weight(++index);
            }

            samples[shot] = Gather(index, masks);
        }
    }

    public void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        var masks = Array.ConvertAll(wires.ToArray(), Bit);
        for (var i = 0; i < state.Length; i++)
        {
            if (state[i] != 0)
            {
                visitor(masks.Length == 0 ? [] : [Gather(i, masks)], state[i]);
            }
        }
    }

    public void Dispose() => state = [];

    private static ulong Gather(int index, int[] masks)
    {
        var value = 0UL;
        for (var k = 0; k < masks.Length; k++)
        {
            value |= (index & masks[k]) == 0 ? 0 : 1UL << k;
        }

        return value;
    }

    private static void Multiply(Complex[] vector, Complex[,] m, int controls, int target)
    {
        var (m00, m01, m10, m11) = (m[0, 0], m[0, 1], m[1, 0], m[1, 1]);
        for (var i = 0; i < vector.Length; i++)
        {
            if ((i & (controls | target)) == controls)
            {
                var (zero, one) = (vector[i], vector[i | target]);
                (vector[i], vector[i | target]) = ((m00 * zero) + (m01 * one), (m10 * zero) + (m11 * one));
            }
        }
    }

    private void Blend(int controls, Complex ownFactor, Complex otherFactor, Complex[] other)
    {
        for (var i = 0; i < state.Length; i++)
        {
            state[i] = (i & controls) == controls ? (ownFactor * state[i]) + (otherFactor * other[i]) : state[i];
        }
    }

    private double Weight(int index) => (state[index] * Complex.Conjugate(state[index])).Real;

    private int Bit(int wire) => live.Contains(wire) ? 1 << live.IndexOf(wire) : throw new InvalidOperationException($"Wire {wire} is not live.");
}
