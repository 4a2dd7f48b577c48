using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>The events of some code of one body, as they are found.</summary>
internal sealed class Trace
{
    private const int MaxHops = 2;

    public Trace(Body body)
    {
        Body = body;
        Members = new(body.Index);
        Finder = new(body, Members);
    }

    public Body Body { get; }

    public Members Members { get; }

    public StorageFinder Finder { get; }

    public List<Event> Events { get; } = [];

    public void Add(Event added) => Events.Add(added);

    public void Add(Effect effect, IOperation at)
    {
        if (effect != Effect.None)
        {
            Add(new Fact(effect, at));
        }
    }

    /// <summary>Replaces the events from <paramref name="first"/> on.</summary>
    public void Amend(int first, Func<Event, Event> amend)
    {
        for (var i = first; i < Events.Count; i++)
        {
            Events[i] = amend(Events[i]);
        }
    }

    /// <summary>Notes a use of a variable or a local function.</summary>
    public void Mention(IOperation at, ISymbol variable) =>
        Add(new Fact(Effect.Reads, at) { Storage = new(Root.Variable, variable) });

    /// <summary>Notes a read of state, if its value may get to a gate.</summary>
    public void Read(IOperation value, Func<Storage> storage)
    {
        if (ValueFlow.Of(value, Body) is >= Influence.Returned and var influence)
        {
            Add(new Fact(Effect.Reads, value) { Storage = storage(), Influence = influence });
        }
    }

    /// <summary>Notes that code which is not seen takes something from the object that it is given.</summary>
    public void ReadContents(IOperation value)
    {
        var type = value.WithoutConversions().Type;
        if (type is { TypeKind: not TypeKind.Delegate } && !type.IsImmutable())
        {
            Add(Effect.Observes, value);
            Read(value, () => Finder.Find(value, Storage.Into(value.Type)));
        }
    }

    public void Change(
        IOperation write, IOperation target, Storage storage, Change change, bool isProved, bool isIndirect = false)
    {
        var named = target.Accessed() is IInstanceReferenceOperation { IsImplicit: true } ? write : target.Accessed();
        Add(new Fact(
            Effect.Stores,
            write)
        { Change = change, IsProved = isProved, IsIndirect = isIndirect, Subject = named }.About(storage));
    }

    /// <summary>
    /// What it may do to call a delegate or to enumerate a collection. Null if no code stands behind the value, or if
    /// that code counts where the value is named.
    /// </summary>
    public Fact? CodeBehind(IOperation? value, ITypeSymbol? type, IOperation host)
    {
        // The lambda of a Unitary is held to not measuring.
        var effect = type.IsOperationValue() ? Effect.Anything & ~Effect.MayMeasure : Effect.Anything;
        if (value is null)
        {
            return new(effect, host);
        }

        var direct = value.Accessed().WithoutCasts();
        var (known, holder) = Members.ValueOf(value, Body);
        if (IsPlain(direct) || IsPlain(known) || IsQuery(direct)
            || known is IDelegateCreationOperation { Target: IAnonymousFunctionOperation or IMethodReferenceOperation })
        {
            return null;
        }

        return known is IParameterReferenceOperation { Parameter: var parameter } && holder == Body
            && Finder.Find(known, Storage.Reference) is { Root: Root.Argument, Or: null } storage
            && storage.Symbol.Is(parameter)
            ? new(effect | Effect.CallsBack, value) { Host = host, Storage = storage }
            : new Fact(effect, value) { Host = host };
    }

    /// <summary>Whether a value is worked out from the given expression, directly or through locals.</summary>
    public bool IsDerived(IOperation value, IOperation source, int hops = 0) => value.DescendantsAndSelf().Any(part =>
        (part.Kind == source.Kind && part.Syntax.IsEquivalentTo(source.Syntax, topLevel: false))
        || (hops < MaxHops && part is ILocalReferenceOperation local
            && Body.VariableOf(local.Local).InitialValue is { } initial
            && IsDerived(initial, source, hops + 1)));

    /// <summary>
    /// What it may do to compare, print or calculate with values of a type. Null for a plain number, say.
    /// </summary>
    public static Fact? CodeOf(ITypeSymbol type, IOperation at) => !type.CanCallBack() ? null
        : type is ITypeParameterSymbol { TypeParameterKind: TypeParameterKind.Method }
            ? new(Effect.Anything | Effect.CallsBack, at) { Storage = new(Root.Argument, type) }
        : new Fact(Effect.Anything, at);

    public void RunCodeOf(IEnumerable<ITypeSymbol> types, IOperation at) =>
        Events.AddRange(types.Select(type => CodeOf(type, at)).OfType<Fact>());

    public void RunCodeBehind(IOperation? value, ITypeSymbol? type, IOperation host)
    {
        if (CodeBehind(value, type, host) is { } fact)
        {
            Add(fact);
        }
    }

    private static bool IsPlain(IOperation value) => value.Type.IsCollection() || value.Type.IsImmutable()
        || value.ConstantValue.HasValue
        || (value is ICollectionExpressionOperation && value.Type.IsCollectionInterface());

    // A query or an iterator has been judged where it was made, which is here.
    private bool IsQuery(IOperation value) => value is ITranslatedQueryOperation
        || (value is IInvocationOperation { TargetMethod: var method } && value.Type.IsCollectionInterface()
            && (method.ContainingType is { Name: "Enumerable" } type && type.IsInSystem()
                ? method.Name is not ("AsEnumerable" or "Cast")
                    && method.OriginalDefinition.ReturnType.IsCollectionInterface()
                : !Variants.IsOverridable(method) && Members.CodeOf(method, Body)?.Symbol.IsIterator == true));
}
