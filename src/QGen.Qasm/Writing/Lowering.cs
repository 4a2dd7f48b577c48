using QGen.Targets;
using static QGen.Targets.GateKind;

namespace QGen.Qasm.Writing;

/// <summary>Exact decompositions, global phase included. None adds a qubit.</summary>
/// <param name="emit">Gets gates of the first qelib1.inc, and bare global phases.</param>
/// <param name="borrowable">Qubits that a gate with many controls may use and give back, whatever their state.</param>
internal sealed class Lowering(Action<PlacedGate> emit, IEnumerable<int> borrowable)
{
    /// <summary>exp(i angle P) as one Rz between gates that gather the parity. Only the Rz needs the controls.</summary>
    public static PlacedGate[] OfExponential(PlacedGate exponential)
    {
        var (targets, last) = (exponential.Targets, exponential.Targets[^1]);
        PlacedGate[] gather =
        [
            .. targets.Zip(exponential.Paulis!).SelectMany(factor => ToZBasis(factor.Second, factor.First)),
            .. targets[..^1].Select(qubit => PlacedGate.On(X, last, qubit)),
        ];

        // Doubling an angle is exact, short of overflow.
        var angle = exponential.Gate.Angle;
        var rotation = PlacedGate.On(new Gate(Rz, -2 * (double.IsFinite(2 * angle) ? angle : GateTable.Phase(angle).Phase)), last, exponential.Controls);
        return Conjugated(gather, rotation);
    }

    /// <summary>Passes a gate on if version 2 has it, and else its parts.</summary>
    public void Lower(PlacedGate step)
    {
        if (IsNative(step))
        {
            emit(step);
            return;
        }

        foreach (var part in PartsOf(step))
        {
            Lower(part);
        }
    }

    // Not cu3, which Qiskit and the first qelib1.inc define with different phases.
    private static bool IsNative(PlacedGate step) => (step.Gate.Kind, step.Controls.Length) switch
    {
        (SX or SXAdjoint or Swap or Exp, _) => false,
        (_, 0) or (X or Y or Z or H or Rz or R1, 1) or (X, 2) => true,
        _ => false,
    };

    private static PlacedGate[] ToZBasis(Pauli pauli, int qubit) => pauli switch
    {
        Pauli.X => [PlacedGate.On(H, qubit)],
        Pauli.Y => [PlacedGate.On(SAdjoint, qubit), PlacedGate.On(H, qubit)],
        _ => [],
    };

    private static PlacedGate[] Conjugated(PlacedGate[] outer, PlacedGate inner) => [.. outer, inner, .. outer.Reverse().Select(step => step.Inverse)];

    private IEnumerable<PlacedGate> PartsOf(PlacedGate step)
    {
        var (gate, controls, targets, _) = step;
        var target = targets.LastOrDefault();
        PlacedGate Own(GateKind kind, double angle = 0) => step with { Gate = new(kind, angle) };
        return gate.Kind switch
        {
            GlobalPhase => [PlacedGate.Phase(gate.Angle, controls)],
            Exp => OfExponential(step),
            Swap => Conjugated([PlacedGate.On(X, targets[0], target)], PlacedGate.On(X, target, [.. controls, targets[0]])),
            X => ManyControlledNot(controls, target),
            Y => Conjugated([PlacedGate.On(SAdjoint, target)], Own(X)),
            Z => Conjugated([PlacedGate.On(H, target)], Own(X)),
            H => Conjugated([PlacedGate.On(new Gate(Ry, Math.PI / 4), target)], Own(X)),
            S or SAdjoint or T or TAdjoint => [Own(R1, gate.Matrix.M11.Phase)],
            SX or SXAdjoint => Conjugated([PlacedGate.On(H, target)], Own(gate.Kind == SX ? S : SAdjoint)),
            Rx or Ry => Conjugated(ToZBasis(gate.Kind == Rx ? Pauli.X : Pauli.Y, target), Own(Rz, gate.Angle)),
            Rz => ManyControlledRz(gate.Angle, controls, target),
            R1 => ManyControlledPhase(gate.Angle, [.. controls, target]),
            _ => [Own(R1, gate.Lambda), Own(Ry, gate.Angle), Own(R1, gate.Phi)],
        };
    }

    // The four quarter turns add up only if both halves flip the target. Each half can borrow the other.
    private static PlacedGate[] ManyControlledRz(double angle, int[] controls, int target)
    {
        var (quarter, half) = (PlacedGate.On(new Gate(Rz, angle / 4), target), controls.Length / 2);
        PlacedGate[] round = [quarter, PlacedGate.On(X, target, controls[..half]), quarter.Inverse, PlacedGate.On(X, target, controls[half..])];
        return [.. round, .. round];
    }

    // R1(t) is Rz(t) and a phase of t/2, which the controls take up.
    private static IEnumerable<PlacedGate> ManyControlledPhase(double angle, int[] qubits)
    {
        for (; qubits.Length > 2; qubits = qubits[..^1], angle /= 2)
        {
            yield return PlacedGate.On(new Gate(Rz, angle), qubits[^1], qubits[..^1]);
        }

        yield return PlacedGate.Phase(angle, qubits);
    }

    private PlacedGate[] ManyControlledNot(int[] controls, int target)
    {
        int[] spare = [.. borrowable.Except([.. controls, target]).Take(controls.Length - 2)];
        if (spare.Length == 0)
        {
            return Conjugated([PlacedGate.On(H, target)], PlacedGate.Phase(Math.PI, [.. controls, target]));
        }

        if (spare.Length < controls.Length - 2)
        {
            // Toggling on the second half and the spare qubit, before and after the first half flips it, leaves their product.
            var half = (controls.Length + 1) / 2;
            PlacedGate[] round = [PlacedGate.On(X, target, [.. controls[half..], spare[0]]), PlacedGate.On(X, spare[0], controls[..half])];
            return [.. round, .. round];
        }

        // The same toggling, down a ladder with one spare qubit a rung.
        PlacedGate[] descent = [.. Enumerable.Range(1, spare.Length - 1).Reverse().Select(i => PlacedGate.On(X, spare[i], controls[i + 1], spare[i - 1]))];
        PlacedGate[] pass = [PlacedGate.On(X, target, controls[^1], spare[^1]), .. Conjugated(descent, PlacedGate.On(X, spare[0], controls[0], controls[1]))];
        return [.. pass, .. pass];
    }
}
