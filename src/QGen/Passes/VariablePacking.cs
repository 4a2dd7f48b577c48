using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>
/// Numbers variables from 0, and makes one of those that are declared alike and never needed at the same time, as a
/// local of an unrolled loop is. Each must be assigned before it is read.
/// </summary>
internal sealed class VariablePacking
{
    private readonly OrderedDictionary<Variable, (long First, long Last)> lives = [];
    private long position;

    /// <summary>The variable that replaces each of a block's.</summary>
    public static Dictionary<Variable, Variable> Of(Block block)
    {
        var packing = new VariablePacking();
        packing.Measure(block, touched: null);
        Dictionary<Variable, Variable> packed = [];
        Dictionary<Variable, PriorityQueue<Variable, long>> byDeclaration = [];
        var count = 0;
        foreach (var (variable, (first, last)) in packing.lives.OrderBy(life => life.Value.First))
        {
            var declaration = Renumbered(variable, 0);
            var alike = byDeclaration.GetValueOrDefault(declaration) ?? (byDeclaration[declaration] = new());
            packed[variable] = alike.TryPeek(out _, out var freeFrom) && freeFrom <= first
                ? alike.Dequeue()
                : Renumbered(variable, count++);
            alike.Enqueue(packed[variable], last);
        }

        return packed;
    }

    private static Variable Renumbered(Variable variable, int number) =>
        new(number, variable.Name, variable.Type, variable.Width, variable.IsSigned);

    private Block Measure(Block block, HashSet<Variable>? touched)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (var instruction in block.Summary.VariableEnd == 0 ? [] : block)
        {
            var start = ++position;
            var inner = instruction is WhileInstruction or RepeatInstruction ? [] : touched;
            foreach (var variable in instruction.Expressions.SelectMany(each => each.ReadVariables))
            {
                lives[variable] = (lives.TryGetValue(variable, out var life) ? life.First : start, start);
                inner?.Add(variable);
            }

            instruction.MapBlocks(body => Measure(body, inner));
            if (inner != touched)
            {
                // What a loop uses may be needed in its next pass.
                position++;
                foreach (var variable in inner!)
                {
                    lives[variable] = (Math.Min(lives[variable].First, start), position);
                    touched?.Add(variable);
                }
            }
        }

        return block;
    }
}
