using System.Numerics;
using QGen.Circuits;
using QGen.Runtime;

namespace QGen;

// Shorthands for gates on a whole register.
public static partial class Gates
{
    /// <summary>Applies a single-qubit operation to every qubit, from index 0 up.</summary>
    public static void ApplyToEach(Action<Qubit> operation, Register qs) => Each(operation, qs);

    /// <summary>The inverse of <see cref="ApplyToEach"/>.</summary>
    public static void ApplyToEachAdjoint(Action<Qubit> operation, Register qs) => EachInverted(operation, qs);

    /// <summary><see cref="ApplyToEach"/> where all controls are 1.</summary>
    public static void ApplyToEachControlled(Register controls, Action<Qubit> operation, Register qs) =>
        Controlled(controls, () => Each(operation, qs));

    /// <summary>The inverse of <see cref="ApplyToEach"/> where all controls are 1.</summary>
    public static void ApplyToEachControlledAdjoint(Register controls, Action<Qubit> operation, Register qs) =>
        Controlled(controls, () => EachInverted(operation, qs));

    /// <summary>Flips the qubits where <paramref name="value"/> has a 1, which writes it into a register in state 0.</summary>
    public static void XorConstant(BigInteger value, Register qs) => FlipOnes(nameof(XorConstant), value, default, qs);

    /// <summary>The inverse of <see cref="XorConstant"/>.</summary>
    public static void XorConstantAdjoint(BigInteger value, Register qs) =>
        FlipOnes(nameof(XorConstantAdjoint), value, default, qs);

    /// <summary><see cref="XorConstant"/> where all controls are 1.</summary>
    public static void XorConstantControlled(Register controls, BigInteger value, Register qs) =>
        FlipOnes(nameof(XorConstantControlled), value, controls, qs);

    /// <summary>The inverse of <see cref="XorConstant"/> where all controls are 1.</summary>
    public static void XorConstantControlledAdjoint(Register controls, BigInteger value, Register qs) =>
        FlipOnes(nameof(XorConstantControlledAdjoint), value, controls, qs);

    private static void Each(Action<Qubit> operation, Register qs)
    {
        ArgumentNullException.ThrowIfNull(operation);
        foreach (var q in qs)
        {
            operation(q);
        }
    }

    private static void EachInverted(Action<Qubit> operation, Register qs) => Adjoint(() => Each(operation, qs));

    private static void FlipOnes(string action, BigInteger value, Register controls, Register qs)
    {
        var bytes = BitPattern.BytesOf(value, qs.Length);
        for (var i = 0; i < qs.Length; i++)
        {
            if (BitPattern.IsSet(bytes, i))
            {
                Primitives.Fixed(action, GateKind.X, controls, [qs[i]]);
            }
        }
    }
}
