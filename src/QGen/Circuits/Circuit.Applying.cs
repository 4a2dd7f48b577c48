using QGen.Circuits;
using QGen.CompilerServices;
using QGen.Runtime;
using static System.FormattableString;

namespace QGen;

// A circuit as an operation of the current run.
public sealed partial class Circuit
{
    /// <summary>Applies the circuit to <paramref name="qs"/>: the qubits of all its <see cref="QubitRegisters"/>, in their order.</summary>
    public void Apply(Register qs) => Play(qs, isInverse: false);

    /// <summary>The inverse of <see cref="Apply"/>.</summary>
    /// <exception cref="CircuitException">The circuit is not unitary.</exception>
    public void ApplyAdjoint(Register qs)
    {
        RequireUnitary("inverted");
        Play(qs, isInverse: true);
    }

    /// <summary><see cref="Apply"/> where all controls are 1.</summary>
    /// <exception cref="CircuitException">The circuit is not unitary.</exception>
    public void ApplyControlled(Register controls, Register qs)
    {
        using var scope = ControlScope.Add(controls);
        Apply(qs);
    }

    /// <summary>The inverse of <see cref="Apply"/> where all controls are 1.</summary>
    /// <exception cref="CircuitException">The circuit is not unitary.</exception>
    public void ApplyControlledAdjoint(Register controls, Register qs)
    {
        using var scope = ControlScope.Add(controls);
        ApplyAdjoint(qs);
    }

    /// <summary>Applies the circuit as <see cref="Apply"/> does, and gives the bits of all its <see cref="BitRegisters"/>, in their order.</summary>
    [Operation]
    public Result[] ApplyWithOutcomes(Register qs) => Play(qs, isInverse: false);

    private Result[] Play(Register qs, bool isInverse)
    {
        if (qs.Length != QubitCount)
        {
            throw new ArgumentException(Invariant($"The circuit acts on {QubitCount} qubits, and the register has {qs.Length}."), nameof(qs));
        }

        var run = QuantumRun.Require(CircuitPlayer.Action);
        run.RequireUsable(CircuitPlayer.Action, qs);
        if (run.ReversibleDepth > 0)
        {
            RequireUnitary("applied in code that is inverted or controlled");
        }

        return new CircuitPlayer(run, this, qs, isInverse).Play();
    }
}
