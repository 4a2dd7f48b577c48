using QGen.Circuits;
using QGen.Engines.Sparse;

namespace QGen.Engines.Automatic;

/// <summary>Reads whole basis states of some wires, with the plain bits put back among the engine's.</summary>
internal sealed class WireSplit
{
    // The engine's wires, and where they stand among those that were asked for.
    private readonly List<int> held = [];
    private readonly List<int> positions = [];
    private readonly ulong[] plainBits;

    public WireSplit(WireHomes homes, ReadOnlySpan<int> wires)
    {
        plainBits = new ulong[BitColumns.WordsFor(wires.Length)];
        for (var i = 0; i < wires.Length; i++)
        {
            plainBits[i >> 6] |= homes[wires[i]] == Home.One ? 1UL << i : 0;
            if (homes[wires[i]] == Home.InEngine)
            {
                held.Add(wires[i]);
                positions.Add(i);
            }
        }
    }

    public void Sample(IStateEngine engine, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        var drawn = new ulong[sortedUniforms.Length];
        if (held.Count > 0)
        {
            engine.Sample([.. held], sortedUniforms, drawn);
        }

        for (var shot = 0; shot < drawn.Length; shot++)
        {
            Spread(drawn[shot], samples.Slice(shot * plainBits.Length, plainBits.Length));
        }
    }

    public void VisitAmplitudes(IStateEngine engine, AmplitudeVisitor visitor)
    {
        var whole = new ulong[plainBits.Length];
        engine.VisitAmplitudes([.. held], (basisState, amplitude) =>
        {
            Spread(basisState.IsEmpty ? 0 : basisState[0], whole);
            visitor(whole, amplitude);
        });
    }

    private void Spread(ulong heldBits, Span<ulong> whole)
    {
        plainBits.CopyTo(whole);
        foreach (var bit in new SetBits([heldBits]))
        {
            whole[positions[bit] >> 6] |= 1UL << positions[bit];
        }
    }
}
