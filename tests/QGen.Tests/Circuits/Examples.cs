using QGen.Runtime;
using static QGen.Gates;

namespace QGen.Tests.Circuits;

internal static partial class Examples
{
    [Operation]
    public static partial void MarkAllOnes(Register qs)
    {
        using var flag = Qubit.Allocate();
        Within(() => { X(flag); H(flag); }, apply: () => Controlled(qs, () => X(flag)));
    }

    [Operation]
    public static partial void Diffuse(Register qs) =>
        Within(() => { foreach (var q in qs) { H(q); X(q); } }, apply: () => Controlled(qs[1..], () => Z(qs[0])));

    [Operation]
    public static partial long Find(int qubits)
    {
        using var qs = Register.Allocate(qubits);
        foreach (var q in qs) H(q);
        for (var i = 0; i < 2; i++) { MarkAllOnes(qs); Diffuse(qs); }
        return MeasureInteger(qs);
    }

    [Operation(Functors.None)]
    public static partial void Teleport(Qubit message, Qubit target)
    {
        using var half = Qubit.Allocate();
        H(half);
        CNOT(half, target);
        CNOT(message, half);
        H(message);
        if (M(message) == Result.One) Z(target);
        if (M(half) == Result.One) X(target);
    }

    [Operation]
    public static partial void Turn(double[] angles, Qubit control, Register targets)
    {
        for (var i = 0; i < angles.Length; i++)
        {
            RyControlled(control, angles[i], targets[i % targets.Length]);
        }
    }

    /// <summary>A seeded operation with every kind of gate.</summary>
    public static Unitary RandomUnitary(int seed, int qubits, int length)
    {
        var gates = new RandomProgram(seed, qubits, length) { EventRate = 0 }.Steps().OfType<ProgramStep.Apply>().ToList();
        return qs => gates.ForEach(step => QuantumRun.Require("gate").Gates.Apply(
            "gate", step.Gate, default, [.. step.Controls.Concat(step.Targets).Select(wire => qs[wire])], step.Controls.Length, step.Paulis));
    }
}
