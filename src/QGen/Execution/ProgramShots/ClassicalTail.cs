using QGen.Circuits;
using QGen.Engines;
using QGen.Execution.Shots;

namespace QGen.Execution.ProgramShots;

/// <summary>
/// A part of a shot, from a measurement on, played on one drawn basis state in place of a whole state.
/// </summary>
/// <remarks>
/// Gates that permute basis states or change their phases commute with the draw, so the outcomes have their true
/// distribution. The bits that were never measured have told the program nothing. So if it goes on to something else,
/// the true state is the drawn-from one after this <see cref="Log"/>.
/// </remarks>
internal sealed class ClassicalTail
{
    private const int MaxBytes = 1 << 24;

    private (bool Bit, Knowledge Knowledge)[] wires = [];

    // For each wire, how many of the gates that the draw has had are still to come. Until then its bit means nothing.
    private readonly Dictionary<int, int> awaited = [];
    private Dictionary<int, List<Gate>> drawnAfter = [];

    private enum Knowledge : byte
    {
        /// <summary>No gate has flipped it since the draw.</summary>
        AsDrawn,

        /// <summary>The true state has this value for certain.</summary>
        Certain,

        Flipped,
    }

    public ShotLog Log { get; } = new();

    /// <summary>Whether a gate takes a basis state to a basis state, in a way that is followed here.</summary>
    public static bool IsClassical(in GateCall call) =>
        call.Gate.Kind is GateKind.X or GateKind.Y || GateShapes.Of(call) == GateShape.Diagonal;

    public void Start(LogNode node, SplitMix64 random)
    {
        var drawnWires = node.Draws!.Wires;
        var drawn = node.Draws.Take(random);
        Log.Clear();
        Reach(drawnWires[^1]);
        for (var i = 0; i < drawnWires.Length; i++)
        {
            wires[drawnWires[i]] = (((drawn[i >> 6] >> i) & 1) != 0, Knowledge.AsDrawn);
        }

        awaited.Clear();
        drawnAfter = node.DrawnAfter;
        foreach (var (wire, gates) in drawnAfter)
        {
            (awaited[wire], wires[wire].Knowledge) = (gates.Count, Knowledge.Flipped);
        }
    }

    /// <summary>Whether the draw tells the value of a wire at this point.</summary>
    public bool Knows(int wire) => awaited.Count == 0 || !awaited.ContainsKey(wire);

    /// <summary>Whether the log has become too long to keep.</summary>
    public bool IsFull => Log.Bytes > MaxBytes;

    public void Allocate(ReadOnlySpan<int> added)
    {
        Log.Add(new(StepKind.Allocate, added), outcome: false);
        foreach (var wire in added)
        {
            Reach(wire);
            wires[wire] = (false, Knowledge.Certain);
        }
    }

    public bool TryApply(in GateCall call)
    {
        if (!KnowsAll(call.Controls) || !KnowsAll(call.Targets))
        {
            return TryAwaited(call);
        }

        if (!IsClassical(call))
        {
            return false;
        }

        if (call.Gate.Kind is GateKind.X or GateKind.Y)
        {
            Flip(call.Controls, ref wires[call.Targets[0]]);
        }

        Log.Gates.Add(call);
        return true;
    }

    public bool Measure(int wire)
    {
        ref var state = ref wires[wire];
        if (state.Knowledge != Knowledge.Certain)
        {
            Log.Add(new(StepKind.Measure, [wire]), state.Bit);
            state.Knowledge = Knowledge.Certain;
        }

        return state.Bit;
    }

    public void Reset(int wire)
    {
        if (Measure(wire))
        {
            Log.Add(new(StepKind.Reset, [wire]), outcome: true);
            wires[wire].Bit = false;
        }
    }

    public bool Errs(double probability, SplitMix64 random)
    {
        var happens = random.NextDouble() < probability;
        Log.Add(new(StepKind.Error, [], probability), happens);
        return happens;
    }

    /// <summary>Releases a wire if that is sure to be no fault.</summary>
    /// <param name="wire">The wire.</param>
    /// <param name="kind">What the program claims about it.</param>
    /// <param name="isNoisy">Whether an error has happened, after which any state of the wire is forgiven.</param>
    /// <param name="wasZero">Whether a wire is known to have been 0 in the whole drawn-from state.</param>
    public bool TryRelease(int wire, ReleaseKind kind, bool isNoisy, Func<int, bool> wasZero)
    {
        if (isNoisy && kind != ReleaseKind.Borrowed && Knows(wire))
        {
            Reset(wire);
        }

        var isClean = (kind, wires[wire]) switch
        {
            (ReleaseKind.Measured, (_, Knowledge.Certain)) or (ReleaseKind.Zero, (false, Knowledge.Certain)) => true,
            (ReleaseKind.Zero, (false, Knowledge.AsDrawn)) => wasZero(wire),
            _ => false,
        };
        if (isClean)
        {
            Log.Add(new(StepKind.Release, [wire], (int)kind), wires[wire].Bit);
        }

        return isClean;
    }

    private bool KnowsAll(ReadOnlySpan<int> used)
    {
        foreach (var wire in used)
        {
            if (!Knows(wire))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryAwaited(in GateCall call)
    {
        if (call is not { Controls: [], Targets: [var wire] } || drawnAfter[wire][^awaited[wire]] != call.Gate)
        {
            return false;
        }

        if (--awaited[wire] == 0)
        {
            awaited.Remove(wire);
        }

        Log.Gates.Add(call);
        return true;
    }

    private void Flip(ReadOnlySpan<int> controls, ref (bool Bit, Knowledge Knowledge) target)
    {
        var (flips, isCertain) = (true, target.Knowledge == Knowledge.Certain);
        foreach (var control in controls)
        {
            if (wires[control] is (false, Knowledge.Certain))
            {
                return;
            }

            flips &= wires[control].Bit;
            isCertain &= wires[control].Knowledge == Knowledge.Certain;
        }

        target = (target.Bit ^ flips, isCertain ? Knowledge.Certain : Knowledge.Flipped);
    }

    private void Reach(int wire)
    {
        if (wire >= wires.Length)
        {
            Array.Resize(ref wires, (2 * wire) + 1);
        }
    }
}
