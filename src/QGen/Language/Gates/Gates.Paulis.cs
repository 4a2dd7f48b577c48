using QGen.Runtime;

namespace QGen;

// Pauli operators that are chosen at run time, and rotations about them.
public static partial class Gates
{
    /// <summary>exp(-i angle P/2). About the identity it is a global phase.</summary>
    public static void R(Pauli pauli, double angle, Qubit q) => Primitives.PauliRotation(nameof(R), pauli, angle, default, q);

    /// <summary>The inverse of <see cref="R"/>.</summary>
    public static void RAdjoint(Pauli pauli, double angle, Qubit q) =>
        Primitives.PauliRotation(nameof(RAdjoint), pauli, -angle, default, q);

    /// <summary><see cref="R"/> where all controls are 1.</summary>
    public static void RControlled(Register controls, Pauli pauli, double angle, Qubit q) =>
        Primitives.PauliRotation(nameof(RControlled), pauli, angle, controls, q);

    /// <summary>The inverse of <see cref="R"/> where all controls are 1.</summary>
    public static void RControlledAdjoint(Register controls, Pauli pauli, double angle, Qubit q) =>
        Primitives.PauliRotation(nameof(RControlledAdjoint), pauli, -angle, controls, q);

    /// <summary>exp(+i pi k P/2^n).</summary>
    public static void RFrac(Pauli pauli, long k, int n, Qubit q) =>
        Primitives.PauliRotation(nameof(RFrac), pauli, -2 * Primitives.DyadicAngle(k, n), default, q);

    /// <summary>The inverse of <see cref="RFrac"/>.</summary>
    public static void RFracAdjoint(Pauli pauli, long k, int n, Qubit q) =>
        Primitives.PauliRotation(nameof(RFracAdjoint), pauli, 2 * Primitives.DyadicAngle(k, n), default, q);

    /// <summary><see cref="RFrac"/> where all controls are 1.</summary>
    public static void RFracControlled(Register controls, Pauli pauli, long k, int n, Qubit q) =>
        Primitives.PauliRotation(nameof(RFracControlled), pauli, -2 * Primitives.DyadicAngle(k, n), controls, q);

    /// <summary>The inverse of <see cref="RFrac"/> where all controls are 1.</summary>
    public static void RFracControlledAdjoint(Register controls, Pauli pauli, long k, int n, Qubit q) =>
        Primitives.PauliRotation(nameof(RFracControlledAdjoint), pauli, 2 * Primitives.DyadicAngle(k, n), controls, q);

    /// <summary>exp(+i angle P).</summary>
    public static void Exp(Pauli pauli, double angle, Qubit q) =>
        Primitives.PauliRotation(nameof(Exp), pauli, -2 * angle, default, q);

    /// <summary>The inverse of <see cref="Exp(Pauli, double, Qubit)"/>.</summary>
    public static void ExpAdjoint(Pauli pauli, double angle, Qubit q) =>
        Primitives.PauliRotation(nameof(ExpAdjoint), pauli, 2 * angle, default, q);

    /// <summary><see cref="Exp(Pauli, double, Qubit)"/> where all controls are 1.</summary>
    public static void ExpControlled(Register controls, Pauli pauli, double angle, Qubit q) =>
        Primitives.PauliRotation(nameof(ExpControlled), pauli, -2 * angle, controls, q);

    /// <summary>The inverse of <see cref="Exp(Pauli, double, Qubit)"/> where all controls are 1.</summary>
    public static void ExpControlledAdjoint(Register controls, Pauli pauli, double angle, Qubit q) =>
        Primitives.PauliRotation(nameof(ExpControlledAdjoint), pauli, 2 * angle, controls, q);

    /// <summary>exp(+i angle P), where P has one Pauli for each qubit.</summary>
    public static void Exp(IReadOnlyList<Pauli> paulis, double angle, Register qs) =>
        Primitives.PauliExponential(nameof(Exp), paulis, angle, default, qs);

    /// <summary>The inverse of <see cref="Exp(IReadOnlyList{Pauli}, double, Register)"/>.</summary>
    public static void ExpAdjoint(IReadOnlyList<Pauli> paulis, double angle, Register qs) =>
        Primitives.PauliExponential(nameof(ExpAdjoint), paulis, -angle, default, qs);

    /// <summary><see cref="Exp(IReadOnlyList{Pauli}, double, Register)"/> where all controls are 1.</summary>
    public static void ExpControlled(Register controls, IReadOnlyList<Pauli> paulis, double angle, Register qs) =>
        Primitives.PauliExponential(nameof(ExpControlled), paulis, angle, controls, qs);

    /// <summary>The inverse of <see cref="Exp(IReadOnlyList{Pauli}, double, Register)"/> where all controls are 1.</summary>
    public static void ExpControlledAdjoint(Register controls, IReadOnlyList<Pauli> paulis, double angle, Register qs) =>
        Primitives.PauliExponential(nameof(ExpControlledAdjoint), paulis, -angle, controls, qs);

    /// <summary>Applies a product of Paulis, which has one for each qubit.</summary>
    public static void ApplyPauli(IReadOnlyList<Pauli> paulis, Register qs) =>
        Primitives.PauliProduct(nameof(ApplyPauli), paulis, default, qs);

    /// <summary>The inverse of <see cref="ApplyPauli"/>.</summary>
    public static void ApplyPauliAdjoint(IReadOnlyList<Pauli> paulis, Register qs) =>
        Primitives.PauliProduct(nameof(ApplyPauliAdjoint), paulis, default, qs);

    /// <summary><see cref="ApplyPauli"/> where all controls are 1.</summary>
    public static void ApplyPauliControlled(Register controls, IReadOnlyList<Pauli> paulis, Register qs) =>
        Primitives.PauliProduct(nameof(ApplyPauliControlled), paulis, controls, qs);

    /// <summary>The inverse of <see cref="ApplyPauli"/> where all controls are 1.</summary>
    public static void ApplyPauliControlledAdjoint(Register controls, IReadOnlyList<Pauli> paulis, Register qs) =>
        Primitives.PauliProduct(nameof(ApplyPauliControlledAdjoint), paulis, controls, qs);
}
