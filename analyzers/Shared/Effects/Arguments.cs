using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>What a call gives its callee. Null stands for a value that no expression in the caller names.</summary>
/// <param name="Receiver">The instance; for a constructor, the creation.</param>
/// <param name="Values">The arguments, in the order of the parameters.</param>
internal sealed record Arguments(IOperation? Receiver, params IOperation?[] Values)
{
    public IEnumerable<IOperation> All => Values.Prepend(Receiver).OfType<IOperation>();

    public bool HasConstant => Values.Any(value => value?.WithoutConversions().ConstantValue.HasValue == true);

    public static Arguments Of(
        IOperation? receiver, ImmutableArray<IArgumentOperation> arguments, params IOperation?[] more)
    {
        var values = new IOperation?[arguments.Length + more.Length];
        foreach (var argument in arguments)
        {
            if (argument.Parameter?.Ordinal is { } ordinal and >= 0 && ordinal < arguments.Length)
            {
                values[ordinal] = argument.Value;
            }
        }

        more.CopyTo(values, arguments.Length);
        return new(receiver, values);
    }

    public IOperation? For(IParameterSymbol parameter) =>
        parameter.ContainingSymbol is INamedTypeSymbol ? Receiver : Values.ElementAtOrDefault(parameter.Ordinal);
}
