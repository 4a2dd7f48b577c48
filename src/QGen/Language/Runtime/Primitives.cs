using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;

namespace QGen.Runtime;

/// <summary>
/// Turns the public gates into instructions. Each takes the name that the program used, for messages.
/// </summary>
internal static class Primitives
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fixed(string action, GateKind kind, in Register controls, ReadOnlySpan<Qubit> operands, int ownControls = 0) =>
        QuantumRun.Require(action).Gates.Apply(action, new(kind), controls, operands, ownControls);

    public static void Rotation(string action, in Gate gate, in Register controls, ReadOnlySpan<Qubit> targets, ReadOnlySpan<Pauli> paulis = default)
    {
        var run = QuantumRun.Require(action);
        if (!double.IsFinite(gate.Angle) || !double.IsFinite(gate.Phi) || !double.IsFinite(gate.Lambda))
        {
            var angle = !double.IsFinite(gate.Angle) ? gate.Angle : !double.IsFinite(gate.Phi) ? gate.Phi : gate.Lambda;
            throw Misuse.NotFinite(action, angle, targets.IsEmpty ? null : targets[0]);
        }

        run.Gates.Apply(action, gate, controls, targets, ownControls: 0, paulis);
    }

    /// <summary>exp(-i angle P/2).</summary>
    public static void PauliRotation(string action, Pauli pauli, double angle, in Register controls, Qubit q)
    {
        if (PauliString.Checked(pauli) == Pauli.I)
        {
            QuantumRun.Require(action).RequireUsable(action, q);
            Rotation(action, new(GateKind.GlobalPhase, -angle / 2), controls, []);
            return;
        }

        Rotation(action, new(pauli == Pauli.X ? GateKind.Rx : pauli == Pauli.Y ? GateKind.Ry : GateKind.Rz, angle), controls, [q]);
    }

    /// <summary>exp(+i angle P).</summary>
    public static void PauliExponential(string action, IReadOnlyList<Pauli> paulis, double angle, in Register controls, Register qs)
    {
        if (TryShortExponential(action, paulis, angle, controls, qs))
        {
            return;
        }

        var (factors, qubits) = PauliString.Of(QuantumRun.Require(action), action, paulis, qs);
        if (qubits.Length == 1)
        {
            PauliRotation(action, factors[0], -2 * angle, controls, qubits[0]);
        }
        else
        {
            Rotation(action, new(qubits.Length == 0 ? GateKind.GlobalPhase : GateKind.Exp, angle), controls, qubits, factors);
        }
    }

    public static void PauliProduct(string action, IReadOnlyList<Pauli> paulis, in Register controls, Register qs)
    {
        var run = QuantumRun.Require(action);
        PauliString.Check(run, action, paulis, qs);
        for (var i = 0; i < qs.Length; i++)
        {
            if (paulis[i] != Pauli.I)
            {
                run.Gates.Apply(action, new(GateTable.KindOf(paulis[i])), controls, [qs[i]]);
            }
        }
    }

    public static void ByMatrix(string action, Matrix<Complex> matrix, bool isAdjoint, Register controls, Register qs)
    {
        var run = QuantumRun.Require(action);
        var gate = new Gate(GateDefinition.FromMatrix(matrix));
        if (gate.Definition.TargetCount is var count && count != qs.Length)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"{action} has a matrix for {count} qubits, and was given {qs.Length}."),
                nameof(qs));
        }

        var targets = default(InlineArray16<Qubit>);
        for (var i = 0; i < qs.Length; i++)
        {
            targets[i] = qs[i];
        }

        run.Gates.Apply(action, isAdjoint ? gate.Inverse : gate, controls, targets[..qs.Length]);
    }

    /// <summary>pi k/2^n, less its whole turns. They are removed from the integer, where it is exact.</summary>
    public static double DyadicAngle(long k, int n) => n < 0 ? 0 : Math.PI * Math.ScaleB(n < 62 ? k % (2L << n) : k, -n);

    // The usual string is short and has no identity. It needs no array, and the gate's own checks cover its qubits.
    private static bool TryShortExponential(string action, IReadOnlyList<Pauli>? paulis, double angle, in Register controls, in Register qs)
    {
        if (qs.Length is 0 or > 16 || paulis?.Count != qs.Length)
        {
            return false;
        }

        var (factors, qubits) = (default(InlineArray16<Pauli>), default(InlineArray16<Qubit>));
        for (var i = 0; i < qs.Length; i++)
        {
            (factors[i], qubits[i]) = (paulis[i], qs[i]);
            if (factors[i] is not (Pauli.X or Pauli.Y or Pauli.Z))
            {
                return false;
            }
        }

        if (qs.Length == 1)
        {
            PauliRotation(action, factors[0], -2 * angle, controls, qubits[0]);
        }
        else
        {
            Rotation(action, new(GateKind.Exp, angle), controls, qubits[..qs.Length], factors[..qs.Length]);
        }

        return true;
    }
}
