using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>The methods of .NET that make, copy or search a collection.</summary>
internal sealed class CollectionMethods(Interpreter run, IInvocationOperation call)
{
    private IMethodSymbol Method => call.TargetMethod;

    private Sequences Sequences => run.Sequences;

    /// <summary>The result, or null for a method that is not known.</summary>
    public Value? Invoke(Value[] operands)
    {
        var isKnownOwner = KnownTypes.KindOf(Method.ContainingType) != CollectionKind.None
            || KnownTypes.SystemName(
                Method.ContainingType) is "Enumerable" or "Array" or "MemoryExtensions" or "CollectionExtensions"
                or "ImmutableArray" or "ImmutableArrayExtensions" or "ImmutableList" or "ImmutableHashSet"
                or "ImmutableDictionary"
                or "FrozenSet" or "FrozenDictionary";
        return (Method.Name, operands) switch
        {
            _ when !isKnownOwner => null,
            ("Empty", []) => run.Tables.New([]),
            ("Create", _)
                when Method.OriginalDefinition.Parameters.All(parameter => parameter.Type is ITypeParameterSymbol) =>
                Copy(run.Tables.New(operands)),
            ("Create" or "CreateRange" or "ToArray" or "ToList" or "ToImmutableArray" or "ToImmutableList"
                or "ToHashSet"
                or "ToImmutableHashSet" or "ToFrozenSet" or "ToFrozenDictionary"
                or "ToImmutableDictionary", [var source]) => Copy(source),
            ("Add", [Growing growing, var item]) when Method.ContainingType.Name is "List" or "HashSet" =>
                Sequences.Add(growing, item, call),
            ("AsSpan" or "AsReadOnly" or "AsEnumerable", [var source]) => source,
            ("GetLength", [Table table, Word { Constant: { } dimension }])
                when dimension >= 0 && dimension < table.Lengths.Length =>
                Word.Of(table.Lengths[(int)dimension]),
            ("Contains", [var source, (Word or Composite) and var item]) =>
                Word.Unsigned(Sequences.Contains(source, item, call)),
            ("IndexOf", [var source, (Word or Composite) and var item]) => Each(source, one => IndexOf(one, item)),
            ("SequenceEqual", [var a, var b]) => Each(a, left => Each(b, right => SequenceEqual(left, right))),
            ("Exists", [var source, var test]) =>
                Word.Unsigned(Sequences.Any(source, call, item => Passes(test, item))),
            ("TrueForAll", [var source, var test]) =>
                Word.Unsigned(!Sequences.Any(source, call, item => !Passes(test, item))),
            ("ContainsKey", [var map, var key]) => Find(map, key, fallback: null).Items[0],
            ("TryGetValue", [var map, var key]) => Find(map, key, ValueLogic.Default(Method.Parameters[^1].Type)),
            ("GetValueOrDefault", [var map, var key]) =>
                Find(map, key, ValueLogic.Default(Method.ReturnType)).Items[1],
            ("GetValueOrDefault", [var map, var key, var fallback]) => Find(map, key, fallback).Items[1],
            _ => null,
        };
    }

    private Value Each(Value source, Func<Value, Value> use) => run.Flow.ForEachCase(source, call, use);

    private Bit Passes(Value test, Value item) => ((Word)run.Calls.Callback(test, call, item))[0];

    private Value? Copy(Value source) => KnownTypes.KindOf(Method.ReturnType) switch
    {
        CollectionKind.List => Each(source, one => run.Tables.New(Sequences.Fixed(one, call))),
        CollectionKind.Set => Sequences.Set(source, call),
        _ => source as Map,
    };

    private Value IndexOf(Value source, Value item) => Sequences.Fixed(source, call)
        .Select((candidate, i) => (Matches: run.Values.Equal(candidate, item, call), Index: Word.Of(i)))
        .Reverse()
        .Aggregate((Value)Word.Of(-1), (later, entry) => run.Values.Choose(entry.Matches, entry.Index, later));

    private Word SequenceEqual(Value left, Value right)
    {
        var (a, b) = (Sequences.Fixed(left, call), Sequences.Fixed(right, call));
        return Word.Unsigned(
            a.Length == b.Length ? run.Values.Equal(new Composite(a), new Composite(b), call) : Bit.False);
    }

    private Composite Find(Value map, Value key, Value? fallback) => (Composite)Each(map, one =>
    {
        var (isFound, item) = run.Tables.Find(one, key, fallback, call);
        return new Composite([Word.Unsigned(isFound), item ?? NullReference.Instance]);
    });
}
