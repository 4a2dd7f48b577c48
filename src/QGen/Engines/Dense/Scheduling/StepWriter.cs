using System.Runtime.CompilerServices;

namespace QGen.Engines.Dense;

/// <summary>Orders the operators of one pass, pairs its rotations, and moves targets out of the lanes when their turn comes.</summary>
[SkipLocalsInit]
internal ref struct StepWriter(ReadOnlySpan<Operator> operators, Span<Dependency> waiting, StateVector state, Pass pass, PendingPhases phases)
{
    private const int Done = -1;

    private readonly ReadOnlySpan<Operator> operators = operators;
    private Span<Dependency> waiting = waiting;

    /// <param name="nextTile">The slots of the following pass, which are better left in the lanes than others.</param>
    public void Write(ulong nextTile)
    {
        while (!waiting.IsEmpty)
        {
            var (first, second) = TakeReady();
            if (first != Done)
            {
                Write(operators[first], second == Done ? default : operators[second]);
            }
            else
            {
                FreeLanes(nextTile);
            }

            while (!waiting.IsEmpty && waiting[0].Index == Done)
            {
                waiting = waiting[1..];
            }
        }
    }

    // The first gate that can run and, if it is a rotation, a second one to go with it. Phases on the way become pending.
    private readonly (int First, int Second) TakeReady()
    {
        var (first, lanes, skipped) = (Done, pass.LaneSlots, default(PassedOver));
        foreach (ref var gate in waiting)
        {
            var (candidate, index) = (gate, gate.Index);
            if (index == Done)
            {
                continue;
            }

            var kind = operators[index].Kind;
            if (!skipped.Blocks(gate) && (kind == OperatorKind.Pauli || (gate.Targets & lanes) == 0)
                && (first == Done || kind is OperatorKind.Rotation or OperatorKind.Phase))
            {
                gate = new(0, 0, Done);
                if (kind == OperatorKind.Phase)
                {
                    phases.Add(operators[index]);
                    continue;
                }

                if (first != Done || kind != OperatorKind.Rotation)
                {
                    return first == Done ? (index, Done) : (first, index);
                }

                first = index;
            }

            skipped.Add(candidate);
            if ((pass.Slots & ~lanes & ~skipped.Involved) == 0 && candidate.Targets != 0)
            {
                break;
            }
        }

        return (first, Done);
    }

    // Each lane that a gate waits for takes the slot that is needed last.
    private readonly void FreeLanes(ulong nextTile)
    {
        Span<int> nextUse = stackalloc int[64];
        var unused = pass.Slots;
        for (var i = 0; i < waiting.Length && unused != 0; unused &= ~waiting[i++].Targets)
        {
            foreach (var slot in Bits.Of(waiting[i].Targets & unused))
            {
                nextUse[slot] = i;
            }
        }

        foreach (var slot in Bits.Of(unused))
        {
            nextUse[slot] = waiting.Length + (Bits.Has(nextTile, slot) ? 128 : 64) - state.Layout.PositionOf(slot);
        }

        var (lanes, skipped) = (pass.LaneSlots, default(PassedOver));
        for (var i = 0; i < waiting.Length && (lanes & ~skipped.Involved) != 0; skipped.Add(waiting[i++]))
        {
            foreach (var slot in Bits.Of(skipped.Blocks(waiting[i]) ? 0 : waiting[i].Targets & lanes))
            {
                var latest = slot;
                foreach (var other in Bits.Of(pass.Slots & ~pass.LaneSlots))
                {
                    latest = nextUse[other] > nextUse[latest] ? other : latest;
                }

                if (latest != slot)
                {
                    pass.ExchangeLane(slot, latest);
                }
            }
        }
    }

    private readonly void Write(in Operator gate, in Operator partner)
    {
        if (gate.Kind == OperatorKind.Rotation)
        {
            WriteRotations(gate, partner);
            return;
        }

        phases.WriteThoseOn(gate.Targets);
        var (m00, m01, m10, m11) = gate.Matrix;
        var kind = gate.Kind switch
        {
            OperatorKind.Flip => StepKind.Flip,
            OperatorKind.Pauli => StepKind.Pauli,
            _ when (m00.Imaginary, m01.Imaginary, m10.Imaginary, m11.Imaginary) is (0, 0, 0, 0) => StepKind.RealMatrix,
            _ => StepKind.Matrix,
        };
        pass.Add(pass.StepFor(kind, gate.Condition, gate.Targets) with { Parity = pass.BitsOf(gate.Parity), Matrix = gate.Matrix });
    }

    private readonly void WriteRotations(in Operator gate, in Operator partner)
    {
        var targets = gate.Targets | partner.Targets;
        var step = pass.StepFor(partner.Targets == 0 ? StepKind.Rotation : StepKind.RotationPair, default, targets);
        var (own, other) = (Rounded(gate.Matrix.M10.Real), Rounded(partner.Matrix.M10.Real));
        var isLow = partner.Targets == 0 || pass.BitsOf(gate.Targets) < pass.BitsOf(partner.Targets);
        (step.LowTangent, step.HighTangent) = isLow ? (own, other) : (other, own);
        phases.WriteRotation(step, targets);
        state.Factor /= Math.Sqrt((1 + (own * own)) * (1 + (other * other)));
    }

    // Normalising by the tangent that the kernel really uses keeps the norm.
    private readonly double Rounded(double tangent) => state.Shape.IsSingle ? (float)tangent : tangent;
}
