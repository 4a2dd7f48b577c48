using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Frames;

/// <summary>
/// A Pauli channel as flips of the rows of one site: X and Z for each qubit, and then the herald if any.
/// </summary>
/// <remarks>The time goes into the errors that happen, since the gap from each to the next is drawn at once.</remarks>
internal sealed class ErrorTable
{
    private const int MostQubitsInCode = 15;

    // Errors come as a Poisson process, at this rate for each site and shot.
    private readonly double rate;
    private readonly double meanGap;
    private readonly int qubits;

    // For a list of errors: the rows that each flips, and the share of the probability up to its end.
    private readonly int[][]? flips;
    private readonly double[] ends = [];

    /// <summary>Describes the flip of one row.</summary>
    public ErrorTable(double probability)
    {
        rate = probability < 1e-6 ? probability * (1 + (probability / 2)) : -Math.Log(1 - probability);
        (meanGap, RowsPerSite, flips) = (Math.Min(1 / rate, double.MaxValue), 1, [[0]]);
    }

    public ErrorTable(NoiseChannel channel, bool isHeralded)
        : this(channel.ErrorProbability)
    {
        (qubits, flips) = (channel.QubitCount, null);
        RowsPerSite = (2 * qubits) + (isHeralded ? 1 : 0);
        if (channel.Kind == ChannelKind.Depolarizing)
        {
            return;
        }

        var errors = Array.FindAll(channel.ToErrors().Span.ToArray(), error => error.Probability > 0);
        (flips, ends) = (new int[errors.Length][], new double[errors.Length]);
        for (var i = 0; i < errors.Length; i++)
        {
            ends[i] = (i == 0 ? 0 : ends[i - 1]) + (errors[i].Probability / channel.ErrorProbability);
            flips[i] = RowsOf(errors[i].Paulis);
        }
    }

    public int RowsPerSite { get; }

    /// <summary>Makes the errors of a batch.</summary>
    /// <param name="words">The rows.</param>
    /// <param name="operands">The row of the shots that may be struck, and then those of each site.</param>
    /// <param name="source">The generator.</param>
    /// <param name="wait">An exponential number: how much of the process is left before the next error.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Strike(ulong* words, ReadOnlySpan<int> operands, ref FrameRandom source, ref double wait)
    {
        var (random, left, width) = (source, wait, RowsPerSite);
        var (trials, codes) = ((long)((operands.Length - 1) / width) * FrameBatch.Shots, (1UL << (2 * qubits)) - 1);
        for (var trial = 0L; trial < trials; trial++)
        {
            var gap = left * meanGap;
            if (gap >= trials - trial)
            {
                left = Math.Max(0, left - ((trials - trial) * rate));
                break;
            }

            trial += double.ConvertToIntegerNative<long>(gap);
            left = random.NextExponential();
            var column = words + ((ulong)trial / 64 % FrameBatch.Words);
            var shot = (1UL << (int)trial) & column[operands[0] * FrameBatch.Words];
            var site = operands.Slice(1 + ((int)((ulong)trial / FrameBatch.Shots) * width), width);
            if (flips is not null)
            {
                foreach (var row in flips.Length == 1 ? flips[0] : flips[IndexOf(random.NextUniform())])
                {
                    column[site[row] * FrameBatch.Words] ^= shot;
                }
            }
            else if (qubits <= MostQubitsInCode)
            {
                // The bit above the Paulis is the herald's.
                var code = 1 + Math.BigMul(random.Next(), codes, out _) + (codes + 1);
                foreach (var row in site)
                {
                    column[row * FrameBatch.Words] ^= shot & (0 - (code & 1));
                    code >>= 1;
                }
            }
            else
            {
                random = DepolarizeMany(column, site, shot, random);
            }
        }

        (source, wait) = (random, left);
    }

    private int IndexOf(double uniform)
    {
        var (low, high) = (0, ends.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = uniform < ends[middle] ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private int[] RowsOf(ValueList<Pauli> paulis)
    {
        List<int> rows = [];
        for (var row = 0; row < RowsPerSite; row++)
        {
            if (row == 2 * qubits || paulis[row / 2] == Pauli.Y
                || paulis[row / 2] == (row % 2 == 0 ? Pauli.X : Pauli.Z))
            {
                rows.Add(row);
            }
        }

        return [.. rows];
    }

    private unsafe FrameRandom DepolarizeMany(ulong* column, ReadOnlySpan<int> site, ulong shot, FrameRandom random)
    {
        for (var isIdentity = true; isIdentity;)
        {
            foreach (var row in site[..(2 * qubits)])
            {
                var isFlipped = (long)random.Next() < 0;
                column[row * FrameBatch.Words] ^= isFlipped ? shot : 0;
                isIdentity &= !isFlipped;
            }
        }

        column[site[^1] * FrameBatch.Words] ^= site.Length % 2 == 1 ? shot : 0;
        return random;
    }
}
