using System.Numerics;
using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>Reads and writes arrays and dictionaries at places that may depend on the inputs.</summary>
internal sealed class Tables(Flow flow, WordArithmetic arithmetic, ValueLogic values, Hazards hazards, Budget budget)
{
    public Table New(Value[] items, int[]? lengths = null, bool isConstant = false)
    {
        budget.Touch(items.Length);
        return new(flow.NewSlot(new Composite(items), isConstant), lengths ?? [items.Length]);
    }

    public ArraySegment<Value> Contents(Table table) =>
        new(((Composite)flow.Current[table.Contents]!).Items, table.Offset, table.Count);

    public Value At(Table table, int position) => Contents(table).Array[table.Offset + position];

    /// <summary>A part of a table. That of a span shares its elements, and any other is a copy.</summary>
    public Table Slice(Table table, Word start, Word end, bool isView, IOperation place)
    {
        if (start.Constant is not { } first || end.Constant is not { } last)
        {
            throw OracleRefusal.Unsupported(place, "this slice depends on the inputs. Add the offset to each index");
        }

        var part = first >= 0 && first <= last && last <= table.Count
            ? new Table(table.Contents, [(int)(last - first)], table.Offset + (int)first)
            : throw hazards.ExcludeAll(place, "this slice is outside its collection", "Test its ends first");
        return isView ? part : New([.. Contents(part)]);
    }

    public void RequireInside(Table table, Word[] indices, IOperation place)
    {
        foreach (var (index, length) in indices.Zip(table.Lengths, (index, length) => (index, length)))
        {
            var fault = FormattableString.Invariant($"this index is outside the {length} elements");
            hazards.Exclude(
                length == 0 ? Bit.True : arithmetic.IsOutside(index, 0, length - 1),
                place,
                fault,
                "Test the index first");
        }
    }

    /// <summary>The element at indices that are inside the table for every input that uses it.</summary>
    public Value Read(Table table, Word[] indices)
    {
        var (bits, positions) = Candidates(table, indices);
        var any = positions.Find(position => position >= 0);
        return values.Pick(bits, [.. positions.Select(position => At(table, position < 0 ? any : position))]);
    }

    public Value Write(Table table, Word[] indices, Value value, IOperation place)
    {
        var (bits, positions) = Candidates(table, indices);
        Value[] items = [.. Contents(table).Array];

        // A copy of an element is far quicker than a read of it.
        budget.Touch(positions.Count + (items.Length / 64));
        var chosen = Word.Unsigned(bits);
        for (var i = 0; i < positions.Count; i++)
        {
            if (positions[i] is >= 0 and var position)
            {
                ref var item = ref items[table.Offset + position];
                item = values.Choose(arithmetic.Equal(chosen, Word.Of(i)), value, item);
            }
        }

        flow.Write(table.Contents, new Composite(items), place);
        return value;
    }

    public Value Read(Value map, Value key, IOperation place)
    {
        var (isFound, item) = Find(map, key, fallback: null, place);
        hazards.Exclude(!isFound, place, "this key is not in the dictionary", "Use TryGetValue or GetValueOrDefault");
        return item!;
    }

    /// <summary>Looks a key up. With no fallback, the item means nothing where the key is missing.</summary>
    public (Bit IsFound, Value? Item) Find(Value map, Value key, Value? fallback, IOperation place)
    {
        var entries = (map as Map)?.Entries
            ?? throw OracleRefusal.Unsupported(
                place, "this dictionary may be null, or depends on the inputs. Name one dictionary");
        var (found, result) = (Word.Of(0), fallback);
        foreach (var entry in entries)
        {
            // The keys differ, so at most one matches.
            var matches = values.Equal(key, entry.Key, place);
            found = arithmetic.Xor(found, Word.Unsigned(matches)).Whole;
            result = result is null ? entry.Item : values.Choose(matches, entry.Item, result);
        }

        return (found[0], result);
    }

    // The bits of the indices that vary, and the position for each value of those bits, or -1 where it cannot occur.
    private (Bit[] Bits, List<int> Positions) Candidates(Table table, Word[] indices)
    {
        List<Bit> bits = [];
        List<int> positions = [0];
        var stride = 1;
        for (var dimension = indices.Length - 1; dimension >= 0; stride *= table.Lengths[dimension--])
        {
            var last = table.Lengths[dimension] - 1;
            var index = indices[dimension].Within(0, last);
            var (least, most) = ((int)BigInteger.Max(index.Range.Min, 0), (int)BigInteger.Min(index.Range.Max, last));
            List<int> offsets = [0];
            for (var i = 0; most >> i > 0; i++)
            {
                var set = offsets.ConvertAll(offset => offset | (1 << i));
                offsets = index[i].Constant switch { true => set, false => offsets, null => [.. offsets, .. set] };
                bits.AddRange(index[i].Constant is null ? [index[i]] : []);
            }

            budget.Touch((long)offsets.Count * positions.Count);
            positions = [.. from offset in offsets
                            from inner in positions
                            select inner < 0 || offset < least || offset > most ? -1 : inner + (offset * stride)];
        }

        var count = positions.FindLastIndex(position => position >= 0) + 1;
        return count > 0 ? ([.. bits], positions.GetRange(0, count)) : throw new DeadPath();
    }
}
