using System.Runtime.CompilerServices;
using QGen.Targets;

namespace QGen.Circuits;

/// <summary>Visits the steps of a block in order. By default it goes into calls, and into both branches of a conditional.</summary>
internal abstract class CircuitWalker
{
    public void Walk(Block block, bool backwards = false)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        for (var i = 0; i < block.Count; i++)
        {
            ref readonly var node = ref block[backwards ? block.Count - 1 - i : i];
            switch (node.Step)
            {
                case GateStep:
                    Apply(node.Call);
                    break;
                case MeasureStep step:
                    Measure(step.Wire, step.Bit);
                    break;
                case ResetStep step:
                    Reset(step.Wire);
                    break;
                case AllocateStep step:
                    Allocate(step.Wire, step.IsBorrowed);
                    break;
                case ReleaseStep step:
                    Release(step.Wire, step.Kind);
                    break;
                case BarrierStep step:
                    Barrier(step.Wires);
                    break;
                case CallStep step:
                    Call(step);
                    break;
                case ConditionalStep step:
                    Conditional(step);
                    break;
            }
        }
    }

    /// <summary>A gate with all its controls, those of enclosing calls included.</summary>
    protected abstract void Apply(in GateCall call);

    protected abstract void Measure(int wire, int bit);

    protected abstract void Reset(int wire);

    protected abstract void Allocate(int wire, bool isBorrowed);

    protected abstract void Release(int wire, ReleaseKind kind);

    protected virtual void Barrier(ValueList<int> wires)
    {
    }

    protected virtual void Call(CallStep call) => Walk(call.Body);

    protected virtual void Conditional(ConditionalStep conditional)
    {
        Walk(conditional.Then);
        Walk(conditional.Otherwise);
    }
}
