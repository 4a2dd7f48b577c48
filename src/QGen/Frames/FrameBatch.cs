using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QGen.Frames;

/// <summary>The memory in which one thread runs a <see cref="FrameProgram"/>, for a batch of shots at a time.</summary>
internal sealed unsafe class FrameBatch
{
    /// <summary>
    /// The words of a row: whole vectors of any width, so that a seed gives the same shots everywhere.
    /// </summary>
    public const int Words = 16;

    public const int Shots = 64 * Words;

    private const int Alignment = 64;

    private readonly FrameProgram program;

    // It is pinned. The rows are followed by the 64 vectors in which outputs are transposed.
    private readonly byte[] memory;
    private readonly byte[] results;

    public FrameBatch(FrameProgram program)
    {
        this.program = program;
        memory = GC.AllocateArray<byte>(((program.RowCount + 64) * Words * sizeof(ulong)) + Alignment, pinned: true);
        results = new byte[(Shots * program.BytesPerShot) + sizeof(ulong)];
        new Span<ulong>(Rows, Words).Fill(ulong.MaxValue);
    }

    /// <summary>Whether the last batch released a qubit that was not 0.</summary>
    public bool HasDirtyRelease { get; private set; }

    private ulong* Rows =>
        (ulong*)(((nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(memory)) + Alignment - 1)
            & ~(nuint)(Alignment - 1));

    public static double BytesFor(FrameProgram program) =>
        (Shots / 8.0 * program.RowCount) + (Shots / 8.0 * program.OutputBits);

    /// <summary>
    /// The results of the first shots of the last batch, each in whole bytes and with its first bit lowest.
    /// </summary>
    public ReadOnlySpan<byte> Results(int shots) => results.AsSpan(0, shots * program.BytesPerShot);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ulong seed, bool hasNoise = true)
    {
        var random = new FrameRandom(new(seed));
        var (wait, bytesDone) = (random.NextExponential(), 0);
        var rows = Rows;
        HasDirtyRelease = false;
        foreach (var operation in CollectionsMarshal.AsSpan(program.Operations))
        {
            var operands = CollectionsMarshal.AsSpan(program.Operands).Slice(operation.Start, operation.Count);
            switch (operation.Kind)
            {
                case FrameOperationKind.Xor:
                    Xor(rows, operands);
                    break;
                case FrameOperationKind.Noise when hasNoise:
                    operation.Errors!.Strike(rows, operands, ref random, ref wait);
                    break;
                case FrameOperationKind.Randomize when program.HasCoins:
                    Randomize(rows, operands, ref random);
                    break;
                case FrameOperationKind.Clear or FrameOperationKind.Randomize:
                    foreach (var row in operands)
                    {
                        Unsafe.InitBlock(rows + (row * Words), 0, Words * sizeof(ulong));
                    }

                    break;
                case FrameOperationKind.Output:
                    Output(rows, operands, bytesDone);
                    bytesDone += sizeof(ulong);
                    break;
                case FrameOperationKind.And:
                    And(rows, operands);
                    break;
                case FrameOperationKind.ExpectZero:
                    foreach (var row in operands)
                    {
                        HasDirtyRelease |= new Span<ulong>(rows + (row * Words), Words).ContainsAnyExcept(0UL);
                    }

                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Xor(ulong* rows, ReadOnlySpan<int> pairs)
    {
        for (var i = 0; i < pairs.Length - 1; i += 2)
        {
            var target = (Vector<ulong>*)(rows + (pairs[i] * Words));
            var source = (Vector<ulong>*)(rows + (pairs[i + 1] * Words));
            for (var j = 0; j < Words / Vector<ulong>.Count; j++)
            {
                target[j] ^= source[j];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void And(ulong* rows, ReadOnlySpan<int> triples)
    {
        for (var i = 0; i < triples.Length; i += 3)
        {
            for (var j = 0; j < Words; j++)
            {
                rows[(triples[i] * Words) + j] =
                    rows[(triples[i + 1] * Words) + j] & rows[(triples[i + 2] * Words) + j];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Randomize(ulong* rows, ReadOnlySpan<int> operands, ref FrameRandom source)
    {
        var random = source;
        foreach (var row in operands)
        {
            for (var j = 0; j < Words; j++)
            {
                rows[(row * Words) + j] = random.Next();
            }
        }

        source = random;
    }

    // Transposes the square of 64 by 64 bits in each lane, by exchanging ever smaller blocks.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(Vector<ulong>* square)
    {
        var low = 0x00000000FFFFFFFFUL;
        for (var size = 32; size > 0; size >>= 1, low ^= low << size)
        {
            var mask = new Vector<ulong>(low);
            for (var i = 0; i < 64; i = (i + size + 1) & ~size)
            {
                var (upper, lower) = (square[i], square[i + size]);
                var difference = ((upper >>> size) ^ lower) & mask;
                (square[i], square[i + size]) = (upper ^ (difference << size), lower ^ difference);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Output(ulong* rows, ReadOnlySpan<int> operands, int offset)
    {
        var square = (Vector<ulong>*)(rows + (program.RowCount * Words));
        nint stride = program.BytesPerShot;

        // The last word of a shot may reach into the next shot, whose bytes stay.
        var kept = stride - offset >= sizeof(ulong) ? 0 : ulong.MaxValue << (8 * (int)(stride - offset));
        fixed (byte* first = &results[offset])
        {
            var next = first;
            for (var word = 0; word < Words; word += Vector<ulong>.Count)
            {
                for (var i = 0; i < 64; i++)
                {
                    square[i] = i < operands.Length ? *(Vector<ulong>*)(rows + (operands[i] * Words) + word) : default;
                }

                Transpose(square);
                for (var lane = 0; lane < Vector<ulong>.Count; lane++)
                {
                    for (var i = 0; i < 64; i++, next += stride)
                    {
                        var bits = ((ulong*)(square + i))[lane];
                        Unsafe.WriteUnaligned(
                            next, kept == 0 ? bits : bits | (Unsafe.ReadUnaligned<ulong>(next) & kept));
                    }
                }
            }
        }
    }
}
