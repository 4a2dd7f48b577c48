namespace QGen.Qasm.Reading;

internal abstract record Expression(Place Place);

internal sealed record Literal(Value Value, Place Place) : Expression(Place);

/// <summary>A name with its indices: a value, or the operand of a quantum statement.</summary>
internal sealed record Reference(Symbol Symbol, Selector[] Selectors, Place Place) : Expression(Place);

internal sealed record Unary(string Operator, Expression Operand, Place Place) : Expression(Place);

/// <summary>Operators applied from left to right. As a list, a long sum needs no deep recursion.</summary>
internal sealed record Chain(Expression First, List<Link> Links) : Expression(First.Place);

internal readonly record struct Link(string Operator, Expression Operand, Place Place);

internal sealed record FunctionCall(Function Function, Expression[] Arguments, Place Place) : Expression(Place);

internal sealed record Cast(TypeSyntax Type, Expression Operand, Place Place) : Expression(Place);

internal readonly record struct TypeSyntax(TypeKind Kind, Expression? Width);

/// <summary>What stands in the brackets after a name, or after <c>in</c>.</summary>
internal abstract record Selector(Place Place);

internal sealed record IndexSelector(Expression Index) : Selector(Index.Place);

/// <summary>Includes both ends.</summary>
internal sealed record RangeSelector(Expression? Start, Expression? Step, Expression? Stop, Place Place) : Selector(Place);

internal sealed record SetSelector(Expression[] Items, Place Place) : Selector(Place);
