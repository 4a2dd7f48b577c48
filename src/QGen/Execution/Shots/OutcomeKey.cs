namespace QGen.Execution.Shots;

/// <summary>The text of a circuit's classical bits, of which some are known and the others are the values of wires.</summary>
internal sealed class OutcomeKey
{
    private readonly char[] text;
    private readonly List<(int Position, int Index)> open = [];

    /// <param name="registers">The classical registers.</param>
    /// <param name="values">The value of each bit that is known.</param>
    /// <param name="sources">For each bit the wire that holds its value, or a negative number if it is known.</param>
    public OutcomeKey(IReadOnlyList<CircuitRegister> registers, bool[] values, int[] sources)
    {
        Wires = [.. sources.Where(wire => wire >= 0).Distinct().Order()];
        text = new char[values.Length + Math.Max(0, registers.Count - 1)];
        Array.Fill(text, ' ');
        var (bit, position) = (0, text.Length - 1);
        foreach (var register in registers)
        {
            for (var i = 0; i < register.Length; i++, bit++, position--)
            {
                text[position] = values[bit] ? '1' : '0';
                if (sources[bit] >= 0)
                {
                    open.Add((position, Array.BinarySearch(Wires, sources[bit])));
                }
            }

            position--;
        }
    }

    public int[] Wires { get; }

    /// <summary>The key where bit i of <paramref name="basisState"/> is the value of the i-th of <see cref="Wires"/>.</summary>
    public string For(ReadOnlySpan<ulong> basisState)
    {
        foreach (var (position, index) in open)
        {
            text[position] = ((basisState[index / 64] >> index) & 1) == 0 ? '0' : '1';
        }

        return new(text);
    }
}
