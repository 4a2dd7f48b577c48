using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Execution.CircuitShots;

/// <summary>Finds which variables of a circuit can still make a difference.</summary>
internal sealed class DataFlow
{
    private readonly HashSet<Block> seen = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<int, HashSet<int>> inputsOfVariable = [];
    private readonly Dictionary<Block, Dictionary<int, Use>> uses = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<WhileInstruction, bool> canEnd = new(ReferenceEqualityComparer.Instance);

    // The variables that some condition, angle or bit depends on.
    private readonly HashSet<int> needed = [];

    public DataFlow(Block body)
    {
        Search(body);
        for (Stack<int> open = new(needed); open.TryPop(out var variable);)
        {
            foreach (var input in inputsOfVariable.GetValueOrDefault(variable)?.Where(needed.Add) ?? [])
            {
                open.Push(input);
            }
        }
    }

    public bool AssignsBits { get; private set; }

    /// <summary>Whether the value of a variable has no effect on any outcome.</summary>
    public bool IsIdle(Variable variable) => !needed.Contains(variable.Number);

    /// <summary>Whether the body of a loop writes anything that its condition reads.</summary>
    public bool CanEnd(WhileInstruction loop)
    {
        if (!canEnd.TryGetValue(loop, out var known))
        {
            HashSet<int> inputs = [.. PlacesIn(loop.Condition)];
            canEnd[loop] = known = Writes(loop.Body, inputs, new(ReferenceEqualityComparer.Instance));
        }

        return known;
    }

    /// <summary>The variables that may be read from a point on before they are assigned, in ascending order.</summary>
    public IEnumerable<int> LiveAt(CircuitCursor cursor)
    {
        if (needed.Count == 0)
        {
            return [];
        }

        var all = new Use([], []);
        for (var depth = cursor.Depth - 1; depth >= 0; depth--)
        {
            var frame = cursor[depth];
            all.Append(UseOf(frame.Block, frame.Next));
            if (frame.Owner is WhileInstruction or RepeatInstruction)
            {
                all.Append(new([.. ReadBy(frame.Owner), .. UseOf(frame.Block).Read], []));
            }
        }

        return all.Read.Order();
    }

    // Bits by their numbers, and variables by the complements of theirs.
    private static IEnumerable<int> PlacesIn(ClassicalExpression expression) =>
        expression.ReadBits.Concat(expression.ReadVariables.Select(variable => ~variable.Number));

    private static bool Writes(Block block, HashSet<int> places, HashSet<Block> searched)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var mayWrite = block.Summary.Measures || block.Summary.Computes;
        return mayWrite && searched.Add(block) && block.Any(each => each switch
        {
            AssignInstruction assign => places.Overlaps(PlacesIn(assign.Target)),
            MeasureInstruction measure =>
                (measure.Bit ?? ~measure.Variable?.Number) is { } place && places.Contains(place),
            NoisyMeasureInstruction measure => places.Contains(measure.Bit),
            NoiseInstruction { HeraldBit: { } bit } => places.Contains(bit),
            CallInstruction box => Writes(box.Body, places, searched),
            RepeatInstruction repeat => Writes(repeat.Body, places, searched),
            WhileInstruction loop => Writes(loop.Body, places, searched),
            IfInstruction choice => Writes(choice.Then, places, searched) || Writes(choice.Otherwise, places, searched),
            _ => false,
        });
    }

    private static IEnumerable<int> ReadBy(Instruction instruction) => (instruction switch
    {
        AssignInstruction assign => [assign.Value],
        MeasureInstruction => [],
        _ => instruction.Expressions,
    }).SelectMany(expression => expression.ReadVariables).Select(variable => variable.Number);

    private Block Search(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (block.Summary is { Computes: false, VariableEnd: 0 } || !seen.Add(block))
        {
            return block;
        }

        foreach (var instruction in block)
        {
            var readers = needed;
            if (instruction is AssignInstruction { Target: Variable { Number: var target } })
            {
                readers = inputsOfVariable.TryGetValue(target, out var known) ? known : inputsOfVariable[target] = [];
            }

            AssignsBits |= instruction is AssignInstruction { Target: not Variable };
            readers.UnionWith(ReadBy(instruction));
            instruction.MapBlocks(Search);
        }

        return block;
    }

    private Use UseOf(Block block, int first = 0)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var known = uses.TryGetValue(block, out var ofBlock) ? ofBlock : uses[block] = [];
        if (!known.TryGetValue(first, out var use))
        {
            known[first] = use = new([], []);
            for (var i = first; i < block.Count && block.Summary.VariableEnd > 0; i++)
            {
                if (!block.SlotAt(i).IsGate)
                {
                    use.Append(UseOf(block[i]));
                }
            }
        }

        return use;
    }

    private Use UseOf(Instruction instruction) => instruction switch
    {
        MeasureInstruction { Variable: { } target } => new([], [target.Number]),
        AssignInstruction { Target: Variable target } when IsIdle(target) => new([], []),
        AssignInstruction { Target: Variable target } => new([.. ReadBy(instruction)], [target.Number]),
        CallInstruction box => UseOf(box.Body),
        RepeatInstruction repeat => UseOf(repeat.Body),
        WhileInstruction loop => new([.. ReadBy(loop), .. UseOf(loop.Body).Read], []),
        IfInstruction choice => new(
            [.. ReadBy(choice), .. UseOf(choice.Then).Read, .. UseOf(choice.Otherwise).Read],
            [.. UseOf(choice.Then).Assigned.Intersect(UseOf(choice.Otherwise).Assigned)]),
        _ => new([.. ReadBy(instruction)], []),
    };

    // What some code may read before it assigns it, and what it is sure to assign.
    private sealed record Use(HashSet<int> Read, HashSet<int> Assigned)
    {
        public void Append(Use later)
        {
            Read.UnionWith(later.Read.Where(variable => !Assigned.Contains(variable)));
            Assigned.UnionWith(later.Assigned);
        }
    }
}
