using System.Runtime.InteropServices;
using QGen.Mpi.Communication;
using QGen.Simulation;
using QGen.Simulation.Dense;
using QGen.Targets;

namespace QGen.Mpi.Distribution;

/// <summary>This rank's part of the state: the amplitudes whose global qubits spell its number.</summary>
/// <remarks>A bit of the rank that holds no qubit acts as one in state 0, so the ranks on its other side hold zeros.</remarks>
internal sealed class RankSlice : IDisposable
{
    // Enough for any gate but a Pauli exponential, which can be rewritten.
    public const int LeastLocal = 2;

    private readonly Lockstep lockstep;
    private readonly Traffic traffic;
    private readonly Place?[] global;
    private readonly List<Place> local = [];
    private int ownBits;
    private byte[] outgoing = [];

    public RankSlice(Lockstep lockstep, EngineSettings settings, Traffic traffic)
    {
        (this.lockstep, this.traffic) = (lockstep, traffic);
        global = new Place?[int.Log2(lockstep.Ranks.Count)];
        ownBits = lockstep.Ranks.Rank;
        Engine = DenseEngines.CreateSlice(settings);
        if (ownBits != 0)
        {
            Engine.Scale(0);
        }
    }

    public IDenseEngine Engine { get; }

    public IReadOnlyList<Place> Local => local;

    /// <summary>The value that a global qubit has throughout this slice.</summary>
    public bool ValueOf(Place place) => ((ownBits >> place.Index) & 1) != 0;

    /// <summary>Places new qubits. The last ones go to free bits of the rank.</summary>
    public Place[] Allocate(int count)
    {
        int[] freeBits = [.. Enumerable.Range(0, global.Length).Where(bit => global[bit] is null)];
        var localCount = Math.Max(count - freeBits.Length, Math.Min(count, LeastLocal - local.Count));
        Place[] places = [.. AllocateLocal(Math.Max(0, localCount)), .. freeBits.Take(count - Math.Max(0, localCount)).Select(bit => new Place { IsGlobal = true, Index = bit })];
        foreach (var place in places.Where(place => place.IsGlobal))
        {
            global[place.Index] = place;
        }

        return places;
    }

    public void Release(Place place)
    {
        if (place.IsGlobal)
        {
            Collapse(place, bit: false, probability: 1);
            global[place.Index] = null;
        }
        else
        {
            Engine.Release(place.Index);
            local.Remove(place);
        }
    }

    public void Collapse(Place place, bool bit, double probability)
    {
        if (!place.IsGlobal)
        {
            Engine.Collapse(place.Index, bit, probability);
        }
        else if (ValueOf(place) != bit || probability != 1)
        {
            Engine.Scale(ValueOf(place) == bit ? 1 / Math.Sqrt(probability) : 0);
        }
    }

    /// <summary>Applies what is left of a gate once the global qubits' values are put in.</summary>
    /// <returns>Whether the local engine got a gate.</returns>
    public bool Apply(QueuedGate queued)
    {
        Array.ForEach(queued.Changed, place => place.IsFresh = false);
        if (queued is { IsFlip: true, Targets: [{ IsGlobal: true } flipped] })
        {
            ownBits ^= 1 << flipped.Index;
            return false;
        }

        if (queued.Controls.Any(control => control.IsGlobal && !ValueOf(control)))
        {
            return false;
        }

        Pauli[] paulis = [.. queued.Paulis.Where((_, i) => !queued.Targets[i].IsGlobal)];
        var gate = queued.Targets.Any(target => target.IsGlobal) ? Restrict(queued, paulis) : queued.Gate;
        Engine.Apply(new(gate, LocalWires(queued.Controls), LocalWires(queued.Targets), gate.Kind == GateKind.Exp ? paulis : []));
        return true;
    }

    /// <summary>Makes a global qubit local, and <paramref name="victim"/> global. With no victim the slice doubles.</summary>
    public void Exchange(Place incoming, Place? victim)
    {
        var isSpare = victim is null;
        victim ??= AllocateLocal(1)[0];
        var (bit, wire) = (incoming.Index, victim.Index);

        // Each fresh qubit would double the traffic with zeros, so they sit the exchange out.
        var fresh = LocalWires(local.Where(place => place.IsFresh && place != victim));
        Array.ForEach(fresh, Engine.Release);
        TradeHalf(wire, !ValueOf(incoming), partner: lockstep.Ranks.Rank ^ (1 << bit));
        Engine.Allocate(fresh);
        (incoming.IsGlobal, incoming.Index, victim.IsGlobal, victim.Index) = (false, wire, true, bit);
        local[local.IndexOf(victim)] = incoming;
        global[bit] = isSpare ? null : victim;
    }

    public void Dispose() => Engine.Dispose();

    public static int[] LocalWires(IEnumerable<Place> places) => [.. places.Where(place => !place.IsGlobal).Select(place => place.Index)];

    private Gate Restrict(QueuedGate queued, Pauli[] localPaulis)
    {
        if (queued.Gate.Kind != GateKind.Exp)
        {
            var matrix = queued.Gate.Matrix;
            return new(GateKind.GlobalPhase, (ValueOf(queued.Targets[0]) ? matrix.M11 : matrix.M00).Phase);
        }

        var angle = queued.Targets.Count(target => target.IsGlobal && ValueOf(target)) % 2 == 0 ? queued.Gate.Angle : -queued.Gate.Angle;
        return localPaulis switch
        {
            [] => new(GateKind.GlobalPhase, angle),
            [var only] => new(only == Pauli.X ? GateKind.Rx : only == Pauli.Y ? GateKind.Ry : GateKind.Rz, -2 * angle),
            _ => new(GateKind.Exp, angle),
        };
    }

    private Place[] AllocateLocal(int count)
    {
        int[] wires = [.. Enumerable.Range(0, local.Count + count).Except(LocalWires(local)).Take(count)];
        if (count > 0)
        {
            Engine.Allocate(wires);
        }

        Place[] places = [.. wires.Select(wire => new Place { Index = wire })];
        local.AddRange(places);
        return places;
    }

    private void TradeHalf(int wire, bool half, int partner)
    {
        // Ranks skip different gates, so their engines may have relabelled differently. Rank 0's layout becomes everyone's.
        var layout = Engine.SettleLayout();
        lockstep.Meet(Meeting.Exchange);
        try
        {
            lockstep.Ranks.Broadcast(MemoryMarshal.AsBytes(layout.AsSpan()), root: 0);
            Engine.AdoptLayout(layout);
            Engine.ExchangeHalf(wire, half, chunk =>
            {
                outgoing = outgoing.Length < chunk.Length ? new byte[chunk.Length] : outgoing;
                chunk.CopyTo(outgoing);
                lockstep.Ranks.Trade(outgoing.AsSpan(0, chunk.Length), chunk, partner);
                traffic.BytesSent += chunk.Length;
            });
        }
        catch (Exception failure)
        {
            // The partner is waiting for a chunk, and would never come to a meeting.
            lockstep.Ranks.Abort($"An exchange failed: {failure.Message}");
            throw;
        }

        traffic.Exchanges++;
    }
}
