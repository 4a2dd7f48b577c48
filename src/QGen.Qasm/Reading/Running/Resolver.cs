using System.Numerics;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Reading;

/// <summary>
/// Finds what references stand for. An index that depends on an outcome gets a branch for each value.
/// </summary>
internal sealed class Resolver(QasmVersion version, Machine machine, Evaluator evaluator)
{
    private const int CostOfAnError = 100;

    // An index is cut to this size, so that no arithmetic on it overflows.
    private const long FarOut = 1L << 61;

    private readonly Subscripts subscripts = new(version, machine.Budget);

    /// <summary>Runs an action on what some references stand for, in each case that there is.</summary>
    public void Resolve(Reference[] references, Action<Binding[]> use)
    {
        var (roots, indices) = Evaluate(references);
        if (Array.TrueForAll(indices, Terms.IsConstant))
        {
            use(Bind(references, roots, indices));
        }
        else
        {
            SplitAll(new(references, roots, use), indices);
        }
    }

    /// <summary>Resolves a reference that must not depend on an outcome.</summary>
    public Binding ResolveKnown(Reference reference, string what)
    {
        var (roots, indices) = Evaluate([reference]);
        return Array.TrueForAll(indices, Terms.IsConstant)
            ? Bind([reference], roots, indices)[0]
            : throw Wording.NotKnown(what, reference.Place);
    }

    /// <summary>Gives the value that a function has for a reference, whichever case that is in.</summary>
    public Value Gather(Reference reference, Func<Binding, Value> valueOf)
    {
        var (roots, indices) = Evaluate([reference]);
        if (Array.TrueForAll(indices, Terms.IsConstant))
        {
            return valueOf(Bind([reference], roots, indices)[0]);
        }

        var (birth, place) = (machine.Journal.Now, reference.Place);
        Cells? item = null;
        SplitAll(new([reference], roots, found => Keep(valueOf(found[0]))), indices);
        return machine.Storage.Load(item!, place);

        void Keep(Value value)
        {
            item ??= machine.Memory.Allocate($"{reference.Symbol.Name}_item", place, value.Type, birth: birth);
            machine.Storage.Store(item, value, place);
        }
    }

    // So that q[i] and q[i + 1] are decided together.
    private static (ClassicalExpression Core, BigInteger Offset) Peel(ClassicalExpression index) => index switch
    {
        BinaryOperation { Operator: Add, Right: IntegerConstant(var offset) } sum => (sum.Left, offset),
        BinaryOperation { Operator: Add, Left: IntegerConstant(var offset) } sum => (sum.Right, offset),
        BinaryOperation { Operator: Subtract, Right: IntegerConstant(var offset) } sum => (sum.Left, -offset),
        _ => (index, 0),
    };

    private static IEnumerable<Expression> PartsOf(Reference reference) =>
        reference.Selectors.SelectMany(selector => selector.Parts);

    // No index into it is further from 0 than this.
    private static int ReachOf(Binding root, Reference reference) => root is Cells { Shape: [_, ..] shape } array
        ? reference.Selectors.Length == 1 ? shape[0]
        : Math.Max(shape.Max(), reference.Selectors.Length > shape.Length ? array.Type.Width : 0)
        : Subscripts.LengthOf(root, 0) ?? 0;

    private (Binding[] Roots, ClassicalExpression[] Indices) Evaluate(Reference[] references)
    {
        var (roots, hasEffects) = (new Binding[references.Length], false);
        for (var i = 0; i < roots.Length; i++)
        {
            roots[i] = references[i].Symbol.Binding!;
            hasEffects |= references[i].HasEffects;
        }

        List<ClassicalExpression> indices = [];
        foreach (var reference in references)
        {
            foreach (var selector in reference.Selectors)
            {
                foreach (var part in selector.Parts)
                {
                    indices.Add(evaluator.Evaluate(part, isKept: hasEffects).AsInteger("An index", part.Place));
                }
            }
        }

        return (roots, [.. indices]);
    }

    private Binding[] Bind(Reference[] references, Binding[] roots, ClassicalExpression[] indices)
    {
        Span<long> numbers = Array.ConvertAll(
            indices, index => Math.Clamp(long.CreateSaturating(((IntegerConstant)index).Value), -FarOut, FarOut));
        var found = new Binding[roots.Length];
        for (var i = 0; i < found.Length; i++)
        {
            found[i] = subscripts.Apply(roots[i], references[i], ref numbers);
        }

        return found;
    }

    private void SplitAll(Request request, ClassicalExpression[] indices)
    {
        Split(request, indices);
        if (!request.HasValidCase)
        {
            var (name, _, place) = Array.Find(request.References, reference => reference.Selectors is not [])!;
            throw request.Fault ?? place.Error($"No outcome makes this a valid index of '{name.Name}'.");
        }
    }

    private void Split(Request request, ClassicalExpression[] indices)
    {
        var open = Array.FindIndex(indices, index => !Terms.IsConstant(index));
        if (open < 0)
        {
            RunCase(request, indices);
            return;
        }

        var (reference, root) = request.References.Zip(request.Roots)
            .SelectMany(each => PartsOf(each.First).Select(_ => each)).ElementAt(open);
        var ((core, offset), reach) = (Peel(indices[open]), ReachOf(root, reference));
        var bounds = Bounds.Of(core);
        var lowest = BigInteger.Max(-reach - offset, bounds?.Min ?? -reach - offset);
        var highest = BigInteger.Min(reach - 1 - offset, bounds?.Max ?? reach - 1 - offset);
        var isInRange = lowest > highest
            ? Conditions.Never
            : Conditions.And(Terms.Binary(core, GreaterOrEqual, lowest), Terms.Binary(core, LessOrEqual, highest));
        machine.Flow.Branch(isInRange, () => Halve(lowest, highest), () => Fail(reference.Place), reference.Place);

        void Halve(BigInteger low, BigInteger high)
        {
            if (low == high)
            {
                machine.Budget.Spend(indices.Length, reference.Place);
                Split(request, Array.ConvertAll(indices, index => Assuming(index, low)));
                return;
            }

            var middle = (low + high) >> 1;
            var isLow = Terms.Binary(core, LessOrEqual, middle);
            machine.Flow.Branch(isLow, () => Halve(low, middle), () => Halve(middle + 1, high), reference.Place);
        }

        ClassicalExpression Assuming(ClassicalExpression index, BigInteger value) =>
            Peel(index) is var part && part.Core == core ? Terms.Integer(value + part.Offset) : index;
    }

    // A case that is at fault may never come up, so only a run that reaches it fails.
    private void RunCase(Request request, ClassicalExpression[] indices)
    {
        Binding[] found;
        try
        {
            found = Bind(request.References, request.Roots, indices);
        }
        catch (QasmException fault)
        {
            request.Fault = fault;

            // Finding the line of an error goes over the text before it.
            var place = request.References[0].Place;
            machine.Budget.Spend(CostOfAnError + (place.Offset / 1024), place);
            Fail(place);
            return;
        }

        request.HasValidCase = true;
        request.Use(found);
    }

    private void Fail(Place place) => machine.Memory.Fail("index_is_in_range", place);

    private sealed record Request(Reference[] References, Binding[] Roots, Action<Binding[]> Use)
    {
        public bool HasValidCase { get; set; }

        public QasmException? Fault { get; set; }
    }
}
