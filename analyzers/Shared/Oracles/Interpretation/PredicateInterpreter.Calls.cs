using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

internal sealed partial class PredicateInterpreter
{
    private Bit Call(IInvocationOperation call)
    {
        var callee = call.TargetMethod;
        if (!OracleSignature.IsOracle(callee))
        {
            throw OracleRefusal.Unsupported(call, $"'{callee.Name}' is not an [Oracle] method. Mark it as one if it returns bool, or write the calculation in place");
        }

        context.Step(call);
        var widths = InCallee(call, () => OracleSignature.WidthsOf(callee));
        var arguments = new Word[widths.Length];
        foreach (var argument in call.Arguments)
        {
            var index = argument.Parameter!.Ordinal;
            arguments[index] = Evaluate(argument.Value);
            if (!context.HasSource(callee) && !new IntegerType(widths[index], IsSigned: false).Holds(arguments[index].Range))
            {
                throw OracleRefusal.Unsupported(
                    argument.Value, $"this argument may not fit the [Bits] of '{argument.Parameter.Name}', and an oracle from another assembly takes no more. Mask it with &");
            }
        }

        if (context.HasSource(callee))
        {
            return InCallee(call, () => Run(callee, arguments, context));
        }

        var oracle = $"{callee.ContainingType.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)}.{callee.Name}Oracle";
        return Graph.Add(new LogicNode.Call(oracle, [.. arguments.SelectMany((argument, i) => argument.Low(widths[i]))]))[0];
    }

    // Moves a fault to the call, since a diagnostic has to be in the method that it is about.
    private static T InCallee<T>(IInvocationOperation call, Func<T> work)
    {
        OracleRefusal inner;
        try
        {
            return work();
        }
        catch (OracleRefusal refusal) when (refusal.Fault != OracleFault.BrokenCode)
        {
            // Thrown below: from within the handler, each level of a recursion would keep the whole stack.
            inner = refusal;
        }

        var reason = inner.Callee is null ? $"in the call to '{call.TargetMethod.Name}', {inner.Message}" : inner.Message;
        throw new OracleRefusal(inner.Fault, call.Syntax.GetLocation(), reason) { Callee = call.TargetMethod.OriginalDefinition };
    }
}
