using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>
/// Removes assignments to variables that nothing reads, and the branches and loops that this leaves empty.
/// </summary>
internal static class DeadValuePass
{
    public static Block Run(Block block) => Prune(block, []);

    // Goes backwards, and leaves in `live` the variables that are read before they are written.
    private static Block Prune(Block block, HashSet<Variable> live)
    {
        if (block.Summary is { VariableEnd: 0, Branches: false })
        {
            return block;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        List<Instruction> kept = [];
        for (var i = block.Count - 1; i >= 0; i--)
        {
            if (Prune(block[i], live) is { } instruction)
            {
                kept.Add(instruction);
            }
        }

        kept.Reverse();
        return [.. kept];
    }

    private static Instruction? Prune(Instruction instruction, HashSet<Variable> live)
    {
        switch (instruction)
        {
            case AssignInstruction(Variable target, var value):
                if (value == target || !live.Remove(target))
                {
                    return null;
                }

                live.UnionWith(value.ReadVariables);
                return instruction;
            case IfInstruction choice:
                return Prune(choice, live);
            case WhileInstruction(var condition, var body):
                return Prune(body, [.. live]).Count == 0
                    ? null
                    : new WhileInstruction(condition, PruneRepeated(body, live, condition.ReadVariables));
            case RepeatInstruction repeat:
                return repeat with { Body = PruneRepeated(repeat.Body, live, []) };
            default:
                live.UnionWith(instruction.Expressions.SelectMany(each => each.ReadVariables));
                return instruction.MapBlocks(inner => Prune(inner, live));
        }
    }

    private static IfInstruction? Prune(IfInstruction choice, HashSet<Variable> live)
    {
        HashSet<Variable> other = [.. live];
        var (then, otherwise) = (Prune(choice.Then, live), Prune(choice.Otherwise, other));
        if (then.Count + otherwise.Count == 0)
        {
            return null;
        }

        live.UnionWith(other.Concat(choice.Condition.ReadVariables));
        return then.Count == 0
            ? new(Logic.Not(choice.Condition), otherwise, [])
            : new(choice.Condition, then, otherwise);
    }

    private static Block PruneRepeated(Block body, HashSet<Variable> live, IEnumerable<Variable> tested)
    {
        live.UnionWith(tested);
        while (true)
        {
            HashSet<Variable> atStart = [.. live];
            var pruned = Prune(body, atStart);
            if (atStart.IsSubsetOf(live))
            {
                return pruned;
            }

            live.UnionWith(atStart);
        }
    }
}
