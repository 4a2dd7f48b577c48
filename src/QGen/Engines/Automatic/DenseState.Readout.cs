using QGen.Circuits;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

// Reading whole basis states, with the plain bits put back among the engine's.
internal sealed partial class DenseState
{
    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        if (CountHeld(wires) == wires.Length)
        {
            engine.Sample(wires, sortedUniforms, samples);
            return;
        }

        var split = Split(wires);
        var held = new ulong[sortedUniforms.Length];
        if (split.Held.Length > 0)
        {
            engine.Sample(split.Held, sortedUniforms, held);
        }

        for (var shot = 0; shot < held.Length; shot++)
        {
            split.Spread(held[shot], samples.Slice(shot * split.Bits.Length, split.Bits.Length));
        }
    }

    public void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        if (CountHeld(wires) == wires.Length)
        {
            engine.VisitAmplitudes(wires, visitor);
            return;
        }

        var split = Split(wires);
        var whole = new ulong[split.Bits.Length];
        engine.VisitAmplitudes(split.Held, (basisState, amplitude) =>
        {
            split.Spread(basisState.IsEmpty ? 0 : basisState[0], whole);
            visitor(whole, amplitude);
        });
    }

    private WireSplit Split(ReadOnlySpan<int> wires)
    {
        var (held, positions, bits) = (new List<int>(), new List<int>(), new ulong[BitColumns.WordsFor(wires.Length)]);
        for (var i = 0; i < wires.Length; i++)
        {
            bits[i >> 6] |= HomeOf(wires[i]) == Home.One ? 1UL << i : 0;
            if (Holds(wires[i]))
            {
                held.Add(wires[i]);
                positions.Add(i);
            }
        }

        return new([.. held], [.. positions], bits);
    }

    /// <summary>The engine's wires among some that were asked for, where they stand there, and the plain bits of the others.</summary>
    private sealed record WireSplit(int[] Held, int[] Positions, ulong[] Bits)
    {
        public void Spread(ulong held, Span<ulong> whole)
        {
            Bits.CopyTo(whole);
            foreach (var bit in new SetBits([held]))
            {
                whole[Positions[bit] >> 6] |= 1UL << Positions[bit];
            }
        }
    }
}
