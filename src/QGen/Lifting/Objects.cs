using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Lifting;

/// <summary>The objects of lifted code: a code for each, and the terms inside its own arrays and tuples.</summary>
internal sealed class Objects(Lifter lifter)
{
    private const int MaxOwnedLength = 1 << 12;

    private static readonly Conduct Selection = new(Acts: true, Keeps: false, IsDoubted: false);

    private readonly List<object?> byCode = [null];
    private readonly Dictionary<object, int> codes = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Array, OwnedArray> owned = [];
    private readonly HashSet<Cell> elements = [];

    // For each array that was handed over for good, the number of its first variable.
    private readonly List<int> escapes = [];

    public ClassicalValue CodeOf(object? value)
    {
        var code = 0;
        if (value is not null && !codes.TryGetValue(value, out code))
        {
            codes[value] = code = byCode.Count;
            byCode.Add(value);
        }

        return new(new BigInteger(code));
    }

    /// <summary>The object, whose elements need not be up to date.</summary>
    public object? ShapeOf(Term term) => byCode[(int)lifter.Settle(term).AsInteger];

    /// <summary>The object as plain C# is to see it.</summary>
    public object? Reveal(ClassicalValue code)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var value = byCode[(int)code.AsInteger];
        if (value is not Array array || !owned.TryGetValue(array, out var shadow))
        {
            return value is LiftedTuple tuple ? tuple.Build() : value;
        }

        lifter.Exploration?.Expect([.. shadow.Cells.Select(cell => cell.Held!).Where(
            held => held is not Computed { Outcome: not null, Sort.IsResult: true })]);
        for (var i = 0; i < shadow.Cells.Length; i++)
        {
            array.SetValue(lifter.ValueOf(Lifter.Read(shadow.Cells[i])), IndicesOf(array, i));
        }

        if (lifter.Exploration is not { Keeps: false })
        {
            Release(array, shadow);
        }

        return array;
    }

    /// <summary>The object if it holds no term, for the header of a call.</summary>
    public object? Describe(ClassicalValue code) =>
        byCode[(int)code.AsInteger] is var value
            && (value is LiftedTuple || (value is Array array && owned.ContainsKey(array)))
            ? null
            : value;

    /// <summary>
    /// Gives a test of whether an array that is older than a variable has been handed over since now.
    /// </summary>
    public Func<bool> EscapesOfOlderThan(int variable)
    {
        var count = escapes.Count;
        return () => escapes.Skip(count).Any(first => first < variable);
    }

    /// <summary>Keeps the elements of a new array in cells. It has those of <paramref name="items"/>, if any.</summary>
    public void Own(Array array, string name, Sort element, Term[] items)
    {
        if (array.Length is 0 or > MaxOwnedLength && items.Length == 0)
        {
            return;
        }

        var cells = new Cell[array.Length];
        for (var i = 0; i < cells.Length; i++)
        {
            var indices = IndicesOf(array, i);
            cells[i] = lifter.NewCell(
                $"{name}[{string.Join(",", indices.Select(each => Invariant($"{each}")))}]", element);
            Write(cells[i], items.Length > 0 ? items[i] : lifter.TermOf(element, array.GetValue(indices)));
        }

        elements.UnionWith(cells);
        owned[array] = new(cells, lifter.Flow.Stretch);
    }

    public Term GetElement(Sort element, Term array, Term[] indices) => Select(element, [array, .. indices], () =>
    {
        var (real, at, cell) = Locate(array, indices);
        return cell is null ? lifter.TermOf(element, real.GetValue(at)) : Lifter.Read(cell);
    })!;

    /// <summary>An index that stays right when an element is assigned, though it may read that very element.</summary>
    public Term Steady(Term index) =>
        index is Computed { Sources: var sources } && Array.Exists(sources, source => elements.Contains(source.Cell))
            ? lifter.Keep("index", index)
            : index;

    public void SetElement(Term array, Term[] indices, Term value) => Select(null, [array, .. indices], () =>
    {
        var (real, at, cell) = Locate(array, indices);
        if (cell is null)
        {
            lifter.SideEffects.Change(depth: 0);
            real.SetValue(lifter.ValueOf(value), at);
        }
        else
        {
            Write(cell, value);
        }

        return null;
    });

    public Term NewTuple(Sort sort, Term[] items, Func<Term, object?> build)
    {
        Term? self = null;
        var tuple = new LiftedTuple(
            [.. items.Select(item => lifter.Keep("item", item, isTemporary: true))], () => build(self!));
        return self = new Fixed(sort, CodeOf(tuple));
    }

    public Term GetItem(Sort item, Term tuple, int index) => Select(item, [tuple], () =>
        ShapeOf(tuple) is var found && found is LiftedTuple lifted
            ? lifted.Items[index]
            : lifter.TermOf(item, ((ITuple)found!)[index]))!;

    private static int[] IndicesOf(Array array, int flat)
    {
        var indices = new int[array.Rank];
        for (var dimension = indices.Length - 1; dimension >= 0; dimension--)
        {
            (flat, indices[dimension]) = Math.DivRem(flat, array.GetLength(dimension));
        }

        return indices;
    }

    private Term? Select(Sort? sort, Term[] keys, Func<Term?> access) =>
        Array.TrueForAll(keys, key => key is Fixed) ? access()
        : Exploration.Run(lifter, access, sort, Selection with { Acts = sort is null });

    private void Write(Cell cell, Term value)
    {
        lifter.BitNames.Offer(cell.Variable.Name, value);
        lifter.Write(cell, value);
    }

    private (Array Real, int[] At, Cell? Cell) Locate(Term array, Term[] indices)
    {
        var real = ShapeOf(array) as Array ?? throw lifter.Refuse("indexes null");
        var at = Array.ConvertAll(indices, index => int.CreateSaturating(lifter.Settle(index).AsInteger));

        // This throws as C# would for an index that is out of range.
        _ = real.GetValue(at);
        var flat = Enumerable.Range(0, at.Length).Aggregate(0, (sum, i) => (sum * real.GetLength(i)) + at[i]);
        return (real, at, owned.GetValueOrDefault(real)?.Cells[flat]);
    }

    // Plain code may now read or change it at any time, so the real array is the only copy from here on.
    private void Release(Array array, OwnedArray shadow)
    {
        if (shadow.Stretch != lifter.Flow.Stretch || lifter.Exploration is { HasDecided: true })
        {
            var reason = new NotLiftedException(
                lifter.Place, "hands an array that depends on outcomes to code that may keep it");
            throw lifter.Exploration?.GiveUp(reason) ?? lifter.Recorder.Object(reason);
        }

        owned.Remove(array);
        escapes.Add(shadow.Cells[0].Variable.Number);
    }

    private sealed record OwnedArray(Cell[] Cells, object? Stretch);

    private sealed record LiftedTuple(Term[] Items, Func<object?> Build);
}
