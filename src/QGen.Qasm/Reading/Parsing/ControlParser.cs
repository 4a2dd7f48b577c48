namespace QGen.Qasm.Reading;

/// <summary>Parses blocks, branches, loops and jumps.</summary>
internal sealed class ControlParser(
    Lexer lexer, Declarations declarations, ExpressionParser expressions, Func<Statement> parseStatement)
{
    // The jumps so far in the innermost loop, or null outside all loops.
    private HashSet<JumpKind>? jumps;

    public BlockStatement ParseBlock() => declarations.InScope(lexer.Current.Place, ParseBlockInScope);

    /// <summary>Parses a block whose names join those of the scope that is open.</summary>
    public BlockStatement ParseBlockInScope()
    {
        var place = lexer.Current.Place;
        lexer.Expect("{");
        List<Statement> statements = [];
        while (!lexer.Accept("}"))
        {
            statements.Add(
                lexer.Current.Kind != TokenKind.End
                    ? parseStatement()
                    : throw place.Error("This '{' is never closed."));
        }

        return new([.. statements], place);
    }

    public BlockStatement ParseBox()
    {
        var place = lexer.Next().Place;
        return new([new IdleStatement(expressions.Types.ParseDesignator(), [], place), ParseBlock()], place);
    }

    public IfStatement ParseIf()
    {
        var isVersion3 = declarations.Version == QasmVersion.V3;
        var place = (isVersion3 ? lexer.Next() : declarations.OutsideGates(lexer.Next())).Place;
        var (condition, then) = (expressions.ParseParenthesised(), ParseBody());
        return new(condition, then, isVersion3 && lexer.Accept("else") ? ParseBody() : null, place);
    }

    public SwitchStatement ParseSwitch()
    {
        var place = lexer.Next().Place;
        var value = lexer.Close(expressions.ParseParenthesised(), "{");
        List<SwitchCase> cases = [];
        List<Expression> labels = [];
        while (lexer.Accept("case"))
        {
            labels.AddRange(
                lexer.At("{") ? throw lexer.Unexpected("a number") : lexer.ListUpTo("{", expressions.Parse));
            var hasColon = lexer.Accept(":");
            if (!hasColon || !(lexer.At("case") || lexer.At("default")))
            {
                cases.Add(new([.. labels], ParseCase(hasColon)));
                labels.Clear();
            }
        }

        var otherwise = lexer.Accept("default") ? ParseCase(lexer.Accept(":")) : null;
        return lexer.Close(new SwitchStatement(value, [.. cases], otherwise, place), "}");
    }

    public WhileStatement ParseWhile()
    {
        var place = declarations.OutsideGates(lexer.Next()).Place;
        return new(expressions.ParseParenthesised(), ParseLoopBody(), place);
    }

    public ForStatement ParseFor()
    {
        var place = lexer.Next().Place;

        // Early drafts of version 3 gave the variable no type, and some tools still write that.
        var type = Keywords.IsReserved(lexer.Current.Text, QasmVersion.V3) ? expressions.Types.ParseScalar() : null;
        var name = lexer.Close(declarations.NewName(lexer), "in");
        var values = lexer.At("{") ? expressions.References.ParseSelector()
            : lexer.Accept("[") ? lexer.Close(ParseLoopRange(), "]")
            : new IndexSelector(expressions.Parse());
        var kind = declarations.Enclosing is { IsGate: true } ? SymbolKind.ReadOnly : SymbolKind.Variable;
        return declarations.InScope(
            place, () => new ForStatement(declarations.Declare(name, kind), type, values, ParseLoopBody(), place));
    }

    public JumpStatement ParseJump()
    {
        var word = lexer.Next();
        var kind = word.Text switch
        {
            "break" or "continue" when jumps is null =>
                throw word.Place.Error($"This '{word.Text}' stands in no loop."),
            "return" when declarations.Enclosing is not { IsGate: false } =>
                throw word.Place.Error("This 'return' stands in no subroutine."),
            "break" => JumpKind.Break,
            "continue" => JumpKind.Continue,
            "return" => JumpKind.Return,
            _ => JumpKind.End,
        };
        jumps?.Add(kind);
        var place = (kind == JumpKind.End ? declarations.WithEffect(word) : word).Place;
        return lexer.Close(
            new JumpStatement(kind, kind == JumpKind.Return && !lexer.At(";") ? expressions.Parse() : null, place));
    }

    // Qiskit once wrote cases as C does, with colons and with a 'break' after each block.
    private BlockStatement ParseCase(bool hasColon) =>
        hasColon ? lexer.Close(lexer.Close(ParseBlock(), "break")) : ParseBlock();

    private Selector ParseLoopRange()
    {
        var range = expressions.References.ParseSelector();
        return range is RangeSelector { Start: not null, Stop: not null }
            ? range
            : throw range.Place.Error("A loop needs a range with both ends, as in [0:3], or a set, as in {0, 3}.");
    }

    private LoopBody ParseLoopBody()
    {
        var (enclosing, own) = (jumps, jumps = []);
        var body = ParseBody();
        jumps = enclosing;
        jumps?.UnionWith(own.Where(kind => kind is JumpKind.Return or JumpKind.End));
        return new(body, own);
    }

    private Statement ParseBody() => declarations.Version == QasmVersion.V3 && lexer.At("{")
        ? ParseBlock()
        : declarations.InScope(lexer.Current.Place, parseStatement);
}
