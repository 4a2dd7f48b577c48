using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Qir;

/// <summary>What has to be known of a circuit before it is written. Each distinct block is read once.</summary>
internal sealed class Survey
{
    private readonly HashSet<Block> seen = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Block, ClassicalExpression[]> writes = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Variable, HashSet<Variable>> inputs = [];

    // The variables that some condition, angle or bit depends on.
    private readonly HashSet<Variable> needed = [];

    public Survey(Block body)
    {
        Read(body);
        for (Stack<Variable> open = new(needed); open.TryPop(out var variable);)
        {
            foreach (var input in inputs.GetValueOrDefault(variable)?.Where(needed.Add) ?? [])
            {
                open.Push(input);
            }
        }
    }

    /// <summary>Whether the circuit measures, or assigns a bit.</summary>
    public bool HasOutcomes { get; private set; }

    /// <summary>Whether the value of a cell can make a difference. A program's return value often cannot.</summary>
    public bool IsNeeded(ClassicalExpression cell) => cell is not Variable variable || needed.Contains(variable);

    /// <summary>Whether a block does more than to assign variables that are not needed.</summary>
    public bool HasEffect(Block block) => block.GateCount > 0 || block.Any(instruction => instruction switch
    {
        AssignInstruction assign => IsNeeded(assign.Target),
        IfInstruction choice => HasEffect(choice.Then) || HasEffect(choice.Otherwise),
        _ => true,
    });

    /// <summary>The needed cells that a block may write.</summary>
    public ClassicalExpression[] WrittenBy(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return block.IsUnitary ? []
            : writes.TryGetValue(block, out var known) ? known
            : writes[block] = [.. block.SelectMany(WrittenBy).Where(IsNeeded).Distinct()];
    }

    private static Block[] BlocksOf(Instruction instruction) => instruction switch
    {
        CallInstruction call => [call.Body],
        RepeatInstruction repeat => [repeat.Body],
        WhileInstruction loop => [loop.Body],
        IfInstruction choice => [choice.Then, choice.Otherwise],
        _ => [],
    };

    private IEnumerable<ClassicalExpression> WrittenBy(Instruction instruction) => instruction switch
    {
        MeasureInstruction { Variable: { } variable } => [variable],
        MeasureInstruction { Bit: { } bit } => [new BitValue(bit)],
        AssignInstruction { Target: RegisterValue(var bits) } => bits.Select(bit => new BitValue(bit)),
        AssignInstruction assign => [assign.Target],
        _ => BlocksOf(instruction).SelectMany(WrittenBy),
    };

    private void Read(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (var instruction in !block.IsUnitary && seen.Add(block) ? block : [])
        {
            HasOutcomes |= instruction is MeasureInstruction or AssignInstruction { Target: not Variable };
            var readers = instruction is AssignInstruction { Target: Variable target }
                ? inputs.TryGetValue(target, out var known) ? known : inputs[target] = []
                : needed;
            readers.UnionWith(instruction switch
            {
                AssignInstruction assign => assign.Value.ReadVariables,
                ComputedGateInstruction gate => gate.Angles.SelectMany(angle => angle.ReadVariables),
                IfInstruction choice => choice.Condition.ReadVariables,
                WhileInstruction loop => loop.Condition.ReadVariables,
                _ => [],
            });
            Array.ForEach(BlocksOf(instruction), Read);
        }
    }
}
