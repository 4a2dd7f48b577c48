using System.Globalization;
using System.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

internal sealed partial class PredicateInterpreter
{
    private static IntegerType TypeOf(IOperation expression) => expression switch
    {
        IInvalidOperation or { Type.TypeKind: TypeKind.Error } => throw OracleRefusal.BrokenCode(),
        _ => IntegerType.Of(expression.Type)
            ?? throw OracleRefusal.Unsupported(expression, $"this expression has the type '{expression.Type?.ToDisplayString() ?? "none"}'. Compute with bool and the built-in integers"),
    };

    private static ISymbol VariableOf(IOperation reference) => reference switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IInvalidOperation => throw OracleRefusal.BrokenCode(),
        _ => throw OracleRefusal.Unsupported(reference, "only its own locals and parameters can be assigned. Use a local"),
    };

    private Word Evaluate(IOperation expression)
    {
        var type = TypeOf(expression);
        if (expression.ConstantValue is { HasValue: true, Value: { } constant })
        {
            return Word.Of((BigInteger)Convert.ToDecimal(constant, CultureInfo.InvariantCulture));
        }

        context.Descend(expression);
        var value = expression switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation => Read(expression),
            IConversionOperation { OperatorMethod: null } conversion =>
                Operators.Narrow(ExactValue.Of(Evaluate(conversion.Operand)), type, conversion.IsChecked, conversion),
            IUnaryOperation { OperatorMethod: null } unary => Operators.Unary(context.Arithmetic, unary, Evaluate(unary.Operand), type),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } lazy => ShortCircuit(lazy),
            IBinaryOperation binary =>
                Operators.Binary(context.Arithmetic, binary.OperatorKind, Evaluate(binary.LeftOperand), Evaluate(binary.RightOperand), type, binary.IsChecked, binary),
            IConditionalOperation { IsRef: false, WhenFalse: not null } choice => Choose(choice),
            ISimpleAssignmentOperation { IsRef: false } assignment => Write(VariableOf(assignment.Target), Evaluate(assignment.Value)),
            ICompoundAssignmentOperation compound =>
                Update(compound, compound.Target, compound.OperatorKind, Read(compound.Target), Evaluate(compound.Value), compound.IsChecked),
            IIncrementOrDecrementOperation step => Count(step),
            IInvocationOperation call => Word.Unsigned(Call(call)),
            IMemberReferenceOperation member => throw OracleRefusal.Unsupported(member, $"'{member.Member.Name}' is not known at compile time. Make it a const or a parameter"),
            _ => throw OracleRefusal.Unsupported(expression, "this expression has no quantum form. Use the Boolean, bitwise, comparison and + - * operators, ?: and shifts by constants"),
        };
        context.Ascend();
        return value;
    }

    private Word Read(IOperation reference) =>
        State.Variables.TryGetValue(VariableOf(reference), out var variable) ? variable.Value : throw OracleRefusal.BrokenCode();

    private Word Write(ISymbol variable, Word value)
    {
        state = State.With(variable, value);
        return value;
    }

    private Word Update(IOperation whole, IOperation target, BinaryOperatorKind kind, Word old, Word operand, bool isChecked)
    {
        var type = TypeOf(target);
        var value = Operators.Binary(context.Arithmetic, kind, old, operand, type.Promoted, isChecked, whole);
        return Write(VariableOf(target), Operators.Narrow(ExactValue.Of(value), type, isChecked, whole));
    }

    private Word Count(IIncrementOrDecrementOperation step)
    {
        var old = Read(step.Target);
        var kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        var updated = Update(step, step.Target, kind, old, Word.Of(1), step.IsChecked);
        return step.IsPostfix ? old : updated;
    }

    // The right side runs in a branch, since it may assign.
    private Word ShortCircuit(IBinaryOperation lazy)
    {
        var isAnd = lazy.OperatorKind == BinaryOperatorKind.ConditionalAnd;
        var (left, right) = (Evaluate(lazy.LeftOperand)[0], Bit.False);
        Branch(isAnd ? left : !left, () => right = Evaluate(lazy.RightOperand)[0], () => { });
        return Word.Unsigned(isAnd ? Graph.And(left, right) : Graph.Or(left, right));
    }

    private Word Choose(IConditionalOperation choice)
    {
        var condition = Evaluate(choice.Condition)[0];
        Word? whenTrue = null, whenFalse = null;
        Branch(condition, () => whenTrue = Evaluate(choice.WhenTrue), () => whenFalse = Evaluate(choice.WhenFalse!));
        return context.Arithmetic.Choose(condition, whenTrue ?? whenFalse!, whenFalse ?? whenTrue!);
    }
}
