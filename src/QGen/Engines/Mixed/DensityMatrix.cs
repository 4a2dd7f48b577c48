using QGen.Circuits;

namespace QGen.Engines.Mixed;

/// <summary>A mixed state, which takes a channel or forgets an outcome with no choice to make.</summary>
/// <remarks>
/// A wire in a known basis state is left out of the matrix. What acts on one wire alone waits, multiplied together,
/// until that wire meets another or is read.
/// </remarks>
internal sealed class DensityMatrix(EngineSettings settings) : IStateEngine
{
    public const int MaxQubits = 13;

    private static readonly NoiseChannel Dephasing = NoiseChannel.PhaseFlip(0.5);

    private readonly MemoryBudget budget = new(settings.MemoryLimit);

    // The wires of the matrix, in ascending order.
    private List<int> stored = [];

    // Of the others, those that are 1.
    private HashSet<int> ones = [];
    private SortedDictionary<int, Superoperator> waiting = [];
    private DensityEntries entries = new([1], settings.Threads);

    public double NoiseFloor => 1e-14;

    public long Bytes => 16L * entries.Values.Length;

    public void Allocate(ReadOnlySpan<int> wires)
    {
    }

    public void Release(int wire) => Reset(wire);

    public void Apply(in GateCall gate)
    {
        if (gate is { Controls: [], Targets: [var wire] })
        {
            Hold(wire, Superoperator.Of(gate.Gate.Matrix));
        }
        else if (Ready([.. gate.Controls, .. gate.Targets]) is [_, ..] qubits)
        {
            var controls = gate.Controls.Length;
            entries.Apply(new(gate.Gate, qubits.AsSpan(..controls), qubits.AsSpan(controls..), gate.Paulis));
        }

        settings.GatesFinished?.Invoke(1);
    }

    public void Apply(NoiseChannel channel, ReadOnlySpan<int> wires)
    {
        if (wires is [var wire])
        {
            Hold(wire, Superoperator.Of(channel));
            return;
        }

        var qubits = Ready(wires);
        if (channel.Kind == ChannelKind.Depolarizing)
        {
            // Replacing the state is any product of Paulis at random, the identity among them.
            entries.Randomise(qubits.Sum(), channel.ErrorProbability / (1 - Math.ScaleB(1, -2 * qubits.Length)));
        }
        else if (channel.IsPauli && qubits.Length > 2)
        {
            entries = entries.After(channel.ToErrors(), 1 - channel.ErrorProbability, qubits);
        }
        else
        {
            entries.Apply(Superoperator.Of(channel), qubits);
        }

        settings.GatesFinished?.Invoke(0);
    }

    /// <summary>Measures a wire, and forgets the outcome.</summary>
    public void Dephase(int wire) => Apply(Dephasing, [wire]);

    public void Reset(int wire)
    {
        waiting.Remove(wire);
        Remove(wire, ifZero: 1, ifOne: 1);
        ones.Remove(wire);
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        Flush(wire);
        Remove(wire, bit ? 0 : 1 / probability, bit ? 1 / probability : 0);
        _ = bit ? ones.Add(wire) : ones.Remove(wire);
    }

    public double Probability(ReadOnlySpan<int> qubits, ReadOnlySpan<bool> bits)
    {
        var (sum, wanted) = (0.0, (ulong)bits.ToArray().Select((bit, i) => bit ? 1L << i : 0).Sum());
        VisitDiagonal(qubits, (value, probability) => sum += value == wanted ? probability : 0);
        return sum;
    }

    /// <summary>Visits the root of each basis state's probability, since a mixed state has no amplitudes.</summary>
    public void VisitAmplitudes(ReadOnlySpan<int> qubits, AmplitudeVisitor visitor) =>
        VisitDiagonal(qubits, (value, probability) => visitor([value], Math.Sqrt(probability)));

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples) =>
        throw new NotSupportedException("Shots run as trajectories.");

    /// <summary>A copy that is not held against the memory limit, and needs no disposing.</summary>
    public DensityMatrix Copy()
    {
        var copy = new DensityMatrix(settings);
        copy.CopyFrom(this);
        return copy;
    }

    public void CopyFrom(DensityMatrix other) => (stored, ones, waiting, entries) =
        ([.. other.stored], [.. other.ones], new(other.waiting), new([.. other.entries.Values], settings.Threads));

    /// <summary>Replaces a share of this state with another.</summary>
    public void Blend(DensityMatrix other, double share)
    {
        int[] differing = [.. ones.Union(other.ones).Except(ones.Intersect(other.ones))];
        int[] wires = [.. stored.Union(other.stored).Union(waiting.Keys).Union(other.waiting.Keys).Union(differing)];
        Ready(wires);
        other.Ready(wires);
        Dispose();
        var (mine, theirs) = (entries.Values, other.entries.Values);
        for (var i = 0; i < mine.Length; i++)
        {
            mine[i] += (theirs[i] - mine[i]) * share;
        }
    }

    public void Dispose() => budget.Dispose();

    private int QubitOf(int wire) => stored.BinarySearch(wire) is >= 0 and var place ? 1 << (2 * place) : 0;

    private void Hold(int wire, Superoperator map) =>
        waiting[wire] = waiting.TryGetValue(wire, out var earlier) ? earlier.Then(map) : map;

    // Puts wires in the matrix with nothing left to wait on them, and gives their qubits there.
    private int[] Ready(ReadOnlySpan<int> wires)
    {
        foreach (var wire in wires)
        {
            Flush(wire);
            Store(wire);
        }

        return Array.ConvertAll(wires.ToArray(), QubitOf);
    }

    private void Flush(int wire)
    {
        if (waiting.Remove(wire, out var map))
        {
            Store(wire);
            entries.Apply(map, QubitOf(wire));
        }
    }

    private void Store(int wire)
    {
        if (stored.BinarySearch(wire) is < 0 and var missing)
        {
            budget.Reserve(5 * Bytes, FormattableString.Invariant($"A density matrix of {stored.Count + 1} qubits"));
            stored.Insert(~missing, wire);
            entries = entries.With(QubitOf(wire), ones.Remove(wire));
            budget.Resident = Bytes;
        }
    }

    private void Remove(int wire, double ifZero, double ifOne)
    {
        if (QubitOf(wire) is > 0 and var qubit)
        {
            entries = entries.Without(qubit, ifZero, ifOne);
            stored.Remove(wire);
        }
    }

    // What waits on the other wires changes no probability of these.
    private void VisitDiagonal(ReadOnlySpan<int> asked, Action<ulong, double> visit)
    {
        var wires = asked.ToArray();
        Array.ForEach(wires, Flush);
        var (qubits, values) = (Array.ConvertAll(wires, QubitOf), entries.Values);
        var trace = entries.Diagonal().Sum(index => values[index].Real);
        foreach (var index in entries.Diagonal().Where(index => values[index].Real > 0))
        {
            var value = 0UL;
            for (var i = 0; i < wires.Length; i++)
            {
                value |= (index & qubits[i]) != 0 || ones.Contains(wires[i]) ? 1UL << i : 0;
            }

            visit(value, values[index].Real / trace);
        }
    }
}
