using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>A gate on its qubits, with all its controls.</summary>
public sealed record GateInstruction : Instruction
{
    private const int FewQubits = 16;
    private const int MaxMatrixQubits = 12;

    // Shared with the instructions that are made from this one.
    private readonly Operands operands;

    /// <summary>Puts a gate on qubits.</summary>
    /// <param name="gate">The gate.</param>
    /// <param name="controls">The qubits that must all be 1 for it to act.</param>
    /// <param name="targets">The qubits that it acts on.</param>
    /// <param name="paulis">For <see cref="GateKind.Exp"/>, the Pauli on each target.</param>
    /// <exception cref="ArgumentException">The qubits or angles do not fit the gate, or a qubit repeats.</exception>
    public GateInstruction(
        Gate gate, ReadOnlySpan<int> controls, ReadOnlySpan<int> targets, ReadOnlySpan<Pauli> paulis = default)
        : this(gate, new Operands([.. controls, .. targets], controls.Length, paulis.ToArray()))
    {
        if (HasRepeat(operands.Qubits))
        {
            throw new ArgumentException($"{this} names a qubit twice.");
        }
    }

    private GateInstruction(Gate gate, Operands operands)
    {
        (Gate, this.operands) = (gate, operands);
        Check(gate);
    }

    /// <summary>The gate.</summary>
    public Gate Gate { get; }

    /// <inheritdoc cref="GateCall.Controls"/>
    public ReadOnlySpan<int> Controls => operands.Qubits.AsSpan(0, operands.ControlCount);

    /// <inheritdoc cref="GateCall.Targets"/>
    public ReadOnlySpan<int> Targets => operands.Qubits.AsSpan(operands.ControlCount);

    /// <summary>The controls, and then the targets.</summary>
    public ValueList<int> Qubits => new(operands.Qubits);

    /// <inheritdoc cref="GateCall.Paulis"/>
    public ReadOnlySpan<Pauli> Paulis => operands.Paulis;

    /// <summary>The form in which it goes to a back end or another <see cref="IGateSink"/>.</summary>
    public GateCall Call => new(Gate, Controls, Targets, Paulis);

    /// <summary>The instruction that undoes it.</summary>
    public GateInstruction Inverse => With(Gate.Inverse);

    /// <summary>Keeps a gate that is streaming past.</summary>
    /// <exception cref="ArgumentException">The qubits or angles do not fit the gate, or a qubit repeats.</exception>
    public static GateInstruction Of(in GateCall call) => new(call.Gate, call.Controls, call.Targets, call.Paulis);

    /// <summary>Puts another gate on the same qubits.</summary>
    /// <exception cref="ArgumentException">The qubits or angles do not fit the gate.</exception>
    public GateInstruction With(Gate gate) => gate == Gate ? this : new(gate, operands);

    /// <summary>Its matrix on up to 12 targets, without the controls. The first target is the lowest bit.</summary>
    /// <exception cref="CircuitException">It has more targets.</exception>
    public Matrix<Complex> ToMatrix() => Targets.Length <= MaxMatrixQubits
        ? Gate.Definition.Matrix?.Invoke(Gate, operands.Paulis) ?? Gate.Matrix.ToMatrix()
        : throw new CircuitException(Invariant($"A matrix is built for up to {MaxMatrixQubits} targets."));

    /// <inheritdoc/>
    public bool Equals(GateInstruction? other) =>
        other is not null && Gate == other.Gate && Fits(other.Call);

    /// <inheritdoc/>
    public override int GetHashCode() => (operands.Hash * 31) + Gate.GetHashCode();

    /// <summary>Gives the gate and its qubits, as in "X on 2, controlled by 0, 1".</summary>
    public override string ToString() => Describe(Gate);

    internal int PlacementHash => operands.Hash + (int)Gate.Kind;

    /// <summary>Throws unless a gate can stand on these qubits.</summary>
    internal void Check(in Gate gate)
    {
        if (Fault(gate) is { } fault)
        {
            throw new ArgumentException($"{Describe(gate)} {fault}.");
        }
    }

    /// <summary>Whether a call differs from it at most in its angles.</summary>
    internal bool Fits(in GateCall call) =>
        Gate.Definition.Equals(call.Gate.Definition)
        && Targets.SequenceEqual(call.Targets)
        && Controls.SequenceEqual(call.Controls)
        && Paulis.SequenceEqual(call.Paulis);

    internal override BlockSummary Summarise() =>
        new(Gates: 1, Length: 1, QubitEnd: operands.QubitEnd, HasComposites: Gate.Kind == GateKind.Composite);

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitGate(Call);

    internal static bool HasRepeat(ReadOnlySpan<int> qubits)
    {
        if (qubits.Length > FewQubits)
        {
            return qubits.ToArray().Distinct().Count() < qubits.Length;
        }

        for (var i = 1; i < qubits.Length; i++)
        {
            if (qubits[..i].Contains(qubits[i]))
            {
                return true;
            }
        }

        return false;
    }

    private string Describe(Gate gate)
    {
        var factors = Paulis.IsEmpty ? "" : $" {string.Concat(operands.Paulis)}";
        var targets = Targets.IsEmpty ? "" : $" on {ValueList.Join(Targets)}";
        return $"{gate}{factors}{targets}{(Controls.IsEmpty ? "" : $", controlled by {ValueList.Join(Controls)}")}";
    }

    private string? Fault(in Gate gate)
    {
        var definition = gate.Definition;
        if (!double.IsFinite(gate.Angle) || !double.IsFinite(gate.Phi) || !double.IsFinite(gate.Lambda))
        {
            return "has an angle that is no finite number";
        }

        if ((definition.AngleCount < 1 && gate.Angle != 0)
            || (definition.AngleCount < 3 && (gate.Phi, gate.Lambda) != (0, 0)))
        {
            return "was given an angle that it does not take";
        }

        if (definition.TargetCount is { } count)
        {
            return count == Targets.Length && Paulis.IsEmpty
                ? null
                : Invariant($"needs {count} {(count == 1 ? "target" : "targets")} and no Paulis");
        }

        var areKnown = Array.TrueForAll(operands.Paulis, pauli => pauli is Pauli.X or Pauli.Y or Pauli.Z);
        return areKnown && Targets.Length >= 2 && Paulis.Length == Targets.Length
            ? null
            : "needs two or more targets, and X, Y or Z for each";
    }

    private sealed class Operands(int[] qubits, int controlCount, Pauli[] paulis)
    {
        public int[] Qubits { get; } = qubits;

        public int ControlCount => controlCount;

        public Pauli[] Paulis => paulis;

        public long QubitEnd { get; } = BlockSummary.EndOf(qubits);

        public int Hash { get; } = new ValueList<int>(qubits).GetHashCode();
    }
}
