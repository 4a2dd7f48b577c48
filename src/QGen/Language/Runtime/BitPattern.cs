using System.Numerics;
using static System.FormattableString;

namespace QGen.Runtime;

/// <summary>Integers as the bits of a register, least significant first.</summary>
internal static class BitPattern
{
    public static byte[] BytesOf(BigInteger value, int width) => value.Sign >= 0 && value.GetBitLength() <= width
        ? value.ToByteArray(isUnsigned: true)
        : throw new ArgumentOutOfRangeException(nameof(value), Invariant($"A register of {width} qubits holds 0 to 2^{width} - 1, not {value}."));

    public static bool IsSet(byte[] bytes, int bit) => bit >> 3 < bytes.Length && (bytes[bit >> 3] & (1 << (bit & 7))) != 0;

    public static bool[] BitsOf(BigInteger value, int width)
    {
        var bytes = BytesOf(value, width);
        var bits = new bool[width];
        for (var i = 0; i < width; i++)
        {
            bits[i] = IsSet(bytes, i);
        }

        return bits;
    }
}
