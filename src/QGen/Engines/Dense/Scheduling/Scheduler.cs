using System.Runtime.InteropServices;

namespace QGen.Engines.Dense;

/// <summary>Runs queued gates as passes over the state.</summary>
internal sealed class Scheduler(StateVector state, PassRunner runner)
{
    // Bounds the planning of a pass, the size of its tables, and the time until a run can be cancelled.
    private const int Window = 1024;

    // Up to this many gates stream through memory as fast as a copy of the tile would.
    private const int GatesWithoutCopy = 2;

    private readonly Pass pass = runner.Pass;
    private readonly PendingPhases phases = new(state, runner.Pass);
    private readonly List<Operator> operators = [];
    private readonly List<Dependency> waiting = [];
    private readonly List<Dependency> taken = [];

    public bool HasWork => waiting.Count > 0 || phases.NeedsRescaling;

    /// <summary>The share of the loaded operators that have yet to run.</summary>
    public double ShareLeft => waiting.Count == 0 ? 0 : (double)waiting.Count / operators.Count;

    /// <summary>The tile of the next pass, once the last pass has laid out the state for it.</summary>
    private ulong PlannedTile { get; set; }

    private Span<Dependency> NextOperators => CollectionsMarshal.AsSpan(waiting)[..Math.Min(Window, waiting.Count)];

    /// <summary>Empties a queue, whose gates <see cref="RunPass"/> then runs.</summary>
    public void Load(GateQueue queue)
    {
        operators.Clear();
        waiting.Clear();
        phases.Clear();
        PlannedTile = 0;
        state.Factor *= new OperatorSimplifier(operators, state.Layout.Stored).Simplify(queue.Operators);
        queue.Clear();
        foreach (ref readonly var gate in CollectionsMarshal.AsSpan(operators))
        {
            waiting.Add(new(gate.Targets, gate.Reads, waiting.Count));
        }
    }

    /// <returns>The number of steps that rounded the amplitudes.</returns>
    public int RunPass()
    {
        var tile = PlannedTile != 0 ? PlannedTile : new TileChooser(NextOperators, state, state.RunSlots).Choose();
        state.Add(tile & ~state.Layout.Stored);
        var gates = Take(tile);
        var next = PlannedTile = waiting.Count == 0 ? 0 : new TileChooser(NextOperators, state, tile).Choose();
        var isScattered = state.Layout.PositionsOf(tile) != Bits.Below(Bits.Count(tile));
        var isLaidOut = next == 0 || (state.Layout.Stored & ~next) == 0;
        pass.Begin(tile, isCopied: !isLaidOut || (isScattered && gates > GatesWithoutCopy));
        new StepWriter(CollectionsMarshal.AsSpan(operators), CollectionsMarshal.AsSpan(taken), state, pass, phases)
            .Write(next);
        if (waiting.Count == 0)
        {
            phases.WriteAll();
        }
        else
        {
            LayOutFor(next);
        }

        runner.Run();
        var roundings = 0;
        foreach (ref readonly var step in pass.Steps)
        {
            roundings += step.Kind is StepKind.Flip or StepKind.LaneExchange ? 0 : 1;
        }

        return roundings;
    }

    // Moves all that can run in a tile from `waiting` to `taken`, and counts what is not a phase.
    private int Take(ulong tile)
    {
        taken.Clear();
        var window = NextOperators;
        var (gates, left, skipped) = (0, 0, default(PassedOver));
        foreach (var gate in window)
        {
            if (skipped.Blocks(gate) || (gate.Targets & ~tile) != 0)
            {
                skipped.Add(gate);
                window[left++] = gate;
            }
            else
            {
                taken.Add(gate);
                gates += gate.Targets != 0 ? 1 : 0;
            }
        }

        waiting.RemoveRange(left, window.Length - left);
        return gates;
    }

    // Leaves only slots of the next tile in the positions of a run.
    private void LayOutFor(ulong next)
    {
        foreach (var leaving in Bits.Of(pass.LaneSlots & ~next))
        {
            var candidates = pass.Slots & next & ~pass.LaneSlots;
            pass.ExchangeLane(leaving, Bits.Lowest(candidates));
        }

        foreach (var leaving in Bits.Of(state.RunSlots & ~next))
        {
            pass.Relabel(leaving, Bits.Lowest(pass.Slots & next & ~state.RunSlots));
        }
    }
}
