using System.Numerics;
using QGen.Circuits;
using QGen.Execution.Shots;
using QGen.Runtime;

namespace QGen;

/// <summary>Classical chance inside a run, which the simulator's seed fixes as it does the outcomes.</summary>
public static class RunRandom
{
    /// <summary>A uniform number in [0, 1).</summary>
    public static double NextDouble() => Source("RunRandom.NextDouble").NextDouble();

    /// <summary>A uniform integer from 0 up to, and not including, <paramref name="bound"/>.</summary>
    public static BigInteger NextInteger(BigInteger bound)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bound);
        var source = Source("RunRandom.NextInteger");

        // With 64 spare bits, the bias of the remainder is below 2^-64.
        var value = BigInteger.Zero;
        for (var bits = 0L; bits < bound.GetBitLength() + 64; bits += 64)
        {
            value = (value << 64) | source.Next();
        }

        return value % bound;
    }

    private static SplitMix64 Source(string action)
    {
        var run = QuantumRun.Require(action);
        run.RequireIrreversibleAllowed(action, qubit: null);
        return run.Backend switch
        {
            IRandomSource seeded => seeded.Random,
            IBranchingBackend => throw new QuantumException(
                $"{action} needs a simulator: a circuit or a count cannot hold a random choice. "
                + "Draw the value first, and pass it in."),
            _ => new((ulong)Random.Shared.NextInt64()),
        };
    }
}
