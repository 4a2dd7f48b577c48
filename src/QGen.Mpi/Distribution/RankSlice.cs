using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Dense;
using QGen.Mpi.Communication;

namespace QGen.Mpi.Distribution;

/// <summary>This rank's part of the state: the amplitudes whose global qubits spell its number.</summary>
/// <remarks>A bit of the rank that holds no qubit acts as one in state 0, so the ranks on its other side hold zeros.</remarks>
internal sealed class RankSlice : IDisposable
{
    // Enough for any gate but a Pauli exponential, which can be rewritten.
    public const int LeastLocal = 2;

    private readonly Lockstep lockstep;
    private readonly Traffic traffic;
    private readonly Site?[] global;
    private readonly List<Site> local = [];
    private int ownBits;
    private byte[] outgoing = [];

    public RankSlice(Lockstep lockstep, EngineSettings settings, Traffic traffic)
    {
        (this.lockstep, this.traffic) = (lockstep, traffic);
        global = new Site?[int.Log2(lockstep.Ranks.Count)];
        ownBits = lockstep.Ranks.Rank;
        Engine = DenseEngines.CreateSlice(settings);
        if (ownBits != 0)
        {
            Engine.Scale(0);
        }
    }

    public IDenseEngine Engine { get; }

    public IReadOnlyList<Site> Local => local;

    /// <summary>The value that a global qubit has throughout this slice.</summary>
    public bool ValueOf(Site site) => ((ownBits >> site.Index) & 1) != 0;

    /// <summary>Places new qubits. The last ones go to free bits of the rank.</summary>
    public Site[] Allocate(int count)
    {
        int[] freeBits = [.. Enumerable.Range(0, global.Length).Where(bit => global[bit] is null)];
        var localCount = Math.Max(count - freeBits.Length, Math.Min(count, LeastLocal - local.Count));
        Site[] sites = [.. AllocateLocal(Math.Max(0, localCount)), .. freeBits.Take(count - Math.Max(0, localCount))
            .Select(bit => new Site { IsGlobal = true, Index = bit })];
        foreach (var site in sites.Where(site => site.IsGlobal))
        {
            global[site.Index] = site;
        }

        return sites;
    }

    public void Release(Site site)
    {
        if (site.IsGlobal)
        {
            Collapse(site, bit: false, probability: 1);
            global[site.Index] = null;
        }
        else
        {
            Engine.Release(site.Index);
            local.Remove(site);
        }
    }

    public void Collapse(Site site, bool bit, double probability)
    {
        if (!site.IsGlobal)
        {
            Engine.Collapse(site.Index, bit, probability);
        }
        else if (ValueOf(site) != bit || probability != 1)
        {
            Engine.Scale(ValueOf(site) == bit ? 1 / Math.Sqrt(probability) : 0);
        }
    }

    /// <summary>Applies what is left of a gate once the global qubits' values are put in.</summary>
    /// <returns>Whether the local engine got a gate.</returns>
    public bool Apply(QueuedGate queued)
    {
        Array.ForEach(queued.Changed, site => site.IsFresh = false);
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
    public void Exchange(Site incoming, Site? victim)
    {
        var isSpare = victim is null;
        victim ??= AllocateLocal(1)[0];
        var (bit, wire) = (incoming.Index, victim.Index);

        // Each fresh qubit would double the traffic with zeros, so they sit the exchange out.
        var fresh = LocalWires(local.Where(site => site.IsFresh && site != victim));
        Array.ForEach(fresh, Engine.Release);
        TradeHalf(wire, !ValueOf(incoming), partner: lockstep.Ranks.Rank ^ (1 << bit));
        Engine.Allocate(fresh);
        (incoming.IsGlobal, incoming.Index, victim.IsGlobal, victim.Index) = (false, wire, true, bit);
        local[local.IndexOf(victim)] = incoming;
        global[bit] = isSpare ? null : victim;
    }

    public void Dispose() => Engine.Dispose();

    public static int[] LocalWires(IEnumerable<Site> sites) =>
        [.. sites.Where(site => !site.IsGlobal).Select(site => site.Index)];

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

    private Site[] AllocateLocal(int count)
    {
        int[] wires = [.. Enumerable.Range(0, local.Count + count).Except(LocalWires(local)).Take(count)];
        if (count > 0)
        {
            Engine.Allocate(wires);
        }

        Site[] sites = [.. wires.Select(wire => new Site { Index = wire })];
        local.AddRange(sites);
        return sites;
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
