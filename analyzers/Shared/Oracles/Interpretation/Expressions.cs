using System.Globalization;
using System.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>Evaluates expressions.</summary>
internal sealed class Expressions(Interpreter run)
{
    public static OracleRefusal UnsupportedType(IOperation place, ITypeSymbol? type) =>
        type?.TypeKind == TypeKind.Error
            ? OracleRefusal.BrokenCode()
            : OracleRefusal.Unsupported(
                place,
                $"this expression has the type '{type?.ToDisplayString() ?? "none"}'. "
                + "Compute with bool, integers and enums, and with tuples, positional records and arrays of them");

    public Bit Test(IOperation condition) => Number(condition)[0];

    public Word Number(IOperation expression)
    {
        TypeOf(expression);
        return Evaluate(expression) as Word ?? throw OracleRefusal.BrokenCode();
    }

    public Value Evaluate(IOperation expression)
    {
        if (expression is IInvalidOperation or { Type.TypeKind: TypeKind.Error })
        {
            throw OracleRefusal.BrokenCode();
        }

        if (expression.ConstantValue.HasValue)
        {
            return Constant(expression);
        }

        using var level = run.Budget.Descend(expression);
        return expression switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation or IInstanceReferenceOperation
                or IMemberReferenceOperation
                or IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation =>
                run.Accesses.Locate(expression).Read(),
            IConversionOperation conversion => Convert(conversion),
            IUnaryOperation { OperatorMethod: { } method } unary =>
                run.Calls.Operator(method, unary, Evaluate(unary.Operand)),
            IUnaryOperation unary when TypeOf(unary) is var type =>
                run.Operators.Unary(unary, Number(unary.Operand), type),
            IBinaryOperation binary => Binary(binary),
            ITupleBinaryOperation tuples =>
                Compare(tuples.OperatorKind, tuples.LeftOperand, tuples.RightOperand, tuples),
            IConditionalOperation { IsRef: false, WhenFalse: { } otherwise } choice =>
                run.Flow.Branch(Test(choice.Condition), () => Evaluate(choice.WhenTrue), () => Evaluate(otherwise))
                    ?? throw new DeadPath(),
            IIsPatternOperation test => Word.Unsigned(run.Patterns.Match(test.Pattern, Evaluate(test.Value))),
            ISwitchExpressionOperation choice => run.Patterns.Switch(choice),
            ISimpleAssignmentOperation { IsRef: false } or IDeconstructionAssignmentOperation =>
                Assign((IAssignmentOperation)expression),
            ICompoundAssignmentOperation { OperatorMethod: null } compound =>
                Update(compound, compound.Target, compound.OperatorKind, compound.Value, compound.IsChecked).New,
            IIncrementOrDecrementOperation { OperatorMethod: null } step => Count(step),
            IInvocationOperation call => run.Calls.Invoke(call),
            IThrowOperation => throw Throw(expression),
            _ => run.Creations.Create(expression),
        };
    }

    /// <summary>
    /// Both conditions. The second runs in a branch, since it may assign, or throw where the first fails.
    /// </summary>
    public Bit AndThen(Bit first, Func<Bit> second)
    {
        var rest = Bit.False;
        run.Flow.If(first, () => rest = second());
        return run.Flow.State is null ? throw new DeadPath() : run.Graph.And(first, rest);
    }

    public DeadPath Throw(IOperation place) =>
        run.Hazards.ExcludeAll(place, "this throw is reached", "Return a value instead");

    private static IntegerType TypeOf(IOperation expression) => expression is IInvalidOperation
        ? throw OracleRefusal.BrokenCode()
        : IntegerType.Of(expression.Type) ?? throw UnsupportedType(expression, expression.Type);

    private Value Constant(IOperation constant) => constant.ConstantValue.Value switch
    {
        string text => run.Tables.New([.. text.Select(letter => Word.Of(letter))]),
        char letter => Word.Of(letter),
        { } number when IntegerType.Of(constant.Type) is not null =>
            Word.Of((BigInteger)System.Convert.ToDecimal(number, CultureInfo.InvariantCulture)),
        _ => throw UnsupportedType(constant, constant.Type),
    };

    private Value Convert(IConversionOperation conversion)
    {
        if (conversion.OperatorMethod is { } method && KnownTypes.KindOf(method.ContainingType) == CollectionKind.None)
        {
            var operand = run.Operators.Convert(
                Evaluate(conversion.Operand), method.Parameters[0].Type, conversion.IsChecked, conversion);
            return run.Operators.Convert(
                run.Calls.Operator(method, conversion, operand), conversion.Type, conversion.IsChecked, conversion);
        }

        // A cast down can throw, or read the elements as another type.
        return conversion.Conversion is { IsReference: true, IsImplicit: false } || conversion.IsTryCast
            ? throw OracleRefusal.Unsupported(
                conversion, "this cast has no quantum form. Declare the variable with the type that it needs")
            : run.Operators.Convert(Evaluate(conversion.Operand), conversion.Type, conversion.IsChecked, conversion);
    }

    private Value Binary(IBinaryOperation binary)
    {
        var (kind, left, right) = (binary.OperatorKind, binary.LeftOperand, binary.RightOperand);
        return kind switch
        {
            BinaryOperatorKind.ConditionalAnd => Word.Unsigned(AndThen(Test(left), () => Test(right))),
            BinaryOperatorKind.ConditionalOr => Word.Unsigned(!AndThen(!Test(left), () => !Test(right))),
            _ when binary.OperatorMethod is { IsImplicitlyDeclared: true, ContainingType.IsRecord: true } =>
                Compare(kind, left, right, binary),
            _ when binary.OperatorMethod is { } method =>
                run.Calls.Operator(method, binary, Evaluate(left), Evaluate(right)),
            _ when TypeOf(binary) is var type =>
                run.Operators.Binary(kind, Number(left), Number(right), type, binary.IsChecked, binary),
            _ => throw OracleRefusal.BrokenCode(),
        };
    }

    private Word Compare(BinaryOperatorKind kind, IOperation left, IOperation right, IOperation place)
    {
        var isEqual = run.Values.Equal(Evaluate(left), Evaluate(right), place);
        return Word.Unsigned(kind == BinaryOperatorKind.Equals ? isEqual : !isEqual);
    }

    private Value Assign(IAssignmentOperation assignment)
    {
        var write = run.Accesses.Target(assignment.Target);
        var value = Evaluate(assignment.Value);
        write(value);
        return value;
    }

    private (Word Old, Word New) Update(
        IOperation whole, IOperation target, BinaryOperatorKind kind, IOperation? operand, bool isChecked)
    {
        var type = TypeOf(target);
        var storage = run.Accesses.Locate(target);
        var old = storage.Read() as Word ?? throw OracleRefusal.BrokenCode();
        var right = operand is null ? Word.Of(1) : Number(operand);
        var exact = run.Operators.Binary(kind, old, right, type.Promoted, isChecked, whole);
        var updated = run.Operators.Narrow(ExactValue.Of(exact), type, isChecked, whole);
        storage.Write(updated, target);
        return (old, updated);
    }

    private Word Count(IIncrementOrDecrementOperation step)
    {
        var kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        var (old, updated) = Update(step, step.Target, kind, operand: null, step.IsChecked);
        return step.IsPostfix ? old : updated;
    }
}
