using System.Buffers;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QGen.Circuits;

/// <summary>A unitary matrix as a product of primitive gates, global phase included.</summary>
/// <remarks>
/// Givens rotations make the matrix diagonal. Each mixes two rows that are neighbours in Gray code, and so is one gate
/// with all other qubits as controls. Phases on sets of qubits then give the diagonal.
/// </remarks>
internal sealed class UnitarySynthesis
{
    private const double Negligible = 1e-14;

    private readonly List<Factor> factors = [];

    public UnitarySynthesis(Matrix<Complex> unitary)
    {
        var rows = unitary.ToRowArrays();
        for (var column = 0; column < rows.Length - 1; column++)
        {
            for (var row = rows.Length - 1; row > column; row--)
            {
                Eliminate(rows, Gray(column), kept: Gray(row - 1), cleared: Gray(row));
            }
        }

        AddDiagonal([.. rows.Select((row, i) => row[i].Phase)]);
        factors.Reverse();
    }

    /// <summary>Sends the product, or its inverse, on the targets of a call and under its controls.</summary>
    public void Send(in GateCall call, bool isAdjoint, IGateSink parts)
    {
        var controls = ArrayPool<int>.Shared.Rent(call.Controls.Length + call.Targets.Length);
        call.Controls.CopyTo(controls);
        for (var i = 0; i < factors.Count; i++)
        {
            var (gate, target, mask, zeros) = factors[isAdjoint ? ^(i + 1) : i];
            var count = call.Controls.Length;
            for (var rest = mask; rest != 0; rest &= rest - 1)
            {
                controls[count++] = call.Targets[int.TrailingZeroCount(rest)];
            }

            var targets = target < 0 ? [] : call.Targets.Slice(target, 1);
            Flip(zeros, call.Targets, parts);
            parts.Apply(new(isAdjoint ? gate.Inverse : gate, controls.AsSpan(0, count), targets));
            Flip(zeros, call.Targets, parts);
        }

        ArrayPool<int>.Shared.Return(controls);
    }

    private static int Gray(int index) => index ^ (index >> 1);

    private static void Flip(int mask, ReadOnlySpan<int> qubits, IGateSink parts)
    {
        for (; mask != 0; mask &= mask - 1)
        {
            parts.Put(GateKind.X, qubits[int.TrailingZeroCount(mask)]);
        }
    }

    // Clears one entry, and notes the gate that puts it back.
    private void Eliminate(Complex[][] rows, int column, int kept, int cleared)
    {
        var (first, second) = (rows[kept], rows[cleared]);
        var (upper, lower) = (first[column], second[column]);
        if (lower.Magnitude < Negligible)
        {
            return;
        }

        var (theta, phi) = (2 * Math.Atan2(lower.Magnitude, upper.Magnitude), lower.Phase - upper.Phase);
        var (m00, m01, m10, m11) = new Gate(GateKind.U3, -theta, phi, -phi).Matrix;
        for (var i = 0; i < first.Length; i++)
        {
            (first[i], second[i]) = ((m00 * first[i]) + (m01 * second[i]), (m10 * first[i]) + (m11 * second[i]));
        }

        var (sign, others) = (kept < cleared ? 1 : -1, (rows.Length - 1) ^ kept ^ cleared);
        var gate = new Gate(GateKind.U3, sign * theta, sign * phi, -sign * phi);
        factors.Add(new(gate, int.Log2(kept ^ cleared), others, others & ~kept));
    }

    // Each set of qubits gets the phase that its subsets leave unexplained.
    private void AddDiagonal(double[] phases)
    {
        for (var bit = 1; bit < phases.Length; bit <<= 1)
        {
            for (var set = 0; set < phases.Length; set++)
            {
                phases[set] -= (set & bit) != 0 ? phases[set ^ bit] : 0;
            }
        }

        for (var set = phases.Length - 1; set >= 0; set--)
        {
            var (angle, highest) = (Math.IEEERemainder(phases[set], Math.Tau), int.Log2(set));
            if (Math.Abs(angle) > Negligible)
            {
                factors.Add(set == 0
                    ? new(new(GateKind.GlobalPhase, angle), Target: -1, 0, 0)
                    : new(new(GateKind.R1, angle), highest, set ^ (1 << highest), 0));
            }
        }
    }

    /// <summary>A gate on the matrix's own qubits, with masks of its controls and of those that must be 0.</summary>
    private readonly record struct Factor(Gate Gate, int Target, int Controls, int Zeros);
}
