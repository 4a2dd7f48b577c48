using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>Gives the variables that are in scope their storage.</summary>
internal sealed class Variables(Flow flow)
{
    public Scope Scope { get; private set; } = new(outer: null, isFunction: true);

    public Storage this[ISymbol variable] =>
        Scope.Chain().FirstOrDefault(scope => scope.Variables.ContainsKey(variable))?.Variables[variable]
        ?? throw OracleRefusal.BrokenCode();

    public Block Enter(IEnumerable<ILocalSymbol> locals)
    {
        var block = Enter(new Scope(Scope, isFunction: false));
        foreach (var local in locals)
        {
            Add(local);
        }

        return block;
    }

    public Block Enter(Scope scope)
    {
        var block = new Block(this, Scope);
        Scope = scope;
        return block;
    }

    /// <summary>The storage of a variable at its declaration, which its block has usually made already.</summary>
    public Storage Declare(ISymbol variable)
    {
        var owner = Scope.Chain().First(scope => scope.IsFunction || scope.Variables.ContainsKey(variable));
        return owner.Variables.TryGetValue(variable, out var storage) ? storage : Add(variable, owner);
    }

    public Scope Capture()
    {
        foreach (var scope in Scope.Chain())
        {
            scope.IsCaptured = true;
        }

        return Scope;
    }

    private Storage Add(ISymbol variable, Scope? owner = null)
    {
        owner ??= Scope;
        var slot = flow.NewSlot();
        owner.Slots.Add(slot);
        return owner.Variables[variable] = new(
            () => flow.Current[slot] ?? Unassigned(variable),
            (value, place) => flow.Write(slot, value, place));
    }

    // A tuple can be assigned part by part.
    private static Value Unassigned(ISymbol variable) =>
        ValueLogic.Default((variable as ILocalSymbol)?.Type) as Composite ?? throw OracleRefusal.BrokenCode();

    private void Leave(Scope outer)
    {
        if (!Scope.IsCaptured && Scope.Slots.Count > 0)
        {
            Scope.Slots.ForEach(slot => slot.IsOutOfScope = true);
            flow.State = flow.State is { } state ? state with { Slots = state.Slots.RemoveRange(Scope.Slots) } : null;
        }

        Scope = outer;
    }

    public readonly struct Block(Variables variables, Scope outer) : IDisposable
    {
        public void Dispose() => variables.Leave(outer);
    }
}
