using QGen.Circuits;
using QGen.Runtime;

namespace QGen;

// The gates that take angles, in radians.
public static partial class Gates
{
    /// <summary>exp(-i angle X/2).</summary>
    public static void Rx(double angle, Qubit q) => Primitives.Rotation(nameof(Rx), new(GateKind.Rx, angle), default, [q]);

    /// <summary>The inverse of <see cref="Rx"/>.</summary>
    public static void RxAdjoint(double angle, Qubit q) =>
        Primitives.Rotation(nameof(RxAdjoint), new(GateKind.Rx, -angle), default, [q]);

    /// <summary><see cref="Rx"/> where all controls are 1.</summary>
    public static void RxControlled(Register controls, double angle, Qubit q) =>
        Primitives.Rotation(nameof(RxControlled), new(GateKind.Rx, angle), controls, [q]);

    /// <summary>The inverse of <see cref="Rx"/> where all controls are 1.</summary>
    public static void RxControlledAdjoint(Register controls, double angle, Qubit q) =>
        Primitives.Rotation(nameof(RxControlledAdjoint), new(GateKind.Rx, -angle), controls, [q]);

    /// <summary>exp(-i angle Y/2).</summary>
    public static void Ry(double angle, Qubit q) => Primitives.Rotation(nameof(Ry), new(GateKind.Ry, angle), default, [q]);

    /// <summary>The inverse of <see cref="Ry"/>.</summary>
    public static void RyAdjoint(double angle, Qubit q) =>
        Primitives.Rotation(nameof(RyAdjoint), new(GateKind.Ry, -angle), default, [q]);

    /// <summary><see cref="Ry"/> where all controls are 1.</summary>
    public static void RyControlled(Register controls, double angle, Qubit q) =>
        Primitives.Rotation(nameof(RyControlled), new(GateKind.Ry, angle), controls, [q]);

    /// <summary>The inverse of <see cref="Ry"/> where all controls are 1.</summary>
    public static void RyControlledAdjoint(Register controls, double angle, Qubit q) =>
        Primitives.Rotation(nameof(RyControlledAdjoint), new(GateKind.Ry, -angle), controls, [q]);

    /// <summary>exp(-i angle Z/2).</summary>
    public static void Rz(double angle, Qubit q) => Primitives.Rotation(nameof(Rz), new(GateKind.Rz, angle), default, [q]);

    /// <summary>The inverse of <see cref="Rz"/>.</summary>
    public static void RzAdjoint(double angle, Qubit q) =>
        Primitives.Rotation(nameof(RzAdjoint), new(GateKind.Rz, -angle), default, [q]);

    /// <summary><see cref="Rz"/> where all controls are 1.</summary>
    public static void RzControlled(Register controls, double angle, Qubit q) =>
        Primitives.Rotation(nameof(RzControlled), new(GateKind.Rz, angle), controls, [q]);

    /// <summary>The inverse of <see cref="Rz"/> where all controls are 1.</summary>
    public static void RzControlledAdjoint(Register controls, double angle, Qubit q) =>
        Primitives.Rotation(nameof(RzControlledAdjoint), new(GateKind.Rz, -angle), controls, [q]);

    /// <summary>diag(1, e^{i angle}).</summary>
    public static void R1(double angle, Qubit q) => Primitives.Rotation(nameof(R1), new(GateKind.R1, angle), default, [q]);

    /// <summary>The inverse of <see cref="R1"/>.</summary>
    public static void R1Adjoint(double angle, Qubit q) =>
        Primitives.Rotation(nameof(R1Adjoint), new(GateKind.R1, -angle), default, [q]);

    /// <summary><see cref="R1"/> where all controls are 1.</summary>
    public static void R1Controlled(Register controls, double angle, Qubit q) =>
        Primitives.Rotation(nameof(R1Controlled), new(GateKind.R1, angle), controls, [q]);

    /// <summary>The inverse of <see cref="R1"/> where all controls are 1.</summary>
    public static void R1ControlledAdjoint(Register controls, double angle, Qubit q) =>
        Primitives.Rotation(nameof(R1ControlledAdjoint), new(GateKind.R1, -angle), controls, [q]);

    /// <summary><see cref="R1"/> by pi k/2^n.</summary>
    public static void R1Frac(long k, int n, Qubit q) =>
        Primitives.Rotation(nameof(R1Frac), new(GateKind.R1, Primitives.DyadicAngle(k, n)), default, [q]);

    /// <summary>The inverse of <see cref="R1Frac"/>.</summary>
    public static void R1FracAdjoint(long k, int n, Qubit q) =>
        Primitives.Rotation(nameof(R1FracAdjoint), new(GateKind.R1, -Primitives.DyadicAngle(k, n)), default, [q]);

    /// <summary><see cref="R1Frac"/> where all controls are 1.</summary>
    public static void R1FracControlled(Register controls, long k, int n, Qubit q) =>
        Primitives.Rotation(nameof(R1FracControlled), new(GateKind.R1, Primitives.DyadicAngle(k, n)), controls, [q]);

    /// <summary>The inverse of <see cref="R1Frac"/> where all controls are 1.</summary>
    public static void R1FracControlledAdjoint(Register controls, long k, int n, Qubit q) =>
        Primitives.Rotation(nameof(R1FracControlledAdjoint), new(GateKind.R1, -Primitives.DyadicAngle(k, n)), controls, [q]);

    /// <summary>Any single-qubit gate, as in OpenQASM 3: R1(lambda), then Ry(theta), then R1(phi).</summary>
    public static void U3(double theta, double phi, double lambda, Qubit q) =>
        Primitives.Rotation(nameof(U3), new(GateKind.U3, theta, phi, lambda), default, [q]);

    /// <summary>The inverse of <see cref="U3"/>.</summary>
    public static void U3Adjoint(double theta, double phi, double lambda, Qubit q) =>
        Primitives.Rotation(nameof(U3Adjoint), new(GateKind.U3, -theta, -lambda, -phi), default, [q]);

    /// <summary><see cref="U3"/> where all controls are 1.</summary>
    public static void U3Controlled(Register controls, double theta, double phi, double lambda, Qubit q) =>
        Primitives.Rotation(nameof(U3Controlled), new(GateKind.U3, theta, phi, lambda), controls, [q]);

    /// <summary>The inverse of <see cref="U3"/> where all controls are 1.</summary>
    public static void U3ControlledAdjoint(Register controls, double theta, double phi, double lambda, Qubit q) =>
        Primitives.Rotation(nameof(U3ControlledAdjoint), new(GateKind.U3, -theta, -lambda, -phi), controls, [q]);

    /// <summary>Multiplies the state by e^{i angle}. Under control the phase becomes a relative one.</summary>
    public static void GlobalPhase(double angle) =>
        Primitives.Rotation(nameof(GlobalPhase), new(GateKind.GlobalPhase, angle), default, []);

    /// <summary>The inverse of <see cref="GlobalPhase"/>.</summary>
    public static void GlobalPhaseAdjoint(double angle) =>
        Primitives.Rotation(nameof(GlobalPhaseAdjoint), new(GateKind.GlobalPhase, -angle), default, []);

    /// <summary><see cref="GlobalPhase"/> where all controls are 1.</summary>
    public static void GlobalPhaseControlled(Register controls, double angle) =>
        Primitives.Rotation(nameof(GlobalPhaseControlled), new(GateKind.GlobalPhase, angle), controls, []);

    /// <summary>The inverse of <see cref="GlobalPhase"/> where all controls are 1.</summary>
    public static void GlobalPhaseControlledAdjoint(Register controls, double angle) =>
        Primitives.Rotation(nameof(GlobalPhaseControlledAdjoint), new(GateKind.GlobalPhase, -angle), controls, []);
}
