using static QGen.Oracles.Netlist;

namespace QGen.Oracles;

/// <summary>The gates behind one literal, to be run on every value of their free gates, 64 values at a time.</summary>
internal sealed class Cone
{
    private const int LaneBits = 6;

    private static readonly ulong[] Lanes =
    [
        0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0,
        0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000,
    ];

    private readonly ulong[] values;

    public Cone(Netlist netlist, int literal)
    {
        Gates = netlist.GatesBehind(literal);
        Free = [.. Enumerable.Range(0, Gates.Length).Where(i => Gates[i].Kind == GateKind.Free)];
        Goal = ((Gates.Length - 1) << 1) | (literal & 1);
        values = new ulong[Gates.Length << 1];
    }

    public Gate[] Gates { get; }

    public int[] Free { get; }

    public int Goal { get; }

    /// <summary>The number of blocks, or 2^32 if there are more.</summary>
    public long Blocks => 1L << Math.Min(Math.Max(Free.Length - LaneBits, 0), 32);

    public int AtomOf(int free) => Gates[free].Left;

    /// <summary>Bit i is the literal's value where the free gates spell the number 64 * block + i.</summary>
    public ulong Evaluate(long block)
    {
        var gates = Gates;
        for (int i = 0, place = 0; i < gates.Length; i++)
        {
            var gate = gates[i];
            var value = gate.Kind switch
            {
                GateKind.And => values[gate.Left] & values[gate.Right],
                GateKind.Xor => values[gate.Left] ^ values[gate.Right],
                GateKind.Zero => 0ul,
                _ when place < LaneBits => Lanes[place++],
                _ => (ulong)-((block >> (place++ - LaneBits)) & 1),
            };
            (values[i << 1], values[(i << 1) | 1]) = (value, ~value);
        }

        return values[Goal];
    }
}
