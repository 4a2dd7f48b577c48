using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>Turns gates, from the last to the first, into rotations in that order.</summary>
/// <remarks>Most Clifford gates only change the frame. A global phase is dropped, since no mean shows it.</remarks>
internal sealed class RotationEncoder(PauliFrame frame)
{
    private const int Fixed = -1;

    public List<PauliRotation> Rotations { get; } = [];

    /// <summary>
    /// Takes the gate before those so far. Its angles have the numbers from <paramref name="source"/> on.
    /// </summary>
    public void Prepend(in GateCall call, int source)
    {
        var (gate, target) = (call.Gate, call.Targets.IsEmpty ? 0 : call.Targets[0]);
        var controls = call.Controls;
        switch (gate.Kind)
        {
            case GateKind.X:
                Not(controls, target);
                break;
            case GateKind.Y:
                Not(controls, target);
                Quarters(controls, target, 2);
                Phase(controls, Math.PI / 2);
                break;
            case GateKind.H:
                Turn(controls, target, Pauli.Y, Math.PI / 2);
                Quarters(controls, target, 2);
                break;
            case GateKind.Z or GateKind.S or GateKind.SAdjoint:
                Quarters(controls, target, gate.Kind == GateKind.S ? 1 : gate.Kind == GateKind.Z ? 2 : 3);
                break;
            case GateKind.T or GateKind.TAdjoint:
                Shift(controls, target, gate.Matrix.M11.Phase);
                break;
            case GateKind.SX or GateKind.SXAdjoint:
                var quarter = gate.Kind == GateKind.SX ? Math.PI / 2 : -Math.PI / 2;
                Turn(controls, target, Pauli.X, quarter);
                Phase(controls, quarter / 2);
                break;
            case GateKind.Rx or GateKind.Ry or GateKind.Rz:
                Turn(controls, target, Pauli.X + (gate.Kind - GateKind.Rx), gate.Angle, source);
                break;
            case GateKind.R1:
                Shift(controls, target, gate.Angle, source);
                break;
            case GateKind.U3:
                Shift(controls, target, gate.Phi, source + 1);
                Turn(controls, target, Pauli.Y, gate.Angle, source);
                Shift(controls, target, gate.Lambda, source + 2);
                break;
            case GateKind.Swap:
                Not([call.Targets[1]], target);
                Not([.. controls, target], call.Targets[1]);
                Not([call.Targets[1]], target);
                break;
            case GateKind.GlobalPhase:
                Phase(controls, gate.Angle, source);
                break;
            case GateKind.Exp:
                Add(controls, call.Targets, call.Paulis, gate.Angle, source, rate: 1);
                break;
            default:
                throw new ArgumentException($"{gate} is no primitive gate.", nameof(call));
        }
    }

    private void Not(ReadOnlySpan<int> controls, int target)
    {
        if (controls.IsEmpty)
        {
            frame.UndoNot(target);
        }
        else if (controls is [var control])
        {
            frame.UndoControlledNot(control, target);
        }
        else
        {
            Turn(controls, target, Pauli.X, Math.PI);
            Phase(controls, Math.PI / 2);
        }
    }

    // A phase shift by quarter turns.
    private void Quarters(ReadOnlySpan<int> controls, int target, int count)
    {
        if (controls.IsEmpty)
        {
            frame.UndoS(target, count);
        }
        else if (controls is [var control] && count == 2)
        {
            frame.UndoControlledZ(control, target);
        }
        else
        {
            Shift(controls, target, count * Math.PI / 2);
        }
    }

    private void Shift(ReadOnlySpan<int> controls, int target, double angle, int source = Fixed)
    {
        if (controls.IsEmpty)
        {
            Turn(controls, target, Pauli.Z, angle, source);
        }
        else
        {
            Phase([.. controls, target], angle, source);
        }
    }

    private void Phase(ReadOnlySpan<int> controls, double angle, int source = Fixed)
    {
        if (!controls.IsEmpty)
        {
            Add(controls, [], [], angle, source, rate: 1);
        }
    }

    private void Turn(ReadOnlySpan<int> controls, int target, Pauli axis, double angle, int source = Fixed) =>
        Add(controls, [target], [axis], angle, source, rate: -0.5);

    // exp(i rate angle P).
    private void Add(
        ReadOnlySpan<int> controls, ReadOnlySpan<int> targets, ReadOnlySpan<Pauli> paulis,
        double angle, int source, double rate)
    {
        var (flip, parity, sign) = frame.Map(targets, paulis, powerOfI: 1)!.Value;
        var conditions = controls.IsEmpty ? [] : Array.ConvertAll(controls.ToArray(), frame.WhereOne);

        // Angles are added up later, where a huge one would swallow the others.
        var turn = sign * rate * angle;
        turn = Math.Abs(turn) <= Math.Tau ? turn : Math.Atan2(Math.Sin(turn), Math.Cos(turn));
        Rotations.Add(new(flip, parity, turn, conditions, source, sign * rate));
    }
}
