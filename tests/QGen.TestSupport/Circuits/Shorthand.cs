using QGen.Circuits;

namespace QGen.TestSupport;

/// <summary>Short ways to write a circuit from instructions.</summary>
public static class Shorthand
{
    /// <summary>A circuit with the registers <c>q</c> and <c>c</c>.</summary>
    public static Circuit Build(int qubits, int bits, params IEnumerable<Instruction> instructions)
    {
        var builder = new CircuitBuilder();
        builder.AddQubits("q", qubits);
        if (bits > 0)
        {
            builder.AddBits("c", bits);
        }

        foreach (var instruction in instructions)
        {
            builder.Add(instruction);
        }

        return builder.Build();
    }

    public static GateInstruction On(GateKind kind, int target, params int[] controls) =>
        new(new(kind), controls, [target]);

    public static BinaryOperation Plus(this ClassicalExpression left, long right) =>
        new(left, BinaryOperator.Add, new IntegerConstant(right));

    public static BinaryOperation Times(this ClassicalExpression left, double right) =>
        new(left, BinaryOperator.Multiply, new RealConstant(right));
}
