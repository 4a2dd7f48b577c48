using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines;
using QGen.Mpi.Communication;

namespace QGen.Mpi.Distribution;

/// <summary>One state over all ranks. Gates queue, so that exchanges can be planned, and every answer is the same on every rank.</summary>
internal sealed class DistributedEngine : IStateEngine
{
    private const int LookAhead = 4096;

    private readonly Lockstep lockstep;
    private readonly EngineSettings settings;
    private readonly RankSlice slice;
    private readonly Dictionary<int, Site> siteOfWire = [];
    private readonly Exception? exceptionBefore = ExceptionWitness.Last;
    private List<QueuedGate> queue = [];
    private bool isDisposed;

    public DistributedEngine(Lockstep lockstep, EngineSettings settings, Traffic traffic)
    {
        lockstep.BeginRun();
        (this.lockstep, this.settings) = (lockstep, settings);
        lockstep.Note((long)settings.Precision);
        slice = new(lockstep, settings, traffic);
        NoiseFloor = slice.Engine.NoiseFloor;
    }

    /// <summary>The highest of the ranks' floors, which grow with the work that each has done, as of the last question.</summary>
    public double NoiseFloor { get; private set; }

    public void Allocate(ReadOnlySpan<int> wires)
    {
        Site[] sites;
        try
        {
            sites = slice.Allocate(wires.Length);
        }
        catch (QuantumException refusal)
        {
            throw new QuantumException(FormattableString.Invariant($"On each of the {lockstep.Ranks.Count} ranks: {refusal.Message}"), refusal);
        }

        lockstep.Note(wires);
        for (var i = 0; i < wires.Length; i++)
        {
            siteOfWire[wires[i]] = sites[i];
        }
    }

    public void Release(int wire)
    {
        lockstep.Note(~wire);
        Flush();
        slice.Release(siteOfWire[wire]);
        siteOfWire.Remove(wire);
    }

    public void Apply(in GateCall call)
    {
        Note(call);
        if (call is { Gate.Kind: GateKind.Swap, Controls.IsEmpty: true, Targets: [var a, var b] })
        {
            (siteOfWire[a], siteOfWire[b]) = (siteOfWire[b], siteOfWire[a]);
            settings.GatesFinished?.Invoke(1);
            return;
        }

        var gate = new QueuedGate(call.Gate, SitesOf(call.Controls), SitesOf(call.Targets), call.Paulis.ToArray());
        if (gate.Changed.Length > Math.Max(RankSlice.LeastLocal, slice.Local.Count))
        {
            EnqueueAsDiagonal(gate);
        }
        else
        {
            queue.Add(gate);
        }

        if (queue.Count >= LookAhead)
        {
            Flush(keep: LookAhead / 2);
        }
    }

    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        var probability = Reader(wires).Probability(bits.ToArray());
        NoiseFloor = lockstep.Gather(Meeting.Probability, slice.Engine.NoiseFloor).Max();
        return probability;
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        lockstep.Note([wire, bit ? 1 : 0]);
        Flush();
        slice.Collapse(siteOfWire[wire], bit, probability);
    }

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples) => Reader(wires).Sample(sortedUniforms, samples);

    public void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor) => Reader(wires).Visit(visitor);

    public void Dispose()
    {
        if (isDisposed)
        {
            return;
        }

        isDisposed = true;
        slice.Dispose();
        lockstep.EndRun();

        // An exception may be unwinding, and must not be replaced. The job still fails, at its next meeting or its exit.
        var cause = ExceptionWitness.Last == exceptionBefore ? null : ExceptionWitness.Last;
        if (lockstep.TryMeet(Meeting.EndOfRun, 0, cause) is null && cause is null)
        {
            lockstep.Meet(Meeting.EndOfRun);
        }
    }

    private StateReader Reader(ReadOnlySpan<int> wires)
    {
        lockstep.Note(wires);
        Flush();
        return new(lockstep, slice, SitesOf(wires));
    }

    private Site[] SitesOf(ReadOnlySpan<int> wires) => Array.ConvertAll(wires.ToArray(), wire => siteOfWire[wire]);

    private void Note(in GateCall call)
    {
        lockstep.Note((long)call.Gate.Kind);
        lockstep.Note(call.Gate.Angle);
        lockstep.Note(call.Gate.Phi);
        lockstep.Note(call.Gate.Lambda);
        lockstep.Note(call.Controls);
        lockstep.Note(call.Targets);
        lockstep.Note(MemoryMarshal.Cast<Pauli, int>(call.Paulis));
    }

    // An exponential that changes more qubits than a slice holds becomes one of Zs, between changes of basis.
    private void EnqueueAsDiagonal(QueuedGate exponential)
    {
        QueuedGate[] toZ =
        [
            .. exponential.Targets.Zip(exponential.Paulis).Where(factor => factor.Second != Pauli.Z)
                .Select(factor => new QueuedGate(new(factor.Second == Pauli.X ? GateKind.H : GateKind.SX), [], [factor.First], [])),
        ];
        queue.AddRange(toZ);
        queue.Add(new(exponential.Gate, exponential.Controls, exponential.Targets, Array.ConvertAll(exponential.Paulis, _ => Pauli.Z)));
        queue.AddRange(toZ.Select(change => new QueuedGate(change.Gate.Inverse, [], change.Targets, [])));
    }

    private void Flush(int keep = 0)
    {
        while (queue.Count > keep)
        {
            var (ready, waiting) = ExchangePlanner.Split(queue, site => !site.IsGlobal);
            if (waiting.Count <= keep)
            {
                queue = waiting;
                Run(ready);
                return;
            }

            var incoming = waiting[0].NeedsLocal.First(site => site.IsGlobal);
            var victim = ExchangePlanner.ChooseVictim(waiting, incoming, slice.Local);

            // While a global qubit is fresh, half of the ranks hold only zeros, so the exchange comes as early as it can.
            var (now, later) = incoming.IsFresh && victim is not null ? ExchangePlanner.SplitOffPast(ready, victim) : (ready, []);
            queue = [.. later, .. waiting];
            Run(now);
            slice.Exchange(incoming, victim);
        }
    }

    private void Run(List<QueuedGate> gates)
    {
        var skipped = gates.Count(gate => !slice.Apply(gate));
        settings.GatesFinished?.Invoke(skipped);
    }
}
