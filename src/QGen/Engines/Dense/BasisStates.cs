using System.Numerics;
using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>Reads and writes a state with no gate waiting, by the values of its wires.</summary>
internal readonly struct BasisStates(WireTable table, StateVector state)
{
    public void Sample(
        ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, bool areFractions, Span<ulong> samples)
    {
        Weights.Find(state, sortedUniforms, areFractions, samples);
        var decoder = DecoderFor(wires);
        foreach (ref var sample in samples[..sortedUniforms.Length])
        {
            sample = decoder.BasisStateAt(sample);
        }
    }

    public void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        var decoder = DecoderFor(wires);
        for (var index = 0L; index < state.Length; index++)
        {
            if (state.Amplitudes[index] != 0)
            {
                visitor(wires.IsEmpty ? [] : [decoder.BasisStateAt((ulong)index)], state[index]);
            }
        }
    }

    public void Load(ReadOnlySpan<int> wires, ReadOnlySpan<ulong> basisStates, ReadOnlySpan<Complex> amplitudes)
    {
        var (first, varying) = (basisStates.IsEmpty ? 0 : basisStates[0], 0UL);
        foreach (var basisState in basisStates)
        {
            varying |= basisState ^ first;
        }

        foreach (var wire in table.Live)
        {
            table.Fix(wire, false);
        }

        state.Restart(Bits.Count(varying));
        for (var i = 0; i < wires.Length; i++)
        {
            table.Fix(wires[i], Bits.Has(first & ~varying, i));
            if (Bits.Has(varying, i))
            {
                table.EnsureSlot(wires[i], state.Layout.Stored);
            }
        }

        for (var i = 0; i < basisStates.Length; i++)
        {
            state.Amplitudes[(long)Bits.Extract(basisStates[i], varying)] = amplitudes[i];
        }
    }

    private IndexDecoder DecoderFor(ReadOnlySpan<int> asked)
    {
        var (flips, bitsOfPosition) = (0UL, new ulong[state.Layout.Count]);
        for (var i = 0; i < asked.Length; i++)
        {
            var entry = table[asked[i]];
            flips |= entry.IsFlipped ? Bits.One(i) : 0;
            if (entry.Slot != 0)
            {
                bitsOfPosition[state.Layout.PositionOf(Bits.Lowest(entry.Slot))] |= Bits.One(i);
            }
        }

        return new(flips, bitsOfPosition);
    }

    // No machine has room for 64 live wires, so a basis state is one word.
    private readonly struct IndexDecoder(ulong flips, ulong[] bitsOfPosition)
    {
        public ulong BasisStateAt(ulong index)
        {
            var basisState = flips;
            foreach (var position in Bits.Of(index))
            {
                basisState ^= bitsOfPosition[position];
            }

            return basisState;
        }
    }
}
