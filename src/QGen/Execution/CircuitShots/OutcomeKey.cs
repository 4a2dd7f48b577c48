using QGen.Circuits;

namespace QGen.Execution.CircuitShots;

/// <summary>The text of a circuit's bits, of which some are known and the others are the values of wires.</summary>
internal sealed class OutcomeKey
{
    private readonly char[] text;
    private readonly List<(int Position, int Index)> open = [];

    public OutcomeKey(IReadOnlyList<CircuitRegister> registers, BitState[] bits)
    {
        Wires = [.. bits.Select(bit => bit.Source).OfType<int>().Distinct().Order()];
        text = new char[bits.Length + Math.Max(0, registers.Count - 1)];
        Array.Fill(text, ' ');
        var (bit, position) = (0, text.Length - 1);
        foreach (var register in registers)
        {
            for (var i = 0; i < register.Length; i++, bit++, position--)
            {
                text[position] = bits[bit].Value ? '1' : '0';
                if (bits[bit].Source is { } wire)
                {
                    open.Add((position, Array.BinarySearch(Wires, wire)));
                }

                if (bits[bit].Readout != default)
                {
                    Readouts.Add((position, bits[bit].Readout));
                }
            }

            position--;
        }
    }

    public int[] Wires { get; }

    /// <summary>The places in the text that a readout error may still change.</summary>
    public List<(int Position, ReadoutError Error)> Readouts { get; } = [];

    /// <summary>The probability that a true digit is reported as the other one.</summary>
    public static double ChanceOfFlip(char digit, ReadoutError error) =>
        digit == '1' ? error.OneToZero : error.ZeroToOne;

    public static char Flipped(char digit) => digit == '1' ? '0' : '1';

    /// <summary>The key where bit i of <paramref name="basisState"/> is the i-th of <see cref="Wires"/>.</summary>
    public string For(ReadOnlySpan<ulong> basisState)
    {
        foreach (var (position, index) in open)
        {
            text[position] = ((basisState[index / 64] >> index) & 1) == 0 ? '0' : '1';
        }

        return new(text);
    }
}
