using QGen.Circuits;

namespace QGen.Execution.CircuitShots;

/// <summary>A point in the run of a circuit: the blocks that are open, from the outermost.</summary>
internal sealed class CircuitCursor
{
    private Frame[] frames;

    public CircuitCursor(Block body) => (frames, Depth) = ([new(body, Owner: null)], 1);

    private CircuitCursor(Frame[] frames) => (this.frames, Depth) = (frames, frames.Length);

    /// <summary>Orders points so that a run only ever moves on to later ones.</summary>
    public static IComparer<CircuitCursor> InTime { get; } = Comparer<CircuitCursor>.Create(Compare);

    public int Depth { get; private set; }

    public ref Frame Innermost => ref frames[Depth - 1];

    public Frame this[int depth] => frames[depth];

    public void Enter(Frame frame)
    {
        if (Depth == frames.Length)
        {
            Array.Resize(ref frames, (2 * Depth) + 2);
        }

        frames[Depth++] = frame;
    }

    public void Leave() => Depth--;

    public CircuitCursor Copy() => new(frames[..Depth]);

    private static int Compare(CircuitCursor left, CircuitCursor right)
    {
        for (var depth = 0; depth < Math.Min(left.Depth, right.Depth); depth++)
        {
            var order = (left[depth].Pass, left[depth].Next).CompareTo((right[depth].Pass, right[depth].Next));
            if (order != 0)
            {
                return order;
            }
        }

        // The deeper one is still inside the instruction that the other has finished.
        return right.Depth.CompareTo(left.Depth);
    }

    /// <summary>An open block.</summary>
    /// <param name="Block">The block.</param>
    /// <param name="Owner">The instruction that holds it.</param>
    /// <param name="Pass">The pass of a loop, or the branch of a conditional.</param>
    /// <param name="Next">The first instruction that has not begun. Between two passes it is beyond the end.</param>
    public record struct Frame(Block Block, Instruction? Owner, int Pass = 0, int Next = 0);
}
