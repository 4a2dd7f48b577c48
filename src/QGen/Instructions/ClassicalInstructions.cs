namespace QGen.Circuits;

/// <summary>Computes a value, and stores it. An integer keeps as many of its low bits as the target has.</summary>
/// <param name="Target">A <see cref="Variable"/>, a <see cref="BitValue"/> or a <see cref="RegisterValue"/>.</param>
/// <param name="Value">An expression of the target's type, which is read whole before anything is written.</param>
public sealed record AssignInstruction(ClassicalExpression Target, ClassicalExpression Value) : Instruction
{
    internal override IEnumerable<ClassicalExpression> Expressions => [Target, Value];

    internal override BlockSummary Summarise() =>
        Target is Variable or BitValue or RegisterValue && Value?.Type == Target.Type
            ? Target.Summarise() + Value.Summarise() + new BlockSummary(Length: 1, Computes: true)
            : throw new ArgumentException("An assignment needs a variable or bits, and a value of the same type.");

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitAssign(this);
}

/// <summary>A gate whose angles are computed while the circuit runs.</summary>
/// <param name="Template">The gate and its qubits. Its own angles are not used.</param>
/// <param name="Angles">A real expression for each angle that the gate takes, of which there is at least one.</param>
public sealed record ComputedGateInstruction(GateInstruction Template, ValueList<ClassicalExpression> Angles)
    : Instruction
{
    internal override IEnumerable<ClassicalExpression> Expressions => Angles;

    /// <summary>The gate that runs when the bits and the variables have the given values.</summary>
    /// <exception cref="QuantumException">An angle is no finite number.</exception>
    public GateInstruction Evaluate(Func<int, bool> valueOfBit, Func<Variable, ClassicalValue>? valueOfVariable = null)
    {
        return Template.With(Template.Gate with { Angle = AngleAt(0), Phi = AngleAt(1), Lambda = AngleAt(2) });

        double AngleAt(int index) =>
            (index < Angles.Count ? Angles[index].Evaluate(valueOfBit, valueOfVariable).AsReal : 0) is var angle
            && double.IsFinite(angle)
                ? angle
                : throw new QuantumException(
                    $"The angle {Angles[index]} of {Template.Gate.Definition.Name} is no finite number.");
    }

    internal override BlockSummary Summarise() =>
        Angles.Count > 0 && Angles.Count == Template?.Gate.Definition.AngleCount
        && Angles.All(angle => angle?.Type == ExpressionType.Real)
            ? Angles.Aggregate(Template.Summarise() with { Computes = true }, (sum, angle) => sum + angle.Summarise())
            : throw new ArgumentException("A computed gate needs a gate with angles, and a real expression for each.");

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitComputedGate(this);
}
