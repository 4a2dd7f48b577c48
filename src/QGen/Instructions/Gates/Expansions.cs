using static QGen.Circuits.GateKind;

namespace QGen.Circuits;

/// <summary>The <see cref="Expansion"/> of each primitive. Together they lead to H, Rz, CNOT and a phase.</summary>
/// <remarks>Gates that only change the basis, and are undone afterwards, need no controls.</remarks>
internal static class Expansions
{
    public static void Hadamard(in GateCall call, IGateSink parts) =>
        Between(new(Ry, Math.PI / 4), new(X), call, parts);

    public static void PauliY(in GateCall call, IGateSink parts) => Between(new(SAdjoint), new(X), call, parts);

    public static void PauliZ(in GateCall call, IGateSink parts)
    {
        if (call.Controls.IsEmpty)
        {
            FixedPhase(call, parts);
        }
        else
        {
            Between(new(H), new(X), call, parts);
        }
    }

    public static void Not(in GateCall call, IGateSink parts)
    {
        if (call.Controls is not [var first, var second])
        {
            Between(new(H), new(R1, Math.PI), call, parts);
            return;
        }

        // The Toffoli gate: an eighth of a turn on each of the seven parities of its qubits.
        var target = call.Targets[0];
        parts.Put(H, target);
        foreach (var control in (ReadOnlySpan<int>)[second, first, second, first])
        {
            parts.Put(X, target, control);
            parts.Put(control == second ? TAdjoint : T, target);
        }

        parts.Put(H, target);
        parts.Put(T, first);
        parts.Put(T, second);
        parts.Put(X, second, first);
        parts.Put(TAdjoint, second);
        parts.Put(X, second, first);
    }

    public static void FixedPhase(in GateCall call, IGateSink parts) =>
        parts.Apply(new(new(R1, call.Gate.Matrix.M11.Phase), call.Controls, call.Targets));

    public static void RootOfNot(in GateCall call, IGateSink parts) =>
        Between(new(H), new(call.Gate.Kind == SX ? S : SAdjoint), call, parts);

    public static void AboutXOrY(in GateCall call, IGateSink parts)
    {
        var axis = call.Gate.Kind == Rx ? Pauli.X : Pauli.Y;
        ToZBasis(axis, call.Targets[0], parts);
        parts.Apply(new(new(Rz, call.Gate.Angle), call.Controls, call.Targets));
        FromZBasis(axis, call.Targets[0], parts);
    }

    // The turns add up only if each group of controls flips the target. With two groups, each can borrow the other.
    public static void AboutZ(in GateCall call, IGateSink parts)
    {
        var (target, half) = (call.Targets[0], call.Controls.Length / 2);
        var rounds = half == 0 ? 1 : 2;
        var turn = new Gate(Rz, call.Gate.Angle / (2 * rounds));
        for (var round = 0; round < rounds; round++)
        {
            parts.Put(turn, target);
            parts.Put(X, target, half == 0 ? call.Controls : call.Controls[..half]);
            parts.Put(turn.Inverse, target);
            parts.Put(X, target, call.Controls[half..]);
        }
    }

    // R1(t) is Rz(t) and a phase of t/2, which the controls take up.
    public static void PhaseShift(in GateCall call, IGateSink parts)
    {
        var (angle, target) = (call.Gate.Angle, call.Targets[0]);
        var controls = call.Controls;
        if (controls.Length < 2)
        {
            parts.Put(new Gate(Rz, angle), target, controls);
            parts.Apply(new(new(GlobalPhase, angle / 2), controls, []));
            return;
        }

        while (controls.Length >= 2)
        {
            parts.Put(new Gate(Rz, angle), target, controls);
            (angle, target) = (angle / 2, controls[^1]);
            controls = controls[..^1];
        }

        parts.Put(new Gate(R1, angle), target, controls);
    }

    public static void Euler(in GateCall call, IGateSink parts)
    {
        var (gate, target) = (call.Gate, call.Targets[0]);
        if (call.Controls is not [var control])
        {
            parts.Put(new Gate(R1, gate.Lambda), target, call.Controls);
            parts.Put(new Gate(Ry, gate.Angle), target, call.Controls);
            parts.Put(new Gate(R1, gate.Phi), target, call.Controls);
            return;
        }

        // The turns of the target cancel, unless the two flips between them happen.
        var (phi, lambda) = (Reduced(gate.Phi), Reduced(gate.Lambda));
        parts.Put(new Gate(R1, (lambda + phi) / 2), control);
        parts.Put(new Gate(R1, (lambda - phi) / 2), target);
        parts.Put(X, target, control);
        parts.Put(new Gate(R1, -(lambda + phi) / 2), target);
        parts.Put(new Gate(Ry, -gate.Angle / 2), target);
        parts.Put(X, target, control);
        parts.Put(new Gate(Ry, gate.Angle / 2), target);
        parts.Put(new Gate(R1, phi), target);
    }

    public static void Exchange(in GateCall call, IGateSink parts)
    {
        var (first, second) = (call.Targets[0], call.Targets[1]);
        parts.Put(X, first, second);
        parts.Put(X, second, [.. call.Controls, first]);
        parts.Put(X, first, second);
    }

    public static void Phase(in GateCall call, IGateSink parts) =>
        parts.Put(new Gate(R1, call.Gate.Angle), call.Controls[^1], call.Controls[..^1]);

    // One Rz, between gates that gather the parity on the last target.
    public static void Exponential(in GateCall call, IGateSink parts)
    {
        var (last, angle) = (call.Targets[^1], call.Gate.Angle);
        for (var i = 0; i < call.Targets.Length; i++)
        {
            ToZBasis(call.Paulis[i], call.Targets[i], parts);
        }

        foreach (var qubit in call.Targets[..^1])
        {
            parts.Put(X, last, qubit);
        }

        // Doubling an angle is exact, short of overflow.
        parts.Put(new Gate(Rz, -2 * (double.IsFinite(2 * angle) ? angle : Reduced(angle))), last, call.Controls);
        for (var i = call.Targets.Length - 2; i >= 0; i--)
        {
            parts.Put(X, last, call.Targets[i]);
        }

        for (var i = call.Targets.Length - 1; i >= 0; i--)
        {
            FromZBasis(call.Paulis[i], call.Targets[i], parts);
        }
    }

    // A sum of large angles would lose their last digits.
    private static double Reduced(double angle) =>
        Math.Abs(angle) > 4 * Math.Tau ? GateTable.Phase(angle).Phase : angle;

    private static void Between(Gate outer, Gate inner, in GateCall call, IGateSink parts)
    {
        parts.Put(outer, call.Targets[0]);
        parts.Apply(new(inner, call.Controls, call.Targets));
        parts.Put(outer.Inverse, call.Targets[0]);
    }

    private static void ToZBasis(Pauli pauli, int qubit, IGateSink parts)
    {
        if (pauli == Pauli.Y)
        {
            parts.Put(SAdjoint, qubit);
        }

        if (pauli != Pauli.Z)
        {
            parts.Put(H, qubit);
        }
    }

    private static void FromZBasis(Pauli pauli, int qubit, IGateSink parts)
    {
        if (pauli != Pauli.Z)
        {
            parts.Put(H, qubit);
        }

        if (pauli == Pauli.Y)
        {
            parts.Put(S, qubit);
        }
    }
}
