using QGen.Circuits;
using QGen.Execution.Shots;
using static System.FormattableString;

namespace QGen.Execution.CircuitShots;

/// <summary>Why a run has stopped.</summary>
internal enum Pause
{
    None,

    /// <summary>It has applied noise or measured, so that its shots may soon split.</summary>
    BeforeChoice,

    AfterCollapse,

    /// <summary>It is before the first pass of a loop, between two passes, or after the last.</summary>
    AtLoop,

    /// <summary>It is about to start the circuit's <see cref="ClassicalEnding"/>.</summary>
    AtEnding,
    Finished,
}

/// <summary>
/// Reads a circuit for one history. It keeps its place in a cursor, so that it can stop and be copied.
/// </summary>
internal sealed class CircuitRun : InstructionVisitor
{
    /// <summary>The most passes that the loops on a condition make in one shot, all together.</summary>
    public const int MaxPasses = WhileInstruction.MaxPasses;

    private const int PassesBeforeCheck = 2;

    private readonly RunPlan plan;
    private readonly CircuitCursor cursor;
    private readonly LateCollapse qubits;
    private readonly Func<int, bool> valueOfBit;
    private readonly Func<Variable, ClassicalValue> valueOfVariable;
    private Pause pause;

    /// <summary>Starts from a point, whose state it takes over.</summary>
    public CircuitRun(RunPlan plan, CircuitState at, Trajectory trajectory)
    {
        (this.plan, At, cursor, Trajectory) = (plan, at, at.Cursor, trajectory);
        qubits = new(trajectory, at, plan.CollapsesEarly);
        (valueOfBit, valueOfVariable) = (qubits.ValueOf, ValueOf);
        if (plan.Circuit.QubitCount > 0 && !at.Wires[0].IsOnEngine)
        {
            qubits.Allocate([.. Enumerable.Range(0, plan.Circuit.QubitCount)], isBorrowed: false);
        }
    }

    public CircuitState At { get; }

    public Trajectory Trajectory { get; }

    /// <summary>The steps that it has finished since this was last set.</summary>
    public long Steps { get; set; }

    /// <summary>The ending before which it has yet to stop.</summary>
    public ClassicalEnding? Ending { get; set; }

    /// <summary>Whether it has dropped an outcome, so that another history may have the same bits.</summary>
    public bool HasForgotten => qubits.HasForgotten;

    /// <summary>Runs on to the next point at which histories may meet.</summary>
    public Pause Advance()
    {
        for (pause = Pause.None; pause == Pause.None && !qubits.HasCollapsed; Steps++)
        {
            ref var frame = ref cursor.Innermost;
            if (frame.Next >= frame.Block.Count)
            {
                EndBlock(ref frame);
                continue;
            }

            ref readonly var slot = ref frame.Block.SlotAt(frame.Next);
            if (slot.IsGate)
            {
                frame.Next++;
                qubits.Apply(slot.Call);
            }
            else if (Ending?.StartsAt(cursor) == true)
            {
                Ending = null;
                return Pause.AtEnding;
            }
            else
            {
                frame.Next++;
                slot.Instruction.Accept(this);
            }
        }

        (var hasCollapsed, qubits.HasCollapsed) = (qubits.HasCollapsed, false);
        return hasCollapsed && pause < Pause.AfterCollapse ? Pause.AfterCollapse : pause;
    }

    /// <summary>Runs to the end on a basis state, where every outcome is certain, and gives the key.</summary>
    public OutcomeKey FinishOnBasisState()
    {
        while (Advance() != Pause.Finished)
        {
            plan.Cancellation.ThrowIfCancellationRequested();
        }

        for (var bit = 0; bit < At.BitCount; bit++)
        {
            qubits.ValueOf(bit);
        }

        return Key();
    }

    /// <summary>The key of a run that has finished.</summary>
    public OutcomeKey Key()
    {
        if (At.BitCount > 0 && (plan.Circuit.Body.Summary.Measures || plan.Flow.AssignsBits))
        {
            return new(plan.Circuit.BitRegisters, At.Bits[..At.BitCount]);
        }

        var all = qubits.MeasureAll(plan.FinalReadout);
        return new([new("all", all.Length)], all);
    }

    protected internal override void VisitGate(in GateCall gate) => qubits.Apply(gate);

    protected internal override void VisitComputedGate(ComputedGateInstruction gate) =>
        qubits.Apply(gate.Evaluate(valueOfBit, valueOfVariable).Call);

    protected internal override void VisitMeasure(MeasureInstruction measure)
    {
        var isNeeded = measure.Variable is { } variable && !plan.Flow.IsIdle(variable);
        Measure(measure.Qubit, isNeeded ? BitOf(measure.Variable!) : measure.Bit, default);
    }

    protected internal override void VisitNoisyMeasure(NoisyMeasureInstruction measure) =>
        Measure(measure.Qubit, measure.Bit, measure.Error);

    protected internal override void VisitNoise(NoiseInstruction noise)
    {
        if (noise.HeraldBit is { } bit)
        {
            At.Bits[bit] = new(qubits.ApplyHeraldedNoise(noise.Channel, noise.Qubits.Span));
        }
        else
        {
            qubits.ApplyNoise(noise.Channel, noise.Qubits.Span);
        }

        pause = Trajectory.Mixture is null ? Pause.BeforeChoice : pause;
    }

    protected internal override void VisitReset(ResetInstruction reset) => qubits.Reset(reset.Qubit);

    protected internal override void VisitAllocate(AllocateInstruction allocate) =>
        qubits.Allocate([allocate.Qubit], allocate.IsBorrowed);

    protected internal override void VisitRelease(ReleaseInstruction release) =>
        qubits.Release(release.Qubit, release.Kind);

    protected internal override void VisitCall(CallInstruction box) => cursor.Enter(new(box.Body, box));

    protected internal override void VisitIf(IfInstruction choice) =>
        cursor.Enter(Holds(choice.Condition) ? new(choice.Then, choice) : new(choice.Otherwise, choice, Pass: 1));

    protected internal override void VisitRepeat(RepeatInstruction repeat) =>
        cursor.Enter(new(repeat.Body, repeat, Next: repeat.Body.Count));

    protected internal override void VisitWhile(WhileInstruction repetition) =>
        cursor.Enter(new(repetition.Body, repetition, Next: repetition.Body.Count));

    // Reading a bit splits the shots, so a value that nothing needs is not computed.
    protected internal override void VisitAssign(AssignInstruction assign)
    {
        if (assign.Target is Variable target && plan.Flow.IsIdle(target))
        {
            return;
        }

        var value = assign.Value.Evaluate(valueOfBit, valueOfVariable);
        switch (assign.Target)
        {
            case Variable { Type: ExpressionType.Boolean } flag:
                At.Bits[BitOf(flag)] = new(value.IsTrue);
                break;
            case Variable variable:
                At.Variables[variable.Number] = variable.Fit(value);
                break;
            case BitValue(var bit):
                At.Bits[bit] = new(value.IsTrue);
                break;
            case RegisterValue(var bits):
                var bytes = value.AsInteger.ToByteArray();
                for (var i = 0; i < bits.Count; i++)
                {
                    var isOne = i / 8 < bytes.Length ? ((bytes[i / 8] >> (i % 8)) & 1) == 1 : value.AsInteger.Sign < 0;
                    At.Bits[bits[i]] = new(isOne);
                }

                break;
        }
    }

    private void Measure(int wire, int? bit, ReadoutError readout)
    {
        qubits.Measure(wire, bit, readout);
        pause = Trajectory.Mixture is null ? pause : Pause.BeforeChoice;
    }

    private int BitOf(Variable flag) => At.BitCount + flag.Number;

    private ClassicalValue ValueOf(Variable variable) =>
        variable.Type == ExpressionType.Boolean ? new(qubits.ValueOf(BitOf(variable))) : At.Variables[variable.Number];

    private bool Holds(ClassicalExpression condition) => condition.Holds(valueOfBit, valueOfVariable);

    // The end of a pass takes two steps, so that histories meet before the condition is read.
    private void EndBlock(ref CircuitCursor.Frame frame)
    {
        var mayMeet = frame.Owner is WhileInstruction || (frame.Owner is RepeatInstruction && !frame.Block.IsUnitary);
        if (mayMeet && frame.Next++ == frame.Block.Count)
        {
            pause = Pause.AtLoop;
        }
        else if (GoesOn(frame))
        {
            (frame.Pass, frame.Next) = (frame.Pass + 1, 0);
        }
        else
        {
            cursor.Leave();
            pause = cursor.Depth == 0 ? Pause.Finished : mayMeet ? Pause.AtLoop : Pause.None;
        }
    }

    private bool GoesOn(in CircuitCursor.Frame frame)
    {
        if (frame.Owner is not WhileInstruction loop)
        {
            return frame.Pass < (frame.Owner as RepeatInstruction)?.Count;
        }

        if (!Holds(loop.Condition))
        {
            return false;
        }

        if (frame.Pass == PassesBeforeCheck && !plan.Flow.CanEnd(loop))
        {
            throw new CircuitException(
                $"The loop 'while ({loop.Condition})' never ends: its body changes nothing that the condition reads.");
        }

        return ++At.Passes <= MaxPasses ? true : throw new CircuitException(
            Invariant($"The loop 'while ({loop.Condition})' has not ended. The loops of a circuit may make ")
            + Invariant($"{MaxPasses:N0} passes in one shot, all together."));
    }
}
