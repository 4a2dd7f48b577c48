using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>Reads a block in order, with a method for each kind of instruction.</summary>
/// <remarks>
/// By default it goes into calls, through every pass of a repeat, and into both branches of a conditional. The method
/// for a kind that a later release adds will throw by default, unless skipping it is harmless.
/// </remarks>
public abstract class InstructionVisitor
{
    /// <summary>Visits each instruction of a block.</summary>
    public void Visit(Block block)
    {
        ArgumentNullException.ThrowIfNull(block);
        RuntimeHelpers.EnsureSufficientExecutionStack();
        for (var i = 0; i < block.Count; i++)
        {
            ref readonly var slot = ref block.SlotAt(i);
            if (slot.IsGate)
            {
                VisitGate(slot.Call);
            }
            else
            {
                slot.Instruction.Accept(this);
            }
        }
    }

    /// <summary>Visits a gate, in the form that needs no object.</summary>
    protected internal abstract void VisitGate(in GateCall gate);

    /// <summary>Visits a measurement.</summary>
    protected internal abstract void VisitMeasure(MeasureInstruction measure);

    /// <summary>Visits a reset.</summary>
    protected internal abstract void VisitReset(ResetInstruction reset);

    /// <summary>Visits the allocation of a work qubit.</summary>
    protected internal abstract void VisitAllocate(AllocateInstruction allocate);

    /// <summary>Visits the release of a work qubit.</summary>
    protected internal abstract void VisitRelease(ReleaseInstruction release);

    /// <summary>Visits an annotation. By default it is skipped.</summary>
    protected internal virtual void VisitAnnotation(AnnotationInstruction annotation)
    {
    }

    /// <summary>Visits a call. By default that visits its body.</summary>
    protected internal virtual void VisitCall(CallInstruction box) => Visit(box.Body);

    /// <summary>Visits a repeat. By default that visits its body once for each pass.</summary>
    protected internal virtual void VisitRepeat(RepeatInstruction repeat)
    {
        for (var pass = 0; pass < repeat.Count; pass++)
        {
            Visit(repeat.Body);
        }
    }

    /// <summary>Visits a conditional. By default that visits both branches.</summary>
    protected internal virtual void VisitIf(IfInstruction choice)
    {
        Visit(choice.Then);
        Visit(choice.Otherwise);
    }

    /// <summary>Visits a loop on a condition. By default that throws.</summary>
    protected internal virtual void VisitWhile(WhileInstruction repetition) => throw Unknown("a loop on a condition");

    /// <summary>Visits an assignment. By default that throws.</summary>
    protected internal virtual void VisitAssign(AssignInstruction assign) => throw Unknown("an assignment");

    /// <summary>Visits a gate whose angles are computed. By default that throws.</summary>
    protected internal virtual void VisitComputedGate(ComputedGateInstruction gate) =>
        throw Unknown("a gate whose angles are computed");

    /// <summary>Visits a channel. By default that throws.</summary>
    protected internal virtual void VisitNoise(NoiseInstruction noise) => throw Unknown("noise");

    /// <summary>Visits a measurement with a readout error. By default that throws.</summary>
    protected internal virtual void VisitNoisyMeasure(NoisyMeasureInstruction measure) =>
        throw Unknown("a noisy measurement");

    /// <summary>Visits a detector. By default it is skipped.</summary>
    protected internal virtual void VisitDetector(DetectorInstruction detector)
    {
    }

    /// <summary>Visits a part of an observable. By default it is skipped.</summary>
    protected internal virtual void VisitObservable(ObservableInstruction observable)
    {
    }

    private CircuitException Unknown(string what) => new($"The circuit has {what}, which {GetType().Name} cannot read.");
}
