using System.Diagnostics;
using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Frames;

/// <summary>A Boolean value in every shot.</summary>
/// <param name="Row">The row that holds it, which never changes.</param>
/// <param name="Reference">What it is in the reference run.</param>
internal readonly record struct Signal(int Row, bool Reference)
{
    public static Signal True => new(FrameProgram.Ones, true);
}

/// <summary>The bits and the Boolean variables of a circuit, as rows.</summary>
internal sealed class FrameValues(FrameProgramBuilder program, int bitCount)
{
    private readonly Signal?[] bits = new Signal?[bitCount];
    private readonly Dictionary<int, Signal?> variables = [];
    private readonly Signal zero = new(program.NewRow(), false);

    public Signal this[int bit]
    {
        get => bits[bit] ?? zero;
        set => bits[bit] = value;
    }

    public Signal this[Variable variable]
    {
        get => variables.GetValueOrDefault(variable.Number) ?? zero;
        set => variables[variable.Number] = value;
    }

    public Signal Evaluate(ClassicalExpression expression) => OfLogic(BooleanLogic.TryReduce(expression)!);

    /// <summary>Assigns in the shots where a condition holds.</summary>
    public void Assign(ClassicalExpression target, ClassicalExpression value, Signal where)
    {
        var assigned = Evaluate(value);
        if (where != Signal.True)
        {
            var old = OfLogic(target);
            assigned = Xor(old, And(where, Xor(old, assigned)));
        }

        _ = target is Variable variable ? this[variable] = assigned : this[((BitValue)target).Bit] = assigned;
    }

    public Signal Not(Signal operand) => Xor(operand, Signal.True);

    public Signal And(Signal left, Signal right)
    {
        if (left == Signal.True)
        {
            return right;
        }

        var product = program.NewRow();
        program.Add(FrameOperationKind.And, [product, left.Row, right.Row]);
        return new(product, left.Reference && right.Reference);
    }

    /// <summary>Adds to a row the shots in which a value differs from that of the reference run.</summary>
    public void AddFlips(int row, Signal value) =>
        program.Add(
            FrameOperationKind.Xor, value.Reference ? [row, value.Row, row, FrameProgram.Ones] : [row, value.Row]);

    private Signal Xor(Signal left, Signal right) =>
        new(program.Sum(left.Row, right.Row), left.Reference != right.Reference);

    private Signal OfLogic(ClassicalExpression logic)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return logic switch
        {
            BitValue(var bit) => this[bit],
            Variable variable => this[variable],
            BooleanConstant(var value) => value ? Signal.True : zero,
            Negation negation => Not(OfLogic(negation.Operand)),
            BinaryOperation { Operator: BinaryOperator.And } both => And(OfLogic(both.Left), OfLogic(both.Right)),
            BinaryOperation either => Xor(OfLogic(either.Left), OfLogic(either.Right)),
            _ => throw new UnreachableException($"{logic} was not reduced."),
        };
    }
}
