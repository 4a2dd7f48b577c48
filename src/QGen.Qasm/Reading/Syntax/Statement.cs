namespace QGen.Qasm.Reading;

internal abstract record Statement(Place Place);

internal sealed record Include(string FileName, Place Place) : Statement(Place);

internal sealed record QubitDeclaration(Symbol Symbol, Expression? Size) : Statement(Symbol.Place);

/// <summary>Declares bits, a variable or a constant.</summary>
internal sealed record ValueDeclaration(Symbol Symbol, TypeSyntax Type, Expression? Initial) : Statement(Symbol.Place)
{
    /// <summary>Whether it makes a register of the circuit, as global bits do.</summary>
    public bool IsRegister { get; init; }

    public bool IsInput { get; init; }
}

internal sealed record AliasDeclaration(Symbol Symbol, Reference[] Parts, bool IsList) : Statement(Symbol.Place);

internal sealed record GateDeclaration(DefinedGate Gate) : Statement(Gate.Place);

internal sealed record GateStatement(
    GateSymbol Gate, Modifier[] Modifiers, Expression[] Arguments, Reference[] Operands, Place Place)
        : Statement(Place);

internal enum ModifierKind : byte
{
    Control,
    NegatedControl,
    Inverse,
    Power,
}

internal readonly record struct Modifier(ModifierKind Kind, Expression? Argument);

internal sealed record Assignment(Reference Target, Expression Value) : Statement(Target.Place);

/// <summary>Evaluates an expression, such as a call or a measurement, and drops its value.</summary>
internal sealed record ExpressionStatement(Expression Expression) : Statement(Expression.Place);

internal sealed record ResetStatement(Reference Qubits, Place Place) : Statement(Place);

/// <summary>With null for its operands, it spans every qubit.</summary>
internal sealed record BarrierStatement(Reference[]? Operands, Place Place) : Statement(Place);

/// <summary>A delay, or the time that a box or a gate is given. It is checked, and changes nothing.</summary>
internal sealed record IdleStatement(Expression? Duration, Reference[] Operands, Place Place) : Statement(Place);

/// <summary>A pragma of Braket's that applies a matrix or a noise channel.</summary>
internal sealed record BraketStatement(string Name, Expression[] Arguments, Reference[] Operands, Place Place)
    : Statement(Place);

/// <summary>Measures into one of Braket's numbered feedback bits, or applies a gate if that bit is 1.</summary>
internal sealed record FeedbackStatement(Expression Key, Statement Action, Place Place) : Statement(Place);

internal sealed record BlockStatement(Statement[] Statements, Place Place) : Statement(Place);

internal sealed record IfStatement(Expression Condition, Statement Then, Statement? Else, Place Place)
    : Statement(Place);

internal sealed record SwitchStatement(Expression Value, SwitchCase[] Cases, Statement? Default, Place Place)
    : Statement(Place);

internal sealed record SwitchCase(Expression[] Labels, Statement Body);

internal sealed record JumpStatement(JumpKind Kind, Expression? Result, Place Place) : Statement(Place);

/// <summary>The body of a loop, and the kinds of the jumps that leave it.</summary>
internal sealed record LoopBody(Statement Statement, IReadOnlySet<JumpKind> Jumps);

internal sealed record WhileStatement(Expression Condition, LoopBody Body, Place Place) : Statement(Place);

/// <summary>A loop over a range, a set, or (as an <see cref="IndexSelector"/>) an array or some bits.</summary>
internal sealed record ForStatement(Symbol Variable, TypeSyntax? Type, Selector Values, LoopBody Body, Place Place)
    : Statement(Place);
