using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>Lists the variables that a block uses.</summary>
internal sealed class VariableFinder
{
    private readonly HashSet<Block> seen = new(ReferenceEqualityComparer.Instance);
    private readonly SortedDictionary<int, Variable> found = [];

    /// <exception cref="CircuitException">Two different variables have one number.</exception>
    public static ValueList<Variable> AllIn(Block block)
    {
        var finder = new VariableFinder();
        finder.Search(block);
        return [.. finder.found.Values];
    }

    private Block Search(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (block.Summary.VariableEnd == 0 || !seen.Add(block))
        {
            return block;
        }

        foreach (var instruction in block)
        {
            foreach (var variable in instruction.Expressions.SelectMany(each => each.ReadVariables))
            {
                if (!found.TryAdd(variable.Number, variable) && found[variable.Number] != variable)
                {
                    throw new CircuitException(FormattableString.Invariant(
                        $"The instructions are no circuit. Two different variables have the number {variable.Number}."));
                }
            }

            instruction.MapBlocks(Search);
        }

        return block;
    }
}
