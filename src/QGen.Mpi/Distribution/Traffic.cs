namespace QGen.Mpi.Distribution;

/// <summary>What one rank has sent.</summary>
internal sealed class Traffic
{
    public long Exchanges { get; set; }

    public long BytesSent { get; set; }
}
