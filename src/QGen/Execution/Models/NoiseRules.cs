using QGen.Circuits;

namespace QGen.Execution.Models;

/// <summary>What a noise model adds to each instruction. A run and a pass over a circuit both ask here.</summary>
/// <param name="Gates">The rules for gates, which all apply, in their order.</param>
/// <param name="Readouts">The readout errors and their qubits. The last that fits applies.</param>
/// <param name="Resets">The channels that follow a reset, likewise.</param>
internal sealed record NoiseRules(
    GateRule[] Gates,
    (ReadoutError Error, HashSet<int>? Qubits)[] Readouts,
    (NoiseChannel? Flip, HashSet<int>? Qubits)[] Resets)
{
    private const int FewQubits = 32;

    public void AfterGate(in GateCall gate, NoiseSink sink)
    {
        var count = gate.Controls.Length + gate.Targets.Length;
        var qubits = count <= FewQubits ? stackalloc int[count] : new int[count];
        gate.Controls.CopyTo(qubits);
        gate.Targets.CopyTo(qubits[gate.Controls.Length..]);
        foreach (var rule in Gates)
        {
            rule.Follow(gate, qubits, sink);
        }
    }

    public void AfterReset(int qubit, NoiseSink sink)
    {
        if (LastFor(qubit, Resets) is { ErrorProbability: > 0 } flip)
        {
            sink(flip, [qubit]);
        }
    }

    /// <summary>The error of a measurement that has one of its own, which the model's then follows.</summary>
    public ReadoutError ReadoutOf(int qubit, ReadoutError own = default)
    {
        var added = LastFor(qubit, Readouts);
        return new(
            (own.ZeroToOne * (1 - added.OneToZero)) + ((1 - own.ZeroToOne) * added.ZeroToOne),
            (own.OneToZero * (1 - added.ZeroToOne)) + ((1 - own.OneToZero) * added.OneToZero));
    }

    private static T? LastFor<T>(int qubit, (T Value, HashSet<int>? Qubits)[] rules)
    {
        for (var i = rules.Length - 1; i >= 0; i--)
        {
            if (rules[i].Qubits?.Contains(qubit) != false)
            {
                return rules[i].Value;
            }
        }

        return default;
    }
}
