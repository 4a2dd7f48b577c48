using System.Numerics;
using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines;
using QGen.Mpi.Communication;

namespace QGen.Mpi.Distribution;

/// <summary>Answers a question about some qubits from all ranks' slices.</summary>
/// <remarks>A dense state has fewer than 64 qubits, so a basis state is one word.</remarks>
internal sealed class StateReader(Lockstep lockstep, RankSlice slice, Site[] sites)
{
    private const int AmplitudesPerMessage = 1 << 16;

    private readonly int[] localWires = RankSlice.LocalWires(sites);

    private IRanks Ranks => lockstep.Ranks;

    public double Probability(bool[] bits)
    {
        // First, so that every rank runs its queued gates now, and not after waiting for those that hold the answer.
        var total = slice.Engine.Probability([], []);
        var isHere = sites.Index().All(entry => !entry.Item.IsGlobal || slice.ValueOf(entry.Item) == bits[entry.Index]);
        var weight = isHere ? slice.Engine.Probability(localWires, [.. bits.Where((_, i) => !sites[i].IsGlobal)]) : 0;

        // Each rank adds in the same order, so all get the same bits. Rounding errors move the norm off 1.
        return lockstep.Gather(Meeting.Probability, weight).Sum() / lockstep.Gather(Meeting.Probability, total).Sum();
    }

    public void Sample(ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        lockstep.Note(sortedUniforms.Length);
        var weights = lockstep.Gather(Meeting.Sample, slice.Engine.Probability([], []));
        if (sites.Length == 0 || sortedUniforms.IsEmpty)
        {
            return;
        }

        var (total, below, own) = (weights.Sum(), weights.Take(Ranks.Rank).Sum(), weights[Ranks.Rank]);
        var isLastWithWeight = Ranks.Rank == Array.FindLastIndex(weights, weight => weight > 0);
        var first = CountBelow(sortedUniforms, total, below);
        var end = isLastWithWeight ? sortedUniforms.Length : CountBelow(sortedUniforms, total, below + own);
        if (own > 0 && end > first)
        {
            var positions = Array.ConvertAll(sortedUniforms[first..end].ToArray(), uniform => Math.Min((uniform * total) - below, Math.BitDecrement(own)));
            if (localWires.Length > 0)
            {
                slice.Engine.Sample(localWires, positions, samples[first..end]);
            }

            foreach (ref var sample in samples[first..end])
            {
                sample = WithGlobalBits(sample);
            }
        }

        lockstep.Meet(Meeting.Sample);
        Ranks.Or(samples);
    }

    public void Visit(AmplitudeVisitor visitor)
    {
        var message = new Entry[AmplitudesPerMessage];
        for (var root = 0; root < Ranks.Count; root++)
        {
            if (root == Ranks.Rank)
            {
                Publish(message, visitor);
                continue;
            }

            while (Relay(message, count: 0, root, visitor) == message.Length)
            {
            }
        }
    }

    private static int CountBelow(ReadOnlySpan<double> sortedUniforms, double total, double bound)
    {
        var count = 0;
        while (count < sortedUniforms.Length && sortedUniforms[count] * total < bound)
        {
            count++;
        }

        return count;
    }

    // A message that is not full is the last.
    private void Publish(Entry[] message, AmplitudeVisitor visitor)
    {
        var count = 0;
        slice.Engine.VisitAmplitudes(localWires, (basisState, amplitude) =>
        {
            message[count++] = new(WithGlobalBits(basisState.IsEmpty ? 0 : basisState[0]), amplitude);
            if (count == message.Length)
            {
                Relay(message, count, Ranks.Rank, visitor);
                count = 0;
            }
        });
        Relay(message, count, Ranks.Rank, visitor);
    }

    private int Relay(Entry[] message, int count, int root, AmplitudeVisitor visitor)
    {
        var entries = message.AsSpan(0, (int)lockstep.Meet(Meeting.Amplitudes, count)[root]);
        Ranks.Broadcast(MemoryMarshal.AsBytes(entries), root);
        foreach (var (basisState, amplitude) in entries)
        {
            visitor([basisState], amplitude);
        }

        return entries.Length;
    }

    private ulong WithGlobalBits(ulong localBits)
    {
        var bits = 0UL;
        for (var i = 0; i < sites.Length; i++)
        {
            bits |= (sites[i].IsGlobal ? slice.ValueOf(sites[i]) ? 1UL : 0 : localBits & 1) << i;
            localBits >>= sites[i].IsGlobal ? 0 : 1;
        }

        return bits;
    }

    private readonly record struct Entry(ulong BasisState, Complex Amplitude);
}
