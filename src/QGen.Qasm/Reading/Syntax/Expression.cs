namespace QGen.Qasm.Reading;

/// <param name="Place">Where it starts.</param>
/// <param name="HasEffects">
/// Whether it measures or calls a subroutine, and so may change what was read before it.
/// </param>
internal abstract record Expression(Place Place, bool HasEffects = false)
{
    public static bool AnyHasEffects(Expression[] parts) => Array.Exists(parts, part => part.HasEffects);
}

internal sealed record Literal(Value Value, Place Place) : Expression(Place);

/// <summary>A name with its indices: a value, a target, or the operand of a quantum statement.</summary>
internal sealed record Reference(Symbol Symbol, Selector[] Selectors, Place Place)
    : Expression(Place, Array.Exists(Selectors, selector => AnyHasEffects(selector.Parts)));

/// <summary>Some bits of a computed value, for which the symbol of <paramref name="Part"/> stands.</summary>
internal sealed record Indexed(Expression Whole, Reference Part)
    : Expression(Whole.Place, Whole.HasEffects || Part.HasEffects);

internal sealed record Unary(string Operator, Expression Operand, Place Place) : Expression(Place, Operand.HasEffects);

/// <summary>Operators applied from left to right. As a list, a long sum needs no deep recursion.</summary>
internal sealed record Chain(Expression First, List<Link> Links)
    : Expression(First.Place, First.HasEffects || Links.Exists(link => link.Operand.HasEffects))
{
    /// <summary>The operator for which 1/2 is a half.</summary>
    public const string RealDivision = "/.";
}

internal readonly record struct Link(string Operator, Expression Operand, Place Place);

internal sealed record FunctionCall(Function Function, Expression[] Arguments, Place Place)
    : Expression(Place, AnyHasEffects(Arguments));

internal sealed record SubroutineCall(Subroutine Subroutine, Expression[] Arguments, Place Place)
    : Expression(Place, HasEffects: true);

internal sealed record Measurement(Reference Qubits, Place Place) : Expression(Place, HasEffects: true);

internal sealed record Cast(TypeSyntax Type, Expression Operand, Place Place) : Expression(Place, Operand.HasEffects);

internal sealed record SizeOf(Reference Operand, Expression? Dimension, Place Place)
    : Expression(Place, Operand.HasEffects || Dimension is { HasEffects: true });

/// <summary>An array: its items in braces, or arrays that are joined end to end by <c>++</c>.</summary>
internal sealed record ArrayLiteral(Expression[] Parts, bool IsJoined, Place Place)
    : Expression(Place, AnyHasEffects(Parts));

/// <summary>A type, with the lengths of its dimensions if it is that of an array.</summary>
internal sealed record TypeSyntax(TypeKind Kind, Expression? Width = null, Expression[]? Shape = null);

/// <summary>What stands in the brackets after a name, or after <c>in</c>.</summary>
/// <param name="Parts">Its expressions, in the order of the text.</param>
/// <param name="Place">Where it starts.</param>
internal abstract record Selector(Expression[] Parts, Place Place)
{
    /// <summary>Whether it shares its brackets with the one before, and so is for the next dimension.</summary>
    public bool FollowsComma { get; init; }
}

internal sealed record IndexSelector(Expression Index) : Selector([Index], Index.Place);

/// <summary>Includes both ends.</summary>
internal sealed record RangeSelector(Expression? Start, Expression? Step, Expression? Stop, Place Place)
    : Selector([.. new[] { Start, Step, Stop }.OfType<Expression>()], Place);

internal sealed record SetSelector(Expression[] Parts, Place Place) : Selector(Parts, Place);
