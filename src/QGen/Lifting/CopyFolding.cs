using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Lifting;

/// <summary>Finds the temporaries that are only copied to a variable, and can be computed straight into it.</summary>
internal sealed class CopyFolding
{
    private readonly Dictionary<Variable, List<long>> mentions = [];
    private readonly Dictionary<Variable, int> reads = [];

    // In the order of the program, each with the start of the branch or loop body that holds it.
    private readonly List<(Variable Target, Variable Source, long Position, long BlockStart)> copies = [];
    private long position;

    /// <summary>The variable that replaces each such temporary.</summary>
    public static Dictionary<Variable, Variable> Of(Block block, HashSet<Variable> temporaries)
    {
        var folding = new CopyFolding();
        folding.Survey(block, 0);
        Dictionary<Variable, Variable> replacements = [];
        foreach (var (target, source, at, blockStart) in folding.copies)
        {
            var (own, others) = (folding.mentions[source], folding.mentions[target]);
            var (first, before) = (own[0], others.BinarySearch(at) - 1);

            // Every path that assigns the temporary reaches the copy, and nothing on the way sees the target.
            if (temporaries.Contains(source) && folding.reads[source] == 1 && own[^1] == at && first > blockStart
                && (before < 0 || others[before] < first)
                && (source.Width, source.IsSigned) == (target.Width, target.IsSigned))
            {
                replacements[source] = target;
                others.Insert(before + 1, first);
            }
        }

        return replacements.ToDictionary(each => each.Key, each => Last(each.Value));

        Variable Last(Variable variable) => replacements.TryGetValue(variable, out var next) ? Last(next) : variable;
    }

    private Block Survey(Block block, long blockStart)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (var instruction in block.Summary.VariableEnd == 0 ? [] : block)
        {
            position++;
            foreach (var variable in instruction.Expressions.SelectMany(each => each.ReadVariables).Distinct())
            {
                (mentions.GetValueOrDefault(variable) ?? (mentions[variable] = [])).Add(position);
            }

            foreach (var variable in instruction.Expressions.Skip(instruction is AssignInstruction ? 1 : 0).SelectMany(
                each => each.ReadVariables))
            {
                reads[variable] = reads.GetValueOrDefault(variable) + 1;
            }

            if (instruction is AssignInstruction(Variable target, Variable source))
            {
                copies.Add((target, source, position, blockStart));
            }

            instruction.MapBlocks(inner => Survey(inner, instruction is CallInstruction ? blockStart : position));
        }

        return block;
    }
}
