namespace QGen.Resources;

/// <summary>Puts each step of a running program in the first layer where its wires are free.</summary>
internal sealed class Schedule
{
    private long[] first = new long[16];
    private long[] last = new long[16];
    private long lastRelease;

    // Work qubits of a call that was placed whole have no wires here, so any later allocation waits for them.
    private long workFree;

    public long Depth { get; private set; }

    /// <summary>Whether no call has been placed whole.</summary>
    public bool IsExact { get; private set; } = true;

    /// <summary>The layer before which nothing may start, as in a conditional that waits for its measurement.</summary>
    public long Floor { get; set; }

    public IEnumerable<int> UsedWires => Enumerable.Range(0, last.Length).Where(wire => last[wire] > 0);

    /// <summary>Makes room for wires below <paramref name="count"/>.</summary>
    public void Reserve(int count)
    {
        if (count > last.Length)
        {
            Array.Resize(ref first, 2 * count);
            Array.Resize(ref last, 2 * count);
        }
    }

    public void Allocate(int wire)
    {
        Reserve(wire + 1);
        last[wire] = Math.Max(last[wire], workFree);
    }

    public void Release(int wire) => lastRelease = Math.Max(lastRelease, last[wire]);

    public long WhenFree(ReadOnlySpan<int> wires) => Latest(wires, Floor);

    /// <summary>Places a step of so many <paramref name="layers"/>, and gives the time when it ends.</summary>
    public long Place(ReadOnlySpan<int> controls, ReadOnlySpan<int> targets, int layers = 1)
    {
        var start = Latest(targets, WhenFree(controls));
        Occupy(controls, start, start + layers);
        Occupy(targets, start, start + layers);
        Depth = Math.Max(Depth, start + layers);
        return start + layers;
    }

    /// <summary>When each of these wires is first and last busy.</summary>
    public Outline OutlineOf(int[] wires) => new(Array.ConvertAll(wires, wire => first[wire]), Array.ConvertAll(wires, wire => last[wire]), Depth);

    /// <summary>Places a whole call as one rigid piece, as early as it fits. That is a valid schedule, but may not be the shortest.</summary>
    public void Place(Outline call, int[] wires, bool usesWork, long notBefore)
    {
        var shift = Math.Max(Math.Max(Floor, notBefore), usesWork ? Math.Max(lastRelease, workFree) : 0);
        for (var i = 0; i < wires.Length; i++)
        {
            shift = call.Last[i] > 0 ? Math.Max(shift, last[wires[i]] - call.First[i]) : shift;
        }

        for (var i = 0; i < wires.Length; i++)
        {
            if (call.Last[i] > 0)
            {
                Occupy(wires.AsSpan(i, 1), shift + call.First[i], shift + call.Last[i]);
            }
        }

        Depth = Math.Max(Depth, checked(shift + call.Depth));
        IsExact = false;
        workFree = usesWork ? shift + call.Depth : workFree;
    }

    private long Latest(ReadOnlySpan<int> wires, long time)
    {
        foreach (var wire in wires)
        {
            time = Math.Max(time, last[wire]);
        }

        return time;
    }

    private void Occupy(ReadOnlySpan<int> wires, long start, long end)
    {
        foreach (var wire in wires)
        {
            if (last[wire] == 0)
            {
                first[wire] = start;
            }

            last[wire] = end;
        }
    }

    /// <summary>The shape of a call in time: for each of its wires the start of its first step and the end of its last, or 0 if it is idle.</summary>
    public sealed record Outline(long[] First, long[] Last, long Depth);
}
