using System.Text;

namespace QGen.Qasm.Reading;

/// <summary>The decoded text of one file.</summary>
/// <param name="name">What errors call it.</param>
/// <param name="text">Bytes that could not be decoded are U+FFFD, which the lexer accepts in comments only.</param>
/// <param name="folder">Where its includes are looked for; null if it may not read files.</param>
internal sealed class Source(string name, string text, string? folder)
{
    public string Name => name;

    public string Text => text;

    public string? Folder => folder;

    /// <summary>Null unless the text came from a file.</summary>
    public string? FullPath { get; private init; }

    public static Source FromFile(string path, int maxBytes)
    {
        if (Directory.Exists(path))
        {
            throw new IOException($"'{path}' is a folder, not a file.");
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var text = Decode(stream, path, maxBytes);
        return new(path, text, Path.GetDirectoryName(path)) { FullPath = Path.GetFullPath(path) };
    }

    public static string Decode(Stream stream, string name, int maxBytes)
    {
        var expected = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        using var bytes = new MemoryStream(expected <= maxBytes ? (int)expected : throw TooLarge(name));
        var chunk = new byte[1 << 16];
        for (int count; (count = stream.Read(chunk)) > 0;)
        {
            bytes.Write(chunk, 0, bytes.Length + count <= maxBytes ? count : throw TooLarge(name));
        }

        var content = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
        var encoding = EncodingOf(content);
        return encoding.GetString(
            content.StartsWith(encoding.Preamble) ? content[encoding.Preamble.Length..] : content);
    }

    public static QasmException TooLarge(string name) => new Place(new(name, "", null), 0).Error(
        $"The input, with what it includes, is larger than the limit of {Limits.Bytes >> 20} MiB.");

    private static Encoding EncodingOf(ReadOnlySpan<byte> content) => content switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,

        // A program starts with an ASCII character, which in UTF-16 has one zero byte.
        [not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };
}
