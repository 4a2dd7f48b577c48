using System.Numerics;
using QGen.Targets;

namespace QGen.Simulation.Dense;

/// <summary>A state vector that applies one gate at a time, with wire w as bit w of the index.</summary>
internal sealed class ScalarEngine : IDenseEngine
{
    private Complex[] state = [1];

    public double NoiseFloor => 1e-14;

    public void Allocate(ReadOnlySpan<int> wires)
    {
        var qubits = wires.ToArray().Max() + 1;
        Array.Resize(ref state, qubits <= 26 ? Math.Max(state.Length, 1 << qubits) : throw new QuantumException("The state needs more than 1 GiB."));
    }

    public void Release(int wire) => Collapse(wire, false, 1);

    public void Apply(in GateCall call)
    {
        var controls = 0;
        foreach (var control in call.Controls)
        {
            controls |= 1 << control;
        }

        var kind = call.Gate.Kind;
        var m = call.Targets.Length == 1 ? call.Gate.Matrix : default;
        var old = call.Targets.Length > 1 ? (Complex[])state.Clone() : state;
        for (var i = 0; i < state.Length; i++)
        {
            if ((i & controls) != controls)
            {
                continue;
            }

            if (kind == GateKind.GlobalPhase)
            {
                state[i] *= GateTable.Phase(call.Gate.Angle);
            }
            else if (kind == GateKind.Swap)
            {
                var (a, b) = (call.Targets[0], call.Targets[1]);
                state[i] = (((i >> a) ^ (i >> b)) & 1) == 0 ? old[i] : old[i ^ (1 << a) ^ (1 << b)];
            }
            else if (kind == GateKind.Exp)
            {
                var (source, factor) = (i, new Complex(0, Math.Sin(call.Gate.Angle)));
                for (var k = 0; k < call.Targets.Length; k++)
                {
                    var sign = ((i >> call.Targets[k]) & 1) == 0 ? 1 : -1;
                    source ^= call.Paulis[k] == Pauli.Z ? 0 : 1 << call.Targets[k];
                    factor *= call.Paulis[k] switch { Pauli.Z => sign, Pauli.Y => new Complex(0, -sign), _ => Complex.One };
                }

                state[i] = (Math.Cos(call.Gate.Angle) * old[i]) + (factor * old[source]);
            }
            else if ((i | (1 << call.Targets[0])) is var j && j != i)
            {
                (state[i], state[j]) = ((m.M00 * state[i]) + (m.M01 * state[j]), (m.M10 * state[i]) + (m.M11 * state[j]));
            }
        }
    }

    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        var (mask, wanted, sum) = (0, 0, 0.0);
        for (var k = 0; k < wires.Length; k++)
        {
            mask |= 1 << wires[k];
            wanted |= bits[k] ? 1 << wires[k] : 0;
        }

        for (var i = 0; i < state.Length; i++)
        {
            sum += (i & mask) == wanted ? Weight(i) : 0;
        }

        return sum;
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        var scale = 1 / Math.Sqrt(probability);
        for (var i = 0; i < state.Length; i++)
        {
            state[i] = (((i >> wire) & 1) == 1) == bit ? state[i] * scale : 0;
        }
    }

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        var (index, last) = (0, Array.FindLastIndex(state, amplitude => amplitude != 0));
        var cumulative = Weight(0);
        for (var shot = 0; shot < sortedUniforms.Length && !wires.IsEmpty; shot++)
        {
            while (cumulative <= sortedUniforms[shot] && index < last)
            {
                cumulative += Weight(++index);
            }

            samples[shot] = Gather(index, wires);
        }
    }

    public void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        for (var i = 0; i < state.Length; i++)
        {
            if (state[i] != 0)
            {
                visitor([Gather(i, wires)], state[i]);
            }
        }
    }

    public void Load(ReadOnlySpan<int> wires, ReadOnlySpan<ulong> basisStates, ReadOnlySpan<Complex> amplitudes)
    {
        Array.Clear(state);
        for (var i = 0; i < basisStates.Length; i++)
        {
            var index = 0;
            for (var k = 0; k < wires.Length; k++)
            {
                index |= (int)((basisStates[i] >> k) & 1) << wires[k];
            }

            state[index] = amplitudes[i];
        }
    }

    public long CountAmplitudes(double weight, long limit) => Math.Min(limit, Enumerable.Range(0, state.Length).Count(i => Weight(i) > weight));

    public void Scale(double factor) => state = Array.ConvertAll(state, amplitude => amplitude * factor);

    public int[] SettleLayout() => [];

    public void AdoptLayout(ReadOnlySpan<int> layout)
    {
    }

    public void ExchangeHalf(int wire, bool bit, Action<Span<byte>> exchange)
    {
        for (var i = bit ? 1 << wire : 0; i < state.Length; i += 2 << wire)
        {
            exchange(System.Runtime.InteropServices.MemoryMarshal.AsBytes(state.AsSpan(i, 1 << wire)));
        }
    }

    public void Dispose() => state = [];

    private static ulong Gather(int index, ReadOnlySpan<int> wires)
    {
        var bits = 0UL;
        for (var k = 0; k < wires.Length; k++)
        {
            bits |= (ulong)((index >> wires[k]) & 1) << k;
        }

        return bits;
    }

    private double Weight(int index) => (state[index].Real * state[index].Real) + (state[index].Imaginary * state[index].Imaginary);
}
