using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>The LINQ operators that predicates use. Their lambdas run when a query is enumerated, as in C#.</summary>
internal sealed class LinqMethods(Interpreter run, IInvocationOperation call)
{
    private static readonly IntegerType Int32 = new(32, IsSigned: true);

    private Sequences Sequences => run.Sequences;

    /// <summary>The result, or null for a method that is not known.</summary>
    public Value? Invoke(Value[] operands) => (call.TargetMethod.Name, operands) switch
    {
        _ when KnownTypes.SystemName(
            call.TargetMethod.ContainingType) is not ("Enumerable" or "ImmutableArrayExtensions") => null,
        ("Range", [Word start, Word count]) => Range(start, count),
        ("Repeat", [var item, Word count]) => Generate(count, _ => item),
        ("Select", [var source, var selector]) => Like(source, Select(source, selector)),
        ("Where", [var source, var test]) => Like(source, Where(source, test)),
        ("SelectMany", [var source, var selector]) =>
            new Query(Flatten(Select(source, selector)), Sequences.IsOrdered(source)),
        ("Distinct", [var source]) => Like(source, Sequences.Distinct(Elements(source), call)),
        ("Reverse", [var source]) => Like(source, Elements(source).Reverse()),
        ("Concat", [var a, var b]) =>
            new Query(Elements(a).Concat(Elements(b)), Sequences.IsOrdered(a) && Sequences.IsOrdered(b)),
        ("Take", [var source, Word count]) =>
            Like(source, Positions(source, position => run.Arithmetic.Less(position, count))),
        ("Skip", [var source, Word count]) =>
            Like(source, Positions(source, position => !run.Arithmetic.Less(position, count))),
        ("Zip", [var a, var b]) => new Query(Zip(a, b, (x, y) => new Composite([x, y])), isOrdered: true),
        ("Zip", [var a, var b, Closure join]) => new Query(Zip(a, b, (x, y) => Call(join, x, y)), isOrdered: true),
        ("Any", [var source]) => Word.Unsigned(Sequences.Any(source, call, _ => Bit.True)),
        ("Any", [var source, var test]) => Word.Unsigned(Sequences.Any(source, call, item => Passes(test, item))),
        ("All", [var source, var test]) => Word.Unsigned(!Sequences.Any(source, call, item => !Passes(test, item))),
        ("Count" or "LongCount", [var source]) => Sequences.Count(source, call),
        ("Count" or "LongCount", [var source, var test]) => Sequences.Count(Like(source, Where(source, test)), call),
        ("Sum" or "Min" or "Max", [var source]) => Total(Elements(source)),
        ("Sum" or "Min" or "Max", [var source, var selector]) => Total(Select(source, selector)),
        ("Aggregate", [var source, var step]) => Aggregate(source, seed: null, step),
        ("Aggregate", [var source, var seed, var step]) => Aggregate(source, seed, step),
        ("First", [var source]) =>
            Sequences.Fold(Sequences.InOrder(source, call), seed: null, call, (first, _) => first),
        ("First" or "Last", [var source, var test]) => Invoke([Like(source, Where(source, test))]),
        ("Last", [var source]) => Sequences.Fold(Sequences.InOrder(source, call), seed: null, call, (_, last) => last),
        _ => null,
    };

    private static Query Like(Value source, IEnumerable<Element> elements) =>
        new(elements, Sequences.IsOrdered(source));

    private IEnumerable<Element> Elements(Value source) => Sequences.Elements(source, call);

    private Value Call(Value function, params Value[] arguments) => run.Calls.Callback(function, call, arguments);

    private Bit Passes(Value test, params Value[] arguments) => ((Word)Call(test, arguments))[0];

    private Query Range(Word start, Word count)
    {
        var end = run.Arithmetic.Add(start, count).Whole;
        run.Hazards.Exclude(
            run.Arithmetic.Less(Word.Of(Int32.Max + 1), end), call, "this range overflows", "Shorten it");
        return Generate(count, i => run.Arithmetic.Add(start, Word.Of(i)).WrappedTo(Int32));
    }

    private Query Generate(Word count, Func<int, Value> item)
    {
        run.Hazards.Exclude(count.Sign, call, "this count is negative", "Test it first");
        var indices = Enumerable.Range(0, Math.Max((int)count.Range.Max, 0));
        return new(indices.Select(i => new Element(run.Arithmetic.Less(Word.Of(i), count), item(i))), isOrdered: true);
    }

    private IEnumerable<(Element Element, Word Position)> Numbered(Value source)
    {
        var position = Word.Of(0);
        foreach (var element in Sequences.InOrder(source, call))
        {
            yield return (element, position);
            position = run.Arithmetic.Add(position, Word.Unsigned(element.IsPresent)).Whole;
        }
    }

    // Each element, with what the call's lambda takes: the item, and perhaps its position.
    private IEnumerable<(Element Element, Value[] Arguments)> WithArguments(Value source) =>
        call.TargetMethod.Parameters[^1].Type is INamedTypeSymbol { DelegateInvokeMethod.Parameters.Length: 2 }
            ? Numbered(source).Select(entry => (entry.Element, new[] { entry.Element.Item, entry.Position }))
            : Elements(source).Select(element => (element, new[] { element.Item }));

    private IEnumerable<Element> Select(Value source, Value selector) => WithArguments(source)
        .Select(
            entry =>
                run.Flow.Assuming(
                    entry.Element.IsPresent, () => entry.Element with { Item = Call(selector, entry.Arguments) }))
        .OfType<Element>();

    private IEnumerable<Element> Where(Value source, Value test) => WithArguments(source)
        .Select(entry =>
            entry.Element with { IsPresent = Sequences.Passes(entry.Element, _ => Passes(test, entry.Arguments)) });

    private IEnumerable<Element> Flatten(IEnumerable<Element> lists) => lists.SelectMany(
        list => Sequences.InOrder(list.Item, call),
        (list, element) => element with { IsPresent = run.Graph.And(list.IsPresent, element.IsPresent) });

    private IEnumerable<Element> Positions(Value source, Func<Word, Bit> keeps) => Numbered(source)
        .Select(
            entry => entry.Element with { IsPresent = run.Graph.And(entry.Element.IsPresent, keeps(entry.Position)) });

    private IEnumerable<Element> Zip(Value a, Value b, Func<Value, Value, Value> join) =>
        Sequences.Items(a, call).Zip(Sequences.Items(b, call), (x, y) => new Element(Bit.True, join(x, y)));

    private Value Aggregate(Value source, Value? seed, Value step) =>
        Sequences.Fold(Sequences.InOrder(source, call), seed, call, (total, item) => Call(step, total, item));

    private Value? Total(IEnumerable<Element> elements) => (call.TargetMethod.Name, IntegerType.Of(call.Type)) switch
    {
        (_, null) => null,
        ("Min", _) => Sequences.Fold(elements, seed: null, call, (a, b) => run.Arithmetic.Min((Word)a, (Word)b)),
        ("Max", _) => Sequences.Fold(elements, seed: null, call, (a, b) => run.Arithmetic.Max((Word)a, (Word)b)),

        // Sum is checked, whatever the context.
        (_, var type) => elements
            .Select(element => (Word)run.Values.Choose(element.IsPresent, element.Item, Word.Of(0)))
            .Aggregate(
                Word.Of(0),
                (sum, term) => run.Operators.Narrow(run.Arithmetic.Add(sum, term), type, isChecked: true, call)),
    };
}
