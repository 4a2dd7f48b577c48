namespace QGen.Qasm.Reading;

internal abstract record Statement(Place Place);

internal sealed record Include(string FileName, Place Place) : Statement(Place);

internal sealed record RegisterDeclaration(Symbol Symbol, Expression? Size, Place Place) : Statement(Place);

/// <summary>The value that bits are declared with.</summary>
internal sealed record InitialBits(Expression Value) : Statement(Value.Place);

internal sealed record ValueDeclaration(Symbol Symbol, TypeSyntax Type, Expression Value, Place Place) : Statement(Place);

internal sealed record AliasDeclaration(Symbol Symbol, Reference[] Parts, Place Place) : Statement(Place);

internal sealed record GateDeclaration(DefinedGate Gate, Place Place) : Statement(Place);

internal sealed record GateStatement(GateSymbol Gate, Modifier[] Modifiers, Expression[] Arguments, Reference[] Operands, Place Place) : Statement(Place);

internal enum ModifierKind : byte
{
    Control,
    NegatedControl,
    Inverse,
    Power,
}

internal readonly record struct Modifier(ModifierKind Kind, Expression? Argument);

internal sealed record MeasureStatement(Reference Qubits, Reference? Bits, Place Place) : Statement(Place);

internal sealed record ResetStatement(Reference Qubits, Place Place) : Statement(Place);

/// <summary>With no operands, it spans every qubit.</summary>
internal sealed record BarrierStatement(Reference[] Operands, Place Place) : Statement(Place);

internal sealed record BlockStatement(Statement[] Statements, Place Place) : Statement(Place);

internal sealed record IfStatement(Expression Condition, Statement Then, Statement? Else, Place Place) : Statement(Place);

/// <summary>A loop over a range, a set, or (as an <see cref="IndexSelector"/>) the bits of a constant.</summary>
internal sealed record ForStatement(Symbol Variable, TypeSyntax? Type, Selector Values, Statement Body, Place Place) : Statement(Place);
