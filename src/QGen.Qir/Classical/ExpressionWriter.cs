using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using static QGen.Circuits.BinaryOperator;
using static QGen.Circuits.ExpressionType;

namespace QGen.Qir;

/// <summary>Writes the code for expressions and assignments.</summary>
internal sealed class ExpressionWriter
{
    private readonly QirModule module;
    private readonly Demands demands;
    private readonly Memory memory;
    private readonly IntegerWriter integers;
    private readonly RealWriter reals;

    public ExpressionWriter(QirModule module, Demands demands, Memory memory)
    {
        (this.module, this.demands, this.memory, Folder) = (module, demands, memory, new(memory));
        integers = new(Body, demands);
        reals = new(module, demands, integers);
    }

    public ConstantFolder Folder { get; }

    private FunctionBody Body => module.Body;

    /// <summary>Gives a value an operand, by reading its result if it has one.</summary>
    public Value Load(Value value) => value.Result is { } result ? new(module.Read(result)) : value;

    public Value ValueOf(ClassicalExpression expression) => Load(Write(Folder.Fold(expression)));

    /// <summary>Ends the block with a jump on a folded condition. Its logic becomes jumps too.</summary>
    public void Branch(ClassicalExpression condition, string then, string otherwise)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (condition)
        {
            case Negation not:
                Branch(not.Operand, otherwise, then);
                break;
            case BinaryOperation { Operator: And or Or } logic:
                var (rest, isAnd) = (Body.NewLabel("test"), logic.Operator == And);
                Branch(logic.Left, isAnd ? rest : then, isAnd ? otherwise : rest);
                Body.Start(rest);
                Branch(logic.Right, then, otherwise);
                break;
            default:
                Body.Branch(Operand(condition), then, otherwise);
                break;
        }
    }

    public void Assign(ClassicalExpression target, ClassicalExpression expression)
    {
        var value = Folder.Fold(expression);
        if (target is RegisterValue(var bits))
        {
            foreach (var (bit, state) in bits.Zip(BitsOf(value, bits.Count)))
            {
                memory[new BitValue(bit)] = state;
            }
        }
        else
        {
            memory[target] = Write(target is Variable { Type: Integer } variable
                ? Folder.Fold(new Wrap(value, variable.Width, variable.IsSigned))
                : value);
        }
    }

    private Value[] BitsOf(ClassicalExpression number, int count)
    {
        var places = Enumerable.Range(0, count);
        return number switch
        {
            IntegerConstant(var value) => [.. places.Select(i => Value.Of(!(value >> i).IsEven))],
            RegisterValue(var bits) => [.. places.Select(i => i < bits.Count ? memory.Bit(bits[i]) : Value.False)],
            _ => Split(Write(number)),
        };

        Value[] Split(Value whole) => [.. places.Select(i => integers.Bit(whole, i))];
    }

    private string Operand(ClassicalExpression folded) => Load(Write(folded)).Operand;

    private Value Write(ClassicalExpression folded)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return folded switch
        {
            BitValue or Variable => memory[folded],
            RegisterValue(var bits) => Number(bits),
            Negation not => new(Body.Integer($"xor i1 {Operand(not.Operand)}, true")),
            BinaryOperation pair => Write(pair),
            UnaryOperation { Type: Real } call => new(reals.Unary(call.Operator, Operand(call.Operand))),
            UnaryOperation call => integers.Unary(call.Operator, Write(call.Operand)),
            Wrap wrap => integers.Cut(Write(wrap.Operand), wrap.Width, wrap.IsSigned),
            Conversion cast => Convert(cast.Operand, cast.Type),
            _ when ConstantFolder.IsConstant(folded) => Value.Of(folded.Evaluate(_ => false), folded.Type),
            _ => throw demands.Refusal($"an expression of the kind {folded.GetType().Name} is not known"),
        };
    }

    private Value Write(BinaryOperation pair) => (pair.Left.Type, pair.Operator) switch
    {
        (ExpressionType.Boolean, And or Or) =>
            new(Body.Choose("i1", (then, otherwise) => Branch(pair, then, otherwise), () => "true", () => "false")),
        (ExpressionType.Boolean, var op) =>
            new(Body.Integer($"{(op == Equal ? "icmp eq" : "xor")} i1 {Operand(pair.Left)}, {Operand(pair.Right)}")),
        (Real, var op) => new(reals.Binary(Operand(pair.Left), op, Operand(pair.Right))),
        (_, var op) when pair.Type == Integer => integers.Binary(Write(pair.Left), op, Write(pair.Right)),
        (_, var op) => new(integers.Compare(Write(pair.Left), op, Write(pair.Right))),
    };

    private Value Convert(ClassicalExpression operand, ExpressionType type) => (operand.Type, type) switch
    {
        _ when operand.Type == type => Write(operand),
        (ExpressionType.Boolean, Integer) => integers.FromBoolean(Operand(operand)),
        (ExpressionType.Boolean, _) => new(reals.FromBoolean(Operand(operand))),
        (Integer, Real) => new(reals.FromInteger(Write(operand))),
        (Integer, _) => new(integers.Compare(Write(operand), NotEqual, Value.Of(BigInteger.Zero))),
        (_, ExpressionType.Boolean) => new(reals.Binary(Operand(operand), NotEqual, "0.0")),
        _ => reals.ToInteger(Operand(operand)),
    };

    private Value Number(ValueList<int> bits)
    {
        Value? sum = null;
        foreach (var (place, bit) in bits.Select(memory.Bit).Index().Where(each => each.Item != Value.False))
        {
            var digit = integers.FromBoolean(Load(bit).Operand);
            var term = place == 0 ? digit : integers.Binary(digit, ShiftLeft, Value.Of((BigInteger)place));
            sum = sum is null ? term : integers.Binary(sum, Or, term);
        }

        return sum ?? Value.Of(BigInteger.Zero);
    }
}
