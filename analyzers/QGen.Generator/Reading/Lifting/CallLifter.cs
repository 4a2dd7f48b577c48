using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Declarations;
using QGen.Generator.Emit;
using QGen.Generator.Planning;
using QGen.Generator.Text;

namespace QGen.Generator.Reading;

/// <summary>
/// Lifts the calls of operations and local functions, and of the functions that a circuit has itself.
/// </summary>
internal sealed class CallLifter(LiftContext context)
{
    private static readonly HashSet<string> RealFunctions =
        ["Abs", "Floor", "Ceiling", "Sqrt", "Exp", "Log", "Sin", "Cos", "Tan", "Asin", "Acos", "Atan"];

    public bool IsLiftedCall(IInvocationOperation call) => FormOf(call) is not null;

    public Func<string>? Translation(IInvocationOperation call) =>
        IsLiftedCall(call) ? () => Call(call) : call.Arguments.Select(IsInOrder).All(isSo => isSo)
            ? BuiltIn(call)
            : null;

    /// <summary>The length of an array, which is known whatever its elements are.</summary>
    public string? Length(IOperation value) =>
        value is IPropertyReferenceOperation { Instance: { Type: IArrayTypeSymbol } array, Property.Name: "Length" }
        && array.Type.CanBeLifted()
            ? $"{context.Flow}.Of({Lift(array)}.Shape.Length)"
            : null;

    /// <summary>The call of a lifted form, which is an expression unless that returns nothing.</summary>
    public string Call(IInvocationOperation call)
    {
        var (method, lifted, operands) = (call.TargetMethod, FormOf(call)!, new Operands(context.Names));
        var plain = call.Arguments.Where(
            argument => !lifted[argument.Parameter!.Ordinal] && argument.ArgumentKind == ArgumentKind.Explicit)
            .Select(argument => argument.Value).Append(call.Instance).OfType<IOperation>();

        // A plain argument that depends on outcomes is tried case by case.
        var hoists =
            plain.Any(value => context.Plan.Depends(value) || (context.Conducts.Of(value) & Conduct.Checked) != 0);
        var receiver = method.MethodKind == MethodKind.LocalFunction ? ""
            : call.Instance is null ? context.NameOf(method.ContainingType) + "."
            : call.Instance is IInstanceReferenceOperation { IsImplicit: true } ? "this."
            : $"(({context.NameOf(method.ContainingType)}){Plain(call.Instance)}).";
        var arguments = call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(ArgumentOf).ToList();
        var name = method.MethodKind == MethodKind.LocalFunction
            ? context.TwinOf(method)
            : method.Name + GeneratedNames.LiftedSuffix;
        var types = method.Arity == 0 ? "" : $"<{method.TypeArguments.Select(context.NameOf).Commas()}>";
        var text = $"{receiver}{name}{types}({arguments.Commas()})";
        var conduct = LiftContext.TextOf(Conduct.Acts | Conduct.Keeps);
        return method.ReturnsVoid
            ? operands.Before(hoists ? $"{context.Flow}.Do({conduct}, () => {text});" : text + ";")
            : operands.Around(hoists ? $"{context.Flow}.Call(() => {text})" : text);

        string Plain(IOperation value) =>
            hoists ? operands.Add(Lift(value)) + ".Value" : $"({context.Plain.Copy(value.Syntax)})";

        string ArgumentOf(IArgumentOperation argument)
        {
            var (type, isLifted) = (context.NameOf(argument.Parameter!.Type), lifted[argument.Parameter.Ordinal]);
            if (argument.ArgumentKind == ArgumentKind.DefaultValue)
            {
                return isLifted
                    ? $"{context.Flow}.Of<{type}>({DefaultOf(argument, type)})"
                    : DefaultOf(argument, type)!;
            }

            return !isLifted ? $"({type}){Plain(argument.Value)}" : hoists
                ? operands.Add(Lift(argument.Value))
                : Lift(argument.Value);
        }
    }

    /// <summary>A call of <c>R1Frac</c> or a variant as one of <c>R1</c>, if its numerator is to be computed.</summary>
    public string? DyadicRotation(IInvocationOperation call)
    {
        var values = call.Arguments.Select(each => each.Value);
        if (context.Body.Index.TargetOf(call.TargetMethod) is not { Kind: CallKind.Gate, Stem.Name: "R1Frac" }
            || !context.Plan.Depends(values.Reverse().ElementAt(2))
            || !call.Arguments.Select(IsInOrder).All(isSo => isSo)
            || RewriteRules.DeclaresVariables(call.Syntax))
        {
            return null;
        }

        var operands = new Operands(context.Names);
        var names = values.Select(value => operands.Add(Lift(value))).Reverse().ToList();
        var controls = names.Count > 3 ? $"{names[3]}.Value, " : "";
        var gate = "global::QGen.Gates." + call.TargetMethod.Name.Replace("Frac", "");
        return operands.Before($"{context.Flow}.Do({LiftContext.TextOf(Conduct.Acts)}, () => "
            + $"{gate}({controls}{names[2]}.AsDyadicAngle({names[1]}.Value), {names[0]}.Value));");
    }

    private static bool IsInOrder(IArgumentOperation argument, int position) =>
        argument.ArgumentKind == ArgumentKind.Explicit && argument.Parameter!.Ordinal == position;

    private static string? DefaultOf(IArgumentOperation argument, string type) =>
        argument.Value.WithoutConversions().ConstantValue switch
        {
            { Value: null } => argument.Parameter!.HasExplicitDefaultValue ? $"default({type})" : null,
            { Value: string text } => $"({type}){SyntaxText.Literal(text)}",
            { Value: double real }
                when Variants.IsSameType(argument.Value.WithoutConversions().Type!, argument.Parameter!.Type) =>
                double.IsNaN(real) || double.IsInfinity(real) ? null : real.ToString("E17", CultureInfo.InvariantCulture),
            { Value: var value } when argument.Parameter!.Type.IsScalar() && value is not (float or double) =>
                $"({type})({SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false)})",
            _ => null,
        };

    private string Lift(IOperation value) => context.Expressions.Lift(value);

    /// <summary>
    /// Which parameters of the callee's lifted form are lifted, if this call can go there and has reason to.
    /// </summary>
    private bool[]? FormOf(IInvocationOperation call)
    {
        var (method, target) = (call.TargetMethod, context.Body.Index.TargetOf(call.TargetMethod));
        var lifted = method.MethodKind == MethodKind.LocalFunction
            ? context.Plan.IsSteered(context.Body.FunctionOf(method)?.Code.Parent)
                ? LiftedForms.ParametersOf(method)
                : null
            : target.Operation is { } operation && method.Name == target.Stem.Name ? LiftedForms.Of(operation) : null;
        var written = call.Arguments.Where(argument => argument.ArgumentKind != ArgumentKind.DefaultValue).ToList();
        return lifted is not null
            && call.Syntax is InvocationExpressionSyntax { Expression: not MemberBindingExpressionSyntax }
            && (target.Functors == Functors.None
                || written.Exists(each => lifted[each.Parameter!.Ordinal] && context.Plan.Depends(each)))
            && call.Instance?.Syntax is not BaseExpressionSyntax && call.Instance?.Type.CanBeLifted() != false
            && LiftedForms.CanTake(method) && method.TypeArguments.All(LiftedTypes.CanBeLifted)
            && !RewriteRules.DeclaresVariables(call.Syntax)
            && written.TrueForAll(each => each.ArgumentKind == ArgumentKind.Explicit)
            && call.Arguments.Except(written).All(each => DefaultOf(each, "") is not null)
            && (IsSorted(written)
                || written.TrueForAll(each => (context.Conducts.Of(each.Value) & ~Conduct.Keeps) == 0))
            ? lifted
            : null;
    }

    private static bool IsSorted(List<IArgumentOperation> arguments) =>
        arguments.Zip(arguments.Skip(1), (first, second) => first.Parameter!.Ordinal < second.Parameter!.Ordinal).All(
            isSo => isSo);

    private Func<string>? BuiltIn(IInvocationOperation call)
    {
        var (method, values) = (call.TargetMethod, call.Arguments.Select(argument => argument.Value).ToArray());
        var (type, isReal) = (context.NameOf(call.Type), call.Type!.SpecialType == SpecialType.System_Double);
        var owner =
            method.ContainingType.IsInSystem() || method.ContainingType.IsInQGen() ? method.ContainingType.Name : null;
        return (owner, method.Name, values) switch
        {
            ("Gates", "MeasureInteger", [var qs]) => () => $"{context.Flow}.MeasureInteger({Lift(qs)}.Value)",
            ("Result", "Equals", [var other]) when other.Type.IsResult() =>
                () => ExpressionLifter.Apply(Lift(call.Instance!), "Equal", Lift(other), type),
            ("Convert", _, [var truth]) when truth.Type.IsBoolean() && call.Type.IsScalar() =>
                () => context.Expressions.Convert(Lift(truth), truth.Type, call.Type),
            ("Math" or "Double", var name, [var x])
                when RealFunctions.Contains(name) && (isReal || (name == "Abs" && call.Type.IsWhole())) =>
                () => $"{Lift(x)}.Apply<{type}>({Runtime.UnaryOperator}.{name})",
            ("BitOperations", "PopCount", [var x]) when x.Type.IsWhole() =>
                () => $"{Lift(x)}.Apply<{type}>({Runtime.UnaryOperator}.PopCount)",
            ("Math" or "Double", "Pow", [var x, var y]) =>
                () => ExpressionLifter.Apply(Lift(x), "Power", Lift(y), type),
            ("Math" or "Double", "ScaleB", [var x, var n]) => () => ExpressionLifter.Apply(
                Lift(x), "Multiply", ExpressionLifter.Apply(
                    $"{context.Flow}.Of(2.0)", "Power", $"{Lift(n)}.To<double>()", type), type),
            ("Math", "Min" or "Max", [var x, var y]) when call.Type.IsWhole() =>
                () => Extreme(x, method.Name == "Min" ? "Less" : "Greater", y, type),
            _ => null,
        };
    }

    private string Extreme(IOperation x, string comparison, IOperation y, string type)
    {
        var operands = new Operands(context.Names);
        var (first, second) = (operands.Add(Lift(x)), operands.Add(Lift(y)));
        return operands.Around(
            $"{ExpressionLifter.Apply(first, comparison, second, "bool")}.Choose<{type}>(() => {first}, () => "
            + $"{second})");
    }
}
