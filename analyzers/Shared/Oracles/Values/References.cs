using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>An array, span, list or string. Its elements are in a slot, so that all its aliases see a write.</summary>
internal sealed class Table(Slot contents, int[] lengths, int offset = 0) : Value
{
    public Slot Contents => contents;

    /// <summary>Where a span starts in the contents.</summary>
    public int Offset => offset;

    /// <summary>One for each dimension.</summary>
    public int[] Lengths => lengths;

    public int Count => lengths.Aggregate(1, (count, length) => count * length);
}

/// <summary>An element that a sequence has for some of the inputs.</summary>
internal sealed record Element(Bit IsPresent, Value Item);

/// <summary>A fixed set, or a LINQ query. As in C#, a query runs anew each time that it is enumerated.</summary>
internal sealed class Query(IEnumerable<Element> elements, bool isOrdered) : Value
{
    public IEnumerable<Element> Elements => elements;

    public bool IsOrdered => isOrdered;
}

/// <summary>A list or a set that can be added to. For each addition, a slot says which inputs have made it.</summary>
internal sealed class Growing(Slot owner, bool isSet) : Value
{
    /// <summary>Stands for the whole collection, when it is asked whether that may be written.</summary>
    public Slot Owner => owner;

    public bool IsSet => isSet;

    public List<(Slot IsPresent, Value Item)> Entries { get; } = [];
}

/// <summary>A dictionary whose keys are different constants.</summary>
internal sealed class Map((Value Key, Value Item)[] entries) : Value
{
    public (Value Key, Value Item)[] Entries => entries;
}

/// <summary>
/// A delegate. A lambda or a local function has the scope in which it finds the variables around it.
/// </summary>
internal sealed class Closure(IMethodSymbol method, Scope? scope, IOperation? lambdaBody = null) : Value
{
    public IMethodSymbol Method => method;

    public Scope? Scope => scope;

    public IOperation? LambdaBody => lambdaBody;
}

/// <summary>One of two references, as the inputs decide.</summary>
internal sealed class Either(Bit isFirst, Value first, Value second) : Value
{
    public Bit IsFirst => isFirst;

    public Value First => first;

    public Value Second => second;
}

/// <summary>An element of a new array of references, until it is assigned. Nothing can be done with it.</summary>
internal sealed class NullReference : Value
{
    public static NullReference Instance { get; } = new();
}
