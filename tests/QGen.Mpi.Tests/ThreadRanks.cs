using System.Runtime.InteropServices;
using QGen.Mpi.Communication;

namespace QGen.Mpi.Tests;

/// <summary>Ranks that are threads of this process, so that the engine's logic is tested where there is no MPI.</summary>
internal sealed class ThreadRanks(int rank, byte[][] posted, Barrier barrier) : IRanks
{
    public int Rank => rank;

    public int Count => posted.Length;

    /// <summary>Runs the program on each rank, and gives each one's value.</summary>
    public static T[] Run<T>(int count, Func<Lockstep, T> program)
    {
        var posted = new byte[count][];
        using var barrier = new Barrier(count);
        Task<T>[] ranks =
        [
            .. Enumerable.Range(0, count).Select(rank =>
                Task.Factory.StartNew(() => program(new(new ThreadRanks(rank, posted, barrier))), TaskCreationOptions.LongRunning)),
        ];
        return Task.WhenAll(ranks).GetAwaiter().GetResult();
    }

    public void AllGather(ReadOnlySpan<byte> mine, Span<byte> all) => Post(mine).SelectMany(bytes => bytes).ToArray().CopyTo(all);

    public void Broadcast(Span<byte> bytes, int root) => Post(bytes)[root].CopyTo(bytes);

    public void Trade(ReadOnlySpan<byte> sent, Span<byte> received, int partner) => Post(sent)[partner].CopyTo(received);

    public void Or(Span<ulong> words)
    {
        var mine = MemoryMarshal.AsBytes(words);
        foreach (var other in Post(mine))
        {
            for (var i = 0; i < mine.Length; i++)
            {
                mine[i] |= other[i];
            }
        }
    }

    public void Abort(string message) => Assert.Fail(message);

    private byte[][] Post(ReadOnlySpan<byte> bytes)
    {
        posted[rank] = bytes.ToArray();
        Wait();
        byte[][] all = [.. posted];
        Wait();
        Assert.All(all, other => Assert.Equal(all[rank].Length, other.Length));
        return all;
    }

    private void Wait() => Assert.True(barrier.SignalAndWait(TimeSpan.FromMinutes(2)), "A rank never came.");
}
