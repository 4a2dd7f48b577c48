using System.Diagnostics;
using static QGen.Mpi.Communication.MpiLibrary;

namespace QGen.Mpi.Communication;

/// <summary>The ranks of MPI's world communicator, whose default error handler ends the job on a failed call.</summary>
internal sealed unsafe class MpiRanks : IRanks
{
    private static readonly TimeSpan BusyWait = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan TimeToForwardOutput = TimeSpan.FromMilliseconds(300);

    private readonly MpiLibrary mpi;

    public MpiRanks(MpiLibrary mpi)
    {
        this.mpi = mpi;
        int threadSupport, rank, count;
        Check(mpi.InitThread(0, 0, ThreadSerialized, &threadSupport));
        Check(mpi.CommRank(World, &rank));
        Check(mpi.CommSize(World, &count));
        (Rank, Count) = (rank, count);
    }

    public int Rank { get; }

    public int Count { get; }

    public void AllGather(ReadOnlySpan<byte> mine, Span<byte> all)
    {
        fixed (byte* sent = mine, received = all)
        {
            int request;
            Check(mpi.Iallgather(sent, mine.Length, MpiLibrary.Byte, received, mine.Length, MpiLibrary.Byte, World, &request));
            Wait(&request);
        }
    }

    public void Broadcast(Span<byte> bytes, int root)
    {
        fixed (byte* buffer = bytes)
        {
            int request;
            Check(mpi.Ibcast(buffer, bytes.Length, MpiLibrary.Byte, root, World, &request));
            Wait(&request);
        }
    }

    public void Or(Span<ulong> words)
    {
        fixed (ulong* buffer = words)
        {
            int request;
            Check(mpi.Iallreduce(InPlace, buffer, words.Length, MpiLibrary.UInt64, BitwiseOr, World, &request));
            Wait(&request);
        }
    }

    public void Trade(ReadOnlySpan<byte> sent, Span<byte> received, int partner)
    {
        fixed (byte* outgoing = sent, incoming = received)
        {
            int receiving, sending;
            Check(mpi.Irecv(incoming, received.Length, MpiLibrary.Byte, partner, 0, World, &receiving));
            Check(mpi.Isend(outgoing, sent.Length, MpiLibrary.Byte, partner, 0, World, &sending));
            Wait(&receiving);
            Wait(&sending);
        }
    }

    public void Abort(string message)
    {
        Console.Error.WriteLine(FormattableString.Invariant($"Rank {Rank} ends the MPI job. {message}"));
        Thread.Sleep(TimeToForwardOutput);
        Check(mpi.Abort(World, 1));
    }

    public void Finish() => Check(mpi.Finish());

    private static void Check(int code)
    {
        if (code != 0)
        {
            throw new QuantumException(FormattableString.Invariant($"An MPI call failed with the code {code}."));
        }
    }

    // MPI's own waits spin, which starves the awaited rank when there are more ranks than cores.
    private void Wait(int* request)
    {
        var start = Stopwatch.GetTimestamp();
        while (true)
        {
            int isDone;
            Check(mpi.Test(request, &isDone, IgnoreStatus));
            if (isDone != 0)
            {
                return;
            }

            Thread.Sleep(Stopwatch.GetElapsedTime(start) < BusyWait ? 0 : 1);
        }
    }
}
