using System.ComponentModel;
using System.Numerics;
using QGen.Circuits;
using QGen.Runtime;
using static System.FormattableString;

namespace QGen.CompilerServices;

/// <summary>The gates that an <c>[Oracle]</c> predicate was compiled to. For generated code only.</summary>
/// <param name="name">The predicate's name.</param>
/// <param name="inputWidth">The number of input qubits, which are the first wires.</param>
/// <param name="workQubits">The number of wires after those.</param>
/// <param name="gates">
/// For each gate: its kind (0 for a controlled X, or k for the k-th of <paramref name="callees"/>), its target wire
/// (-1 for the result), the number of its other wires, and those wires. Without the gates on the result, all cancel.
/// </param>
/// <param name="callees">The oracles of other assemblies that it calls.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct CompiledOracle(string name, int inputWidth, int workQubits, ReadOnlySpan<int> gates, params Action<Register, Qubit>[] callees)
{
    private const int ResultWire = -1;

    private readonly ReadOnlySpan<int> gates = gates;

    /// <summary>Flips <paramref name="target"/> where the predicate holds and all controls are 1.</summary>
    public void Flip(Register controls, Register inputs, Qubit target) =>
        Apply(name + "Oracle", controls, inputs, target ?? throw Misuse.NullQubit(name + "Oracle"));

    /// <summary>Negates the amplitudes where the predicate holds and all controls are 1.</summary>
    public void Negate(Register controls, Register inputs) => Apply(name + "PhaseOracle", controls, inputs, target: null);

    /// <summary>The <paramref name="width"/> bits from <paramref name="first"/> on of a measured value of the inputs.</summary>
    public ulong Field(BigInteger value, int first, int width) => value.Sign >= 0 && value.GetBitLength() <= inputWidth
        ? (ulong)((value >> first) & ((BigInteger.One << width) - 1))
        : throw new ArgumentOutOfRangeException(nameof(value), Invariant($"The {inputWidth} input qubits of {name} cannot hold {value}."));

    private void Apply(string action, Register controls, Register inputs, Qubit? target)
    {
        if (inputs.Length != inputWidth)
        {
            throw new ArgumentException(Invariant($"{action} takes {inputWidth} input qubits, not {inputs.Length}."), nameof(inputs));
        }

        var run = QuantumRun.Require(action);
        Register targets = target is null ? [] : [target];
        run.RequireUsable(action, [.. run.Controls.Active, .. controls, .. inputs, .. targets]);

        using var work = Register.Allocate(workQubits, action, "", 0);
        Qubit[] wires = [.. inputs, .. work];
        var operands = new Qubit[wires.Length + 1];
        for (var rest = gates; !rest.IsEmpty; rest = rest[(3 + rest[2])..])
        {
            var (kind, targetWire, count) = (rest[0], rest[1], rest[2]);
            for (var i = 0; i < count; i++)
            {
                operands[i] = wires[rest[3 + i]];
            }

            if (targetWire == ResultWire)
            {
                Mark(run, action, controls, operands.AsSpan(0, count + 1), target);
                continue;
            }

            using var uncontrolled = ControlScope.Suspend();
            operands[count] = wires[targetWire];
            if (kind == 0)
            {
                run.Gates.Apply(action, new(GateKind.X), default, operands.AsSpan(0, count + 1), ownControls: count);
            }
            else
            {
                callees[kind - 1](Register.Create(operands.AsSpan(0, count)), operands[count]);
            }
        }
    }

    // The operands are the conditions, and a last place for the target.
    private static void Mark(QuantumRun run, string action, Register controls, Span<Qubit> operands, Qubit? target)
    {
        var conditions = operands.Length - 1;
        if (target is not null)
        {
            operands[^1] = target;
            run.Gates.Apply(action, new(GateKind.X), controls, operands, ownControls: conditions);
        }
        else
        {
            Gate sign = conditions > 0 ? new(GateKind.Z) : new(GateKind.GlobalPhase, Math.PI);
            run.Gates.Apply(action, sign, controls, operands[..^1], ownControls: Math.Max(0, conditions - 1));
        }
    }
}
