using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>Rewrites fused gates as the cheapest operators that equal them: mostly a real rotation between two phases.</summary>
[SkipLocalsInit]
internal ref struct OperatorSimplifier(List<Operator> lowered, ulong stored)
{
    // What rounding leaves of an exact zero, as in Rx(pi).
    private const double Negligible = 4e-16;

    // A rotation is run divided by its cosine, which must leave the amplitudes within the range of single precision.
    private const double LeastCosine = 1.0 / 1024;

    // The other slots are still in 0.
    private ulong touched = stored;
    private Complex factor = 1;

    /// <summary>Appends the operators to the list, and gives the global phase that is left over.</summary>
    public Complex Simplify(Span<Operator> queued)
    {
        TurnFlipsIntoPhases(queued);
        foreach (ref var gate in queued)
        {
            if (gate.Kind == OperatorKind.None || (gate.Values & gate.Controls & ~touched) != 0)
            {
                continue;
            }

            gate.Controls &= touched;
            gate.Parity &= touched | gate.Targets;
            switch (gate.Kind)
            {
                case OperatorKind.Phase:
                    AddPhase(gate.Condition, gate.Parity, gate.Matrix.M00, gate.Matrix.M11);
                    break;
                case OperatorKind.Matrix:
                    AddMatrix(gate);
                    break;
                default:
                    Add(gate);
                    break;
            }
        }

        return factor;
    }

    // X is H Z H. Where a rotation on either side takes in an H, the controlled X becomes a phase, which needs no sweep of its own.
    private static void TurnFlipsIntoPhases(Span<Operator> queued)
    {
        Span<int> rotationBefore = stackalloc int[64];
        Span<int> flipAfter = stackalloc int[64];
        var (afterRotation, afterFlip) = (0UL, 0UL);
        for (var i = 0; i < queued.Length; i++)
        {
            ref var gate = ref queued[i];
            var slot = Bits.Lowest(gate.Targets);
            var isRotation = gate.Kind == OperatorKind.Matrix && gate.Controls == 0;
            if (isRotation && (afterFlip & gate.Targets) != 0)
            {
                var hadamard = new Gate(GateKind.H).Matrix;
                ref var before = ref queued[rotationBefore[slot]].Matrix;
                before = hadamard * before;
                queued[flipAfter[slot]] = Operator.Phase(queued[flipAfter[slot]].Condition, gate.Targets, 1, -1);
                gate.Matrix *= hadamard;
            }

            var isFlip = gate.Kind == OperatorKind.Flip && Bits.Count(gate.Targets) == 1 && (afterRotation & gate.Targets) != 0;
            afterRotation &= ~(gate.Targets | gate.Reads);
            afterFlip &= ~(gate.Targets | gate.Reads);
            if (isRotation)
            {
                (afterRotation, rotationBefore[slot]) = (afterRotation | gate.Targets, i);
            }
            else if (isFlip)
            {
                (afterFlip, flipAfter[slot]) = (afterFlip | gate.Targets, i);
            }
        }
    }

    private static double Magnitude(Complex value) => Math.Sqrt((value.Real * value.Real) + (value.Imaginary * value.Imaginary));

    private static Complex Unit(Complex value) => value / Magnitude(value);

    private static bool IsOne(Complex phase) => Math.Abs(phase.Imaginary) <= Negligible && phase.Real > 0;

    private void AddMatrix(in Operator gate)
    {
        var (m00, m01, m10, m11) = gate.Matrix;
        var (cosine, sine) = (Magnitude(m00), Magnitude(m10));
        if (sine <= Negligible)
        {
            AddPhase(gate.Condition, gate.Targets, m00, m11);
        }
        else if (cosine <= Negligible)
        {
            AddPhase(gate.Condition, gate.Targets, m10, m01);
            Add(Operator.Flip(gate.Condition, gate.Targets));
        }
        else if (gate.Controls != 0 || cosine < LeastCosine)
        {
            Add(gate);
        }
        else
        {
            // The matrix is diag(upper, lower) Ry diag(1, rest). The determinant gives `rest` well however small the sine or cosine is.
            var (upper, lower) = (m00 / cosine, m10 / sine);
            AddPhase(default, gate.Targets, 1, ((m00 * m11) - (m01 * m10)) * Complex.Conjugate(upper * lower));
            Add(Operator.Create(OperatorKind.Rotation, default, gate.Targets, 0, new(1, -sine / cosine, sine / cosine, 1)));
            AddPhase(default, gate.Targets, upper, lower);
        }
    }

    // Leaves as few amplitudes as it can with a phase other than 1.
    private void AddPhase(Condition condition, ulong parity, Complex even, Complex odd)
    {
        (even, odd) = Bits.IsOdd(parity & condition.Values) ? (Unit(odd), Unit(even)) : (Unit(even), Unit(odd));
        parity &= touched & ~condition.Controls;
        odd = parity == 0 ? even : odd;
        if (condition.Controls == 0)
        {
            factor *= even;
            (even, odd) = (1, odd * Complex.Conjugate(even));
        }

        if (IsOne(even) && IsOne(odd))
        {
            return;
        }

        if (Bits.Count(parity) == 1 && (IsOne(even) || IsOne(odd)))
        {
            (condition, parity) = (condition.And(Condition.That(parity, IsOne(even))), 0);
            even = odd = IsOne(even) ? odd : even;
        }

        Add(Operator.Phase(condition, parity, even, odd));
    }

    private void Add(in Operator gate)
    {
        touched |= gate.Targets;
        lowered.Add(gate);
    }
}
