using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>Enumerates collections and queries, whose elements may each be there for some inputs only.</summary>
internal sealed class Sequences(Interpreter run)
{
    public static bool IsOrdered(Value source) => source switch
    {
        Query query => query.IsOrdered,
        Either { First: not Either, Second: not Either } either => IsOrdered(either.First) && IsOrdered(either.Second),
        _ => source is Table or Growing { IsSet: false },
    };

    public IEnumerable<Element> Elements(Value source, IOperation place)
    {
        using (run.Budget.Descend(place))
        {
            return source switch
            {
                Table table =>
                    Enumerable.Range(0, table.Count).Select(i => Counted(new(Bit.True, run.Tables.At(table, i)))),
                Query query => Pulled(query, place).Select(Counted),
                Growing growing => Added(growing, place).Select(Counted),
                Either either => Only(either.IsFirst, either.First).Concat(Only(!either.IsFirst, either.Second)),
                _ => throw OracleRefusal.Unsupported(
                    place, "this is a dictionary, or may be null, so it cannot be enumerated. Use an array"),
            };
        }

        IEnumerable<Element> Only(Bit condition, Value part)
        {
            run.Budget.Step(place);
            return Elements(part, place)
                .Select(element => element with { IsPresent = run.Graph.And(condition, element.IsPresent) });
        }
    }

    public IEnumerable<Element> InOrder(Value source, IOperation place) =>
        Elements(source, place) is var elements && IsOrdered(source)
            ? elements
            : throw OracleRefusal.Unsupported(
                place, "the order of these elements is not defined. Use an array, or Any, All, Count or Sum");

    /// <summary>The elements of a sequence whose length is the same for all inputs.</summary>
    public IEnumerable<Value> Items(Value source, IOperation place) => InOrder(source, place)
        .Where(element => element.IsPresent.Constant != false)
        .Select(element => element.IsPresent.Constant == true ? element.Item : throw OracleRefusal.Unsupported(
            place, "the length of this sequence depends on the inputs. Use foreach, Any, All, Count or Sum on it"));

    public Value[] Fixed(Value source, IOperation place) => [.. Items(source, place)];

    /// <summary>The table in which to look a position up. That of a list that grows is a copy.</summary>
    public Table Indexed(Value source, IOperation place) =>
        source as Table ?? run.Tables.New(Fixed(source, place), isConstant: true);

    public Growing NewGrowing(IEnumerable<Value> items, bool isSet, IOperation place)
    {
        var growing = new Growing(run.Flow.NewSlot(Composite.Nothing), isSet);
        var elements = items.Select(item => new Element(Bit.True, item));
        growing.Entries.AddRange((isSet ? Distinct(elements, place) : elements)
            .Select(element => (run.Flow.NewSlot(Word.Unsigned(element.IsPresent)), element.Item)));
        return growing;
    }

    /// <summary>Adds an item, and says whether it is new.</summary>
    public Word Add(Growing growing, Value item, IOperation place)
    {
        var isNew = Word.Unsigned(growing.IsSet ? !Contains(growing, item, place) : Bit.True);
        var isPresent = run.Flow.NewSlot(Word.Of(0));
        run.Flow.Write(growing.Owner, Composite.Nothing, place);
        run.Flow.Write(isPresent, isNew, place);
        growing.Entries.Add((isPresent, item));
        return isNew;
    }

    public Word Count(Value source, IOperation place) => (Word)run.Flow.ForEachCase(source, place, one => one switch
    {
        Table table => Word.Of(table.Count),
        Map map => Word.Of(map.Entries.Length),
        _ => run.Arithmetic.Count(Elements(one, place).Select(element => element.IsPresent)),
    });

    public Query Set(Value source, IOperation place) =>
        new([.. Distinct(Elements(source, place), place)], isOrdered: false);

    public IEnumerable<Element> Distinct(IEnumerable<Element> elements, IOperation place)
    {
        HashSet<string> constants = [];
        List<Element> all = [], varying = [];
        foreach (var element in elements)
        {
            var key = element.IsPresent.Constant == true ? ValueLogic.ConstantKey(element.Item) : null;
            if (key is null || constants.Add(key))
            {
                var isNew = (key is null ? all : varying)
                    .Select(earlier =>
                        !run.Graph.And(earlier.IsPresent, run.Values.Equal(earlier.Item, element.Item, place)));
                yield return element with { IsPresent = run.Graph.And([element.IsPresent, .. isNew]) };
                all.Add(element);
                varying.AddRange(key is null ? [element] : []);
            }
        }
    }

    /// <summary>Whether any element passes. As in C#, nothing after the first that does can throw.</summary>
    public Bit Any(Value source, IOperation place, Func<Value, Bit> test)
    {
        var found = Bit.False;
        using var elements = Elements(source, place).GetEnumerator();
        while (run.Flow.Assuming(
            !found, () => elements.MoveNext() ? Passes(elements.Current, test) : null!) is { } passes)
        {
            found = run.Graph.Or(found, passes);
        }

        return found;
    }

    public Bit Passes(Element element, Func<Value, Bit> test) =>
        run.Graph.And(element.IsPresent, run.Flow.Assuming(element.IsPresent, () => test(element.Item)) ?? Bit.False);

    public Bit Contains(Value source, Value item, IOperation place)
    {
        List<Element> elements = [.. Elements(source, place)];
        Bit Matches(Element element) => run.Graph.And(element.IsPresent, run.Values.Equal(element.Item, item, place));

        // At most one of different constants matches, and an exclusive or needs no qubit.
        return elements.TrueForAll(
            element => element.IsPresent.Constant == true && ValueLogic.ConstantKey(element.Item) is not null)
            ? Distinct(elements, place).Select(Matches).Aggregate(Bit.False, run.Graph.Xor)
            : !run.Graph.And([.. elements.Select(element => !Matches(element))]);
    }

    /// <summary>Combines the elements that are present, starting from a seed or else from the first of them.</summary>
    public Value Fold(IEnumerable<Element> elements, Value? seed, IOperation place, Func<Value, Value, Value> combine)
    {
        var (total, hasStarted) = (seed, seed is null ? Bit.False : Bit.True);
        foreach (var (isPresent, item) in elements)
        {
            var combined = run.Flow.Assuming(run.Graph.And(isPresent, hasStarted), () => combine(total!, item));
            var next = combined is null ? item : run.Values.Choose(hasStarted, combined, item);
            total = total is null ? next : run.Values.Choose(isPresent, next, total);
            hasStarted = run.Graph.Or(hasStarted, isPresent);
        }

        run.Hazards.Exclude(!hasStarted, place, "this sequence is empty", "Test it with Any first");
        return total!;
    }

    // A query pulls on the one that it was made from, and a loop can make that chain deeper than the stack.
    private IEnumerable<Element> Pulled(Query query, IOperation place)
    {
        using var elements = query.Elements.GetEnumerator();
        while (Advance())
        {
            yield return elements.Current;
        }

        bool Advance()
        {
            using var level = run.Budget.Descend(place);
            return elements.MoveNext();
        }
    }

    private IEnumerable<Element> Added(Growing growing, IOperation place)
    {
        for (int i = 0, count = growing.Entries.Count; i < count; i++)
        {
            var (isPresent, item) = growing.Entries[i];
            yield return new(((Word)run.Flow.Current[isPresent]!)[0], item);
            if (growing.Entries.Count > count)
            {
                throw OracleRefusal.Unsupported(
                    place, "this collection grows while it is enumerated. Enumerate a copy");
            }
        }
    }

    private Element Counted(Element element)
    {
        run.Budget.Touch(1);
        return element;
    }
}
