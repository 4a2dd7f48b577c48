using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>
/// Calls of methods that have no source here. Only those of .NET whose meaning is known can be compiled.
/// </summary>
internal static class LibraryCalls
{
    public static OracleRefusal Unknown(IMethodSymbol method, IOperation place) => OracleRefusal.Unsupported(
        place,
        $"this form of '{method.ContainingType.Name}.{method.Name}' has no quantum form. "
        + "Write the calculation as a helper in this project, with integers only");

    public static Value Invoke(Interpreter run, IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var isRecordEquals = method is { Name: "Equals", IsImplicitlyDeclared: true, ContainingType.IsRecord: true };
        if (!isRecordEquals && (KnownTypes.SystemName(method.ContainingType) is null || IsReal(method.ReturnType)))
        {
            throw Unknown(method, call);
        }

        // An assertion must hold, and may not write, so that it does not matter whether a build keeps it.
        if (method is { Name: "Assert", ContainingType.Name: "Debug" or "Trace" })
        {
            var condition = call.Arguments.First(argument => argument.Parameter?.Ordinal == 0).Value;
            var holds = (Word)run.Flow.Isolated(() => run.Expressions.Number(condition));
            run.Hazards.Exclude(!holds[0], call, "this assertion fails", "Test the value first");
            return Composite.Nothing;
        }

        // The receiver comes first. What is left out is a comparer, or the text of an argument for a message.
        run.Budget.Step(call);
        var isFlagTest = method is { Name: "HasFlag", ContainingType.SpecialType: SpecialType.System_Enum };
        List<(int Ordinal, Value Value)> given = call.Instance is null ? [] : [(-1, Evaluate(call.Instance))];
        Action<Value>? output = null;
        foreach (var argument in call.Arguments.Where(argument => argument.ArgumentKind != ArgumentKind.DefaultValue))
        {
            if (argument.Parameter?.RefKind == RefKind.Out)
            {
                output = run.Accesses.Target(argument.Value);
            }
            else
            {
                given.Add((argument.Parameter?.Ordinal ?? throw OracleRefusal.BrokenCode(), Evaluate(argument.Value)));
            }
        }

        Value[] operands = [.. given.OrderBy(operand => operand.Ordinal).Select(operand => operand.Value)];
        var result = operands switch
        {
            [Composite a, Composite b] when method.Name == "Equals" => Word.Unsigned(run.Values.Equal(a, b, call)),
            _ => IntegerMethods.Invoke(run, method, operands, call)
                ?? new CollectionMethods(run, call).Invoke(operands)
                ?? new LinqMethods(run, call).Invoke(operands),
        };
        if (output is null)
        {
            return result ?? throw Unknown(method, call);
        }

        // A method with an out parameter gives a pair: its result, and what it assigns.
        var pair = (result as Composite ?? throw Unknown(method, call)).Items;
        output(pair[1]);
        return pair[0];

        // HasFlag takes its enums boxed, and throws if their types differ.
        Value Evaluate(IOperation operand) => run.Expressions.Evaluate(
            isFlagTest && operand is IConversionOperation { Operand: var flag }
                && SymbolEqualityComparer.Default.Equals(flag.Type, call.Instance!.Type)
                ? flag
                : operand);
    }

    private static bool IsReal(ITypeSymbol type) =>
        type.SpecialType is SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Decimal;
}
