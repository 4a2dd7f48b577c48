using System.Numerics;
using System.Runtime.CompilerServices;

namespace QGen.Engines.Sparse;

/// <summary>
/// Distinct basis states with their amplitudes, a row each. The bits are stored by wire, so that a permutation gate is a
/// bitwise operation on whole columns. Every bit past the last row is 0, and a wire without a column is 0 in all rows.
/// </summary>
/// <param name="memory">What it claims its memory from, or null if it stays small.</param>
internal sealed class BasisTable(MemoryBudget? memory)
{
    /// <summary>A column is a whole number of 512-bit vectors.</summary>
    public const int VectorWords = 8;

    private const int SmallCapacity = 1 << 16;

    private ulong[]?[] columns = new ulong[]?[8];
    private Complex[] amplitudes = new Complex[4];
    private ulong[] selection = [];
    private long claimedRows = 1;

    public int Count { get; private set; }

    public int Words => BitColumns.WordsFor(Count);

    public Span<Complex> Amplitudes => amplitudes.AsSpan(0, Count);

    /// <summary>The columns by wire. Wires past the end have none.</summary>
    public ReadOnlySpan<ulong[]?> Columns => columns;

    /// <summary>A column that is 1 in every row.</summary>
    public ulong[] Ones { get; private set; } = new ulong[VectorWords];

    /// <summary>How many wires have a column.</summary>
    public int ColumnCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Weight(Complex amplitude) =>
        (amplitude.Real * amplitude.Real) + (amplitude.Imaginary * amplitude.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong[]? Find(int wire) => (uint)wire < (uint)columns.Length ? columns[wire] : null;

    /// <summary>A wire's column, which stays valid until rows are added or removed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong[] Column(int wire) => Find(wire) ?? AddColumn(wire);

    public bool IsZero(int wire) => Find(wire) is not { } column || !column.AsSpan(0, Words).ContainsAnyExcept(0UL);

    public bool IsConstant(int wire) => IsZero(wire) || columns[wire].AsSpan(0, Words).SequenceEqual(Ones.AsSpan(0, Words));

    /// <summary>The rows in which all these wires are 1. The mask is the caller's until the next selection.</summary>
    public RowMask Select(scoped ReadOnlySpan<int> wires)
    {
        if (selection.Length < Words)
        {
            selection = new ulong[Ones.Length];
        }

        var mask = new RowMask(this, selection.AsSpan(0, Words));
        Ones.AsSpan(0, Words).CopyTo(mask.Bits);
        foreach (var wire in wires)
        {
            mask.Narrow(wire, true);
        }

        return mask;
    }

    public void Exchange(int first, int second)
    {
        Reach(Math.Max(first, second));
        (columns[first], columns[second]) = (columns[second], columns[first]);
    }

    /// <summary>Adds a row in which every wire is 0.</summary>
    public int Add(Complex amplitude)
    {
        Reserve(Count + 1L);
        amplitudes[Count] = amplitude;
        Ones[Count >> 6] |= 1UL << Count;
        return Count++;
    }

    /// <summary>Appends a copy of the bits of each masked row. The caller sets their amplitudes, and makes them distinct.</summary>
    public void Duplicate(ReadOnlySpan<ulong> mask)
    {
        var added = BitColumns.CountOnes(mask);
        Reserve((long)Count + added);
        foreach (var column in added == 0 ? [] : columns)
        {
            if (column is not null)
            {
                BitColumns.Pack(column, mask, column, Count);
            }
        }

        BitColumns.Invert(Ones, Count, Count + added);
        Count += added;
    }

    /// <summary>Removes all rows but the masked ones.</summary>
    public void Keep(ReadOnlySpan<ulong> mask)
    {
        var (words, before) = (Words, Count);
        if (BitColumns.CountOnes(mask) == before)
        {
            return;
        }

        Count = CopyAmplitudes(mask, amplitudes);
        foreach (var column in columns)
        {
            if (column is not null)
            {
                BitColumns.Pack(column, mask, column, 0);
                column.AsSpan(Words..words).Clear();
            }
        }

        BitColumns.Invert(Ones, Count, before);
        if (amplitudes.Length > SmallCapacity && Count < amplitudes.Length / 16)
        {
            Resize(2 * Math.Max(Count, 2));
            Claim(Count, ColumnCount);
        }
    }

    /// <summary>A new table of the masked rows.</summary>
    public BasisTable Copy(ReadOnlySpan<ulong> mask)
    {
        var copy = new BasisTable(memory: null);
        copy.Reserve(BitColumns.CountOnes(mask));
        copy.Count = CopyAmplitudes(mask, copy.amplitudes);
        BitColumns.Invert(copy.Ones, 0, copy.Count);
        for (var wire = 0; wire < columns.Length; wire++)
        {
            if (!IsZero(wire))
            {
                BitColumns.Pack(columns[wire], mask, copy.Column(wire), 0);
            }
        }

        return copy;
    }

    public void Reserve(long rows)
    {
        if (rows > claimedRows)
        {
            Claim(rows, ColumnCount);
        }

        if (rows > amplitudes.Length)
        {
            Resize((int)Math.Min(rows < SmallCapacity ? 2 * rows : rows + (rows / 8), SparseMemory.MaxRows));
        }
    }

    private void Claim(long rows, int columnCount)
    {
        if (memory is not null)
        {
            memory.Resident = (long)Count * (16 + (ColumnCount / 8));
            SparseMemory.Claim(memory, rows, columnCount);
        }

        claimedRows = rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CopyAmplitudes(ReadOnlySpan<ulong> mask, Complex[] destination)
    {
        var count = 0;
        foreach (var row in new SetBits(mask))
        {
            destination[count++] = amplitudes[row];
        }

        return count;
    }

    private void Resize(int capacity)
    {
        var oldCapacity = amplitudes.Length;
        Array.Resize(ref amplitudes, capacity);
        var words = (BitColumns.WordsFor(capacity) + VectorWords - 1) & -VectorWords;
        if (words == Ones.Length)
        {
            return;
        }

        foreach (ref var column in columns.AsSpan())
        {
            column = column is null ? null : Resized(column, words);
        }

        Ones = Resized(Ones, words);
        SparseMemory.GiveBack(oldCapacity);
    }

    private static ulong[] Resized(ulong[] column, int words)
    {
        Array.Resize(ref column, words);
        return column;
    }

    private ulong[] AddColumn(int wire)
    {
        Claim(claimedRows, ColumnCount + 1);
        Reach(wire);
        ColumnCount++;
        return columns[wire] = new ulong[Ones.Length];
    }

    private void Reach(int wire)
    {
        if (wire >= columns.Length)
        {
            Array.Resize(ref columns, wire + (wire / 4) + 8);
        }
    }
}
