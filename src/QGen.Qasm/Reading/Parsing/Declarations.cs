namespace QGen.Qasm.Reading;

/// <summary>The names in force, across a file and its includes, and the definition that is being parsed.</summary>
internal sealed class Declarations(QasmVersion version)
{
    private readonly List<Dictionary<string, Symbol>> scopes = [[]];

    public QasmVersion Version => version;

    /// <summary>Gates and subroutines have names of their own, so a register may be called <c>x</c>.</summary>
    public Callables Callables { get; } = new(version);

    public bool IsGlobalScope => scopes.Count == 1;

    public Routine? Enclosing { get; private set; }

    public T InScope<T>(Place place, Func<T> parse)
    {
        Limits.CheckNesting(scopes.Count, place);
        scopes.Add([]);
        var parsed = parse();
        scopes.RemoveAt(scopes.Count - 1);
        return parsed;
    }

    public T InRoutine<T>(Routine routine, Place place, Func<T> parse)
    {
        Enclosing = routine;
        var parsed = InScope(place, parse);
        Enclosing = null;
        return parsed;
    }

    public Symbol Declare(Token name, SymbolKind kind)
    {
        var symbol = new Symbol(name.Text, kind, name.Place, IsGlobalScope);
        Enclosing?.Locals.Add(symbol);
        return scopes[^1].TryAdd(name.Text, symbol)
            ? symbol
            : throw Wording.AlreadyDeclared(name.Text, name.Place, scopes[^1][name.Text].Place);
    }

    public Symbol? Find(string name)
    {
        for (var i = scopes.Count - 1; i >= 0; i--)
        {
            if (scopes[i].TryGetValue(name, out var symbol))
            {
                return symbol;
            }
        }

        return null;
    }

    /// <summary>Consumes a name that is about to be declared.</summary>
    public Token NewName(Lexer lexer)
    {
        var name = lexer.Expect(TokenKind.Name, "a name");

        // 'nop' and 'im' are reserved only since late revisions, or only after a number.
        return !Keywords.IsReserved(name.Text, version) || name.Text is "nop" or "im"
            ? name
            : throw name.Place.Error($"'{name.Text}' is a reserved word, and cannot be a name.");
    }

    /// <summary>Passes a word that must stand at the top level.</summary>
    public Token AtTopLevel(Token word) =>
        IsGlobalScope ? word : throw word.Place.Error($"'{word.Text}' must stand at the top level of the program.");

    /// <summary>Passes a word that no gate may hold.</summary>
    public Token OutsideGates(Token word) => Enclosing is not { IsGate: true }
        ? word
        : throw word.Place.Error($"'{word.Text}' is not allowed in the body of a gate.");

    /// <summary>Passes a word for an effect that no gate may have, and notes it for the enclosing subroutine.</summary>
    public Token WithEffect(Token word)
    {
        Enclosing?.HasEffects = true;
        return OutsideGates(word);
    }
}
