using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace QGen.Frames;

/// <summary>Writes packed rows of bits as lines of 0 and 1.</summary>
internal sealed class TextRows(Stream output, int bits)
{
    private const int BytesPerWrite = 1 << 17;

    private readonly byte[] text = new byte[BytesPerWrite + bits + sizeof(ulong)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<byte> rows, int count)
    {
        var (length, width) = (0, (bits + 7) / 8);
        for (var shot = 0; shot < count; shot++)
        {
            var row = rows.Slice(shot * width, width);
            for (var i = 0; i < row.Length; i++)
            {
                // Byte k of a product keeps bit k alone, which an addition then carries to the byte's top.
                var spread = ((row[i] * 0x0101010101010101UL) & 0x8040201008040201) + 0x7F7F7F7F7F7F7F7F;
                var digits = ((spread >> 7) & 0x0101010101010101) | 0x3030303030303030;
                BinaryPrimitives.WriteUInt64LittleEndian(text.AsSpan(length + (8 * i)), digits);
            }

            text[length + bits] = (byte)'\n';
            length += bits + 1;
            if (length >= BytesPerWrite || shot == count - 1)
            {
                output.Write(text, 0, length);
                length = 0;
            }
        }
    }
}
