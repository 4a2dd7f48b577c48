using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static QGen.Frames.FrameOperationKind;

namespace QGen.Frames;

/// <summary>
/// Writes a <see cref="FrameProgram"/> on as many rows as are asked for, and then lets them share memory.
/// </summary>
internal sealed class FrameProgramBuilder
{
    // Rows are handed on only between operations, so a long one would keep too many.
    private const int MostOperands = 1 << 12;

    private readonly List<FrameOperation> operations = [];
    private readonly List<int> operands = [];
    private readonly List<bool> startsRandom = [false];
    private readonly List<int> outputs = [];
    private FrameOperation open = new(Xor, 0, 0, null);
    private int outputBits;

    /// <summary>Gives a row that starts as 0, or as fair coins.</summary>
    public int NewRow(bool isRandom = false)
    {
        startsRandom.Add(isRandom);
        return startsRandom.Count - 1;
    }

    /// <summary>Gives a new row that is the sum of two.</summary>
    public int Sum(int first, int second)
    {
        var sum = NewRow();
        Add(Xor, [sum, first, sum, second]);
        return sum;
    }

    public void Add(FrameOperationKind kind, ReadOnlySpan<int> rows)
    {
        if (open.Kind != kind || operands.Count - open.Start >= MostOperands)
        {
            Open(kind);
        }

        operands.AddRange(rows);
    }

    /// <summary>Lets errors strike some rows, in the shots that a mask selects.</summary>
    public void AddNoise(ErrorTable errors, int mask, ReadOnlySpan<int> rows)
    {
        if (open.Errors != errors || operands[open.Start] != mask || operands.Count - open.Start >= MostOperands)
        {
            Open(FrameOperationKind.Noise, errors);
            operands.Add(mask);
        }

        operands.AddRange(rows);
    }

    /// <summary>Appends a row, which must not change afterwards, to the results.</summary>
    public void AddOutput(int row)
    {
        outputs.Add(row);
        outputBits++;
        if (outputs.Count == 64)
        {
            FlushOutputs();
        }
    }

    public FrameProgram Build()
    {
        FlushOutputs();
        Open(Xor);
        return new Packing(this).Run();
    }

    private void FlushOutputs()
    {
        Open(Output);
        operands.AddRange(outputs);
        outputs.Clear();
    }

    private void Open(FrameOperationKind kind, ErrorTable? errors = null)
    {
        if (operands.Count > open.Start)
        {
            operations.Add(open with { Count = operands.Count - open.Start });
        }

        open = new(kind, operands.Count, 0, errors);
    }

    // Gives each row a place from its first use to its last, and fills the place when the row gets it.
    private sealed class Packing(FrameProgramBuilder source)
    {
        private readonly List<FrameOperation> operations = new(source.operations.Count + source.startsRandom.Count);
        private readonly List<int> operands = new(source.operands.Count + source.startsRandom.Count);
        private readonly int[] places = new int[source.startsRandom.Count];
        private readonly Stack<int> free = new();
        private int rowCount = 1;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public FrameProgram Run()
        {
            var all = CollectionsMarshal.AsSpan(source.operands);
            var lastUses = new int[places.Length];
            for (var i = 0; i < all.Length; i++)
            {
                lastUses[all[i]] = i;
            }

            foreach (var operation in CollectionsMarshal.AsSpan(source.operations))
            {
                var rows = all.Slice(operation.Start, operation.Count);
                PlaceNew(rows, isRandom: false);
                PlaceNew(rows, isRandom: true);
                operations.Add(operation with { Start = operands.Count });
                for (var i = 0; i < rows.Length; i++)
                {
                    operands.Add(places[rows[i]]);
                    if (lastUses[rows[i]] == operation.Start + i && rows[i] != FrameProgram.Ones)
                    {
                        free.Push(places[rows[i]]);
                    }
                }
            }

            return new(operations, operands, rowCount, source.outputBits);
        }

        private void PlaceNew(ReadOnlySpan<int> rows, bool isRandom)
        {
            var start = operands.Count;
            foreach (var row in rows)
            {
                if (places[row] == 0 && row != FrameProgram.Ones && source.startsRandom[row] == isRandom)
                {
                    operands.Add(places[row] = free.TryPop(out var place) ? place : rowCount++);
                }
            }

            if (operands.Count > start)
            {
                operations.Add(new(isRandom ? Randomize : Clear, start, operands.Count - start, null));
            }
        }
    }
}
