namespace QGen.Cli;

/// <summary>Reads another stream whole, after a look at its start.</summary>
internal sealed class PeekedStream : ReadOnlyStream
{
    // Enough for the comment in which Stim draws a large code.
    private const int PeekedBytes = 1 << 20;

    private readonly Stream source;
    private readonly MemoryStream peeked;

    public PeekedStream(Stream source)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(PeekedBytes);
        this.source = source;
        peeked = new(bytes, 0, source.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
    }

    public bool IsEmpty => peeked.Length == 0;

    /// <summary>Its start as text.</summary>
    public string Start => new StreamReader(new MemoryStream(peeked.ToArray())).ReadToEnd();

    // A terminal would wait for a second end of input.
    public override int Read(byte[] buffer, int offset, int count) =>
        peeked.Position < peeked.Length || peeked.Length < PeekedBytes
            ? peeked.Read(buffer, offset, count)
            : source.Read(buffer, offset, count);
}
