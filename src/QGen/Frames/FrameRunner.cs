using System.Runtime.ExceptionServices;
using QGen.Engines;

namespace QGen.Frames;

/// <summary>Runs batches of shots on several threads, and hands them over one at a time and in order.</summary>
/// <remarks>Each batch has a seed of its own, so the shots do not depend on the threads.</remarks>
/// <param name="program">What a shot does.</param>
/// <param name="shots">How many shots there are.</param>
/// <param name="seed">Fixes them.</param>
/// <param name="take">Gets each batch with its number of shots, on any of the threads.</param>
internal sealed class FrameRunner(FrameProgram program, long shots, ulong seed, Action<FrameBatch, int> take)
{
    private const double BytesForAllThreads = 1 << 30;

    private readonly object turn = new();
    private readonly SplitMix64 seeds = new(seed);
    private long started;
    private long finished;
    private ExceptionDispatchInfo? failure;

    /// <summary>Runs all shots.</summary>
    /// <param name="settings">The threads and the memory that it may use.</param>
    /// <param name="pause">Called on the calling thread between batches, with the shots so far. It may throw.</param>
    public void Run(EngineSettings settings, Action<long> pause)
    {
        var bytes = FrameBatch.BytesFor(program);
        var fitting = Math.Min(BytesForAllThreads, settings.MemoryLimit ?? long.MaxValue) / bytes;
        var wanted =
            Math.Min(Math.Min(settings.Threads, 4 * Environment.ProcessorCount), 1 + (shots / FrameBatch.Shots / 2));
        var helpers = new Thread[(int)Math.Clamp(fitting, 1, wanted) - 1];
        using var budget = new MemoryBudget(settings.MemoryLimit);
        budget.Reserve((helpers.Length + 1) * bytes, "A batch of shots");
        foreach (ref var helper in helpers.AsSpan())
        {
            (helper = new(() => Work(null)) { IsBackground = true }).Start();
        }

        Work(pause);
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();
    }

    private void Work(Action<long>? pause)
    {
        try
        {
            var batch = new FrameBatch(program);
            while (TryStart(out var first, out var count, out var batchSeed))
            {
                batch.Run(batchSeed);
                if (!AwaitTurn(first))
                {
                    return;
                }

                take(batch, count);
                lock (turn)
                {
                    finished += count;
                    Monitor.PulseAll(turn);
                }

                pause?.Invoke(first + count);
            }
        }
        catch (Exception thrown)
        {
            lock (turn)
            {
                failure ??= ExceptionDispatchInfo.Capture(thrown);
                Monitor.PulseAll(turn);
            }
        }
    }

    private bool TryStart(out long first, out int count, out ulong batchSeed)
    {
        lock (turn)
        {
            (first, count, batchSeed) = (started, (int)Math.Min(FrameBatch.Shots, shots - started), seeds.Next());
            started += count;
            return count > 0 && failure is null;
        }
    }

    private bool AwaitTurn(long first)
    {
        lock (turn)
        {
            while (finished != first && failure is null)
            {
                Monitor.Wait(turn);
            }

            return failure is null;
        }
    }
}
