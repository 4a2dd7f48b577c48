using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Frames;

/// <summary>Finds out whether Pauli frames can run a circuit, and stops at the first thing that they cannot.</summary>
internal sealed class FrameCheck : IGateSink
{
    private readonly CliffordDecomposer decomposer;
    private readonly HashSet<Block> passed = new(ReferenceEqualityComparer.Instance);
    private bool isPauli;

    public FrameCheck(Block body)
    {
        decomposer = new(this);
        Objection = body.Summary.Length > Block.MaxLength
            ? FormattableString.Invariant($"more than {Block.MaxLength:N0} instructions")
            : Check(body, isConditional: false);
    }

    /// <summary>What the circuit has that frames cannot run, or null.</summary>
    public string? Objection { get; }

    /// <summary>
    /// Whether a shot's errors depend on what its outcomes are, and not only on which of them are flipped.
    /// </summary>
    public bool NeedsOutcomes { get; private set; }

    public bool AssignsBits { get; private set; }

    void IGateSink.Apply(in GateCall gate) => isPauli &=
        gate.Controls.IsEmpty && gate.Gate.Kind is GateKind.X or GateKind.Y or GateKind.Z or GateKind.GlobalPhase;

    private static bool IsLinear(ClassicalExpression logic)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return logic is not BinaryOperation { Operator: BinaryOperator.And } && logic.Operands.All(IsLinear);
    }

    private string? Check(Block block, bool isConditional)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        for (var i = isConditional || passed.Add(block) ? 0 : block.Count; i < block.Count; i++)
        {
            ref readonly var slot = ref block.SlotAt(i);
            if ((slot.IsGate ? Check(slot.Call, isConditional) : Check(slot.Instruction, isConditional)) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private string? Check(in GateCall gate, bool isConditional)
    {
        isPauli = true;
        var fault = !decomposer.TryApply(gate) ? ", which is no Clifford gate"
            : isConditional && !isPauli ? " under a condition, where only Paulis can be"
            : null;
        return fault is null ? null : CliffordDecomposer.Describe(gate) + fault;
    }

    private string? Check(Instruction instruction, bool isConditional)
    {
        NeedsOutcomes |= instruction is ReleaseInstruction { Kind: not ReleaseKind.Measured }
            || (instruction is NoisyMeasureInstruction { Error: var error } && error.ZeroToOne != error.OneToZero)
            || (isConditional && instruction is NoiseInstruction or IfInstruction or AssignInstruction);
        AssignsBits |= instruction is AssignInstruction { Target: BitValue };
        return instruction switch
        {
            NoiseInstruction { Channel.IsPauli: false } noise => $"{noise.Channel}, which is no Pauli channel",
            NoiseInstruction { HeraldBit: null } or AnnotationInstruction => null,
            CallInstruction call => Check(call.Body, isConditional),
            RepeatInstruction repeat => Check(repeat.Body, isConditional),
            IfInstruction choice =>
                Check(choice.Condition) ?? Check(choice.Then, true) ?? Check(choice.Otherwise, true),

            // A number matters only once a condition or a bit reads it, and that is refused.
            AssignInstruction { Target: Variable { Type: not ExpressionType.Boolean } } => null,
            AssignInstruction assign => Check(assign.Value),
            WhileInstruction => "a loop on a condition",
            ComputedGateInstruction => "a gate whose angles are computed",
            _ when isConditional => "a measurement, a reset, a detector or a work qubit under a condition",
            _ => null,
        };
    }

    private string? Check(ClassicalExpression expression)
    {
        var logic = BooleanLogic.TryReduce(expression);
        NeedsOutcomes |= logic is not null && !IsLinear(logic);
        return logic is null ? $"the arithmetic {expression}" : null;
    }
}
