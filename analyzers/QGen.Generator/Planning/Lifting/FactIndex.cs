using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Generator.Planning;

/// <summary>The facts of a body and of the functions in it, by the operation that has them.</summary>
internal sealed class FactIndex(IEnumerable<Fact> facts)
{
    private readonly ILookup<IOperation, Fact> byPlace = facts.ToLookup(fact => fact.At);

    /// <summary>Whether a call is known to measure. Code that cannot be seen is not.</summary>
    public bool Measures(IOperation call) =>
        byPlace[call].Any(
            fact => fact.Effect.Any(Effect.Measures | Effect.MayMeasure) && !fact.Effect.Any(Effect.Unseen));

    /// <summary>
    /// What running an operation does, apart from some of its parts. A lambda counts where it is called.
    /// </summary>
    public IEnumerable<Fact> In(IOperation operation, Func<IOperation, bool>? isLeftOut = null)
    {
        var pending = new Stack<IOperation>([operation]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (next is ILocalFunctionOperation || isLeftOut?.Invoke(next) == true)
            {
                continue;
            }

            foreach (var fact in byPlace[next])
            {
                yield return fact;
            }

            foreach (var child in next is IAnonymousFunctionOperation ? [] : next.ChildOperations.ToList())
            {
                pending.Push(child);
            }
        }
    }
}
