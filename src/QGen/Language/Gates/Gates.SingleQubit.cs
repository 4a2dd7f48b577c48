using QGen.Circuits;
using QGen.Runtime;

namespace QGen;

// The single-qubit gates that take no angle.
public static partial class Gates
{
    /// <summary>The Hadamard gate, (X + Z)/sqrt(2).</summary>
    public static void H(Qubit q) => Primitives.Fixed(nameof(H), GateKind.H, default, [q]);

    /// <summary>The inverse of <see cref="H"/>.</summary>
    public static void HAdjoint(Qubit q) => Primitives.Fixed(nameof(HAdjoint), GateKind.H, default, [q]);

    /// <summary><see cref="H"/> where all controls are 1.</summary>
    public static void HControlled(Register controls, Qubit q) => Primitives.Fixed(nameof(HControlled), GateKind.H, controls, [q]);

    /// <summary>The inverse of <see cref="H"/> where all controls are 1.</summary>
    public static void HControlledAdjoint(Register controls, Qubit q) =>
        Primitives.Fixed(nameof(HControlledAdjoint), GateKind.H, controls, [q]);

    /// <summary>The bit flip.</summary>
    public static void X(Qubit q) => Primitives.Fixed(nameof(X), GateKind.X, default, [q]);

    /// <summary>The inverse of <see cref="X"/>.</summary>
    public static void XAdjoint(Qubit q) => Primitives.Fixed(nameof(XAdjoint), GateKind.X, default, [q]);

    /// <summary><see cref="X"/> where all controls are 1.</summary>
    public static void XControlled(Register controls, Qubit q) => Primitives.Fixed(nameof(XControlled), GateKind.X, controls, [q]);

    /// <summary>The inverse of <see cref="X"/> where all controls are 1.</summary>
    public static void XControlledAdjoint(Register controls, Qubit q) =>
        Primitives.Fixed(nameof(XControlledAdjoint), GateKind.X, controls, [q]);

    /// <summary>The bit and phase flip, iXZ.</summary>
    public static void Y(Qubit q) => Primitives.Fixed(nameof(Y), GateKind.Y, default, [q]);

    /// <summary>The inverse of <see cref="Y"/>.</summary>
    public static void YAdjoint(Qubit q) => Primitives.Fixed(nameof(YAdjoint), GateKind.Y, default, [q]);

    /// <summary><see cref="Y"/> where all controls are 1.</summary>
    public static void YControlled(Register controls, Qubit q) => Primitives.Fixed(nameof(YControlled), GateKind.Y, controls, [q]);

    /// <summary>The inverse of <see cref="Y"/> where all controls are 1.</summary>
    public static void YControlledAdjoint(Register controls, Qubit q) =>
        Primitives.Fixed(nameof(YControlledAdjoint), GateKind.Y, controls, [q]);

    /// <summary>The phase flip, diag(1, -1).</summary>
    public static void Z(Qubit q) => Primitives.Fixed(nameof(Z), GateKind.Z, default, [q]);

    /// <summary>The inverse of <see cref="Z"/>.</summary>
    public static void ZAdjoint(Qubit q) => Primitives.Fixed(nameof(ZAdjoint), GateKind.Z, default, [q]);

    /// <summary><see cref="Z"/> where all controls are 1.</summary>
    public static void ZControlled(Register controls, Qubit q) => Primitives.Fixed(nameof(ZControlled), GateKind.Z, controls, [q]);

    /// <summary>The inverse of <see cref="Z"/> where all controls are 1.</summary>
    public static void ZControlledAdjoint(Register controls, Qubit q) =>
        Primitives.Fixed(nameof(ZControlledAdjoint), GateKind.Z, controls, [q]);

    /// <summary>The quarter turn diag(1, i).</summary>
    public static void S(Qubit q) => Primitives.Fixed(nameof(S), GateKind.S, default, [q]);

    /// <summary>The inverse of <see cref="S"/>.</summary>
    public static void SAdjoint(Qubit q) => Primitives.Fixed(nameof(SAdjoint), GateKind.SAdjoint, default, [q]);

    /// <summary><see cref="S"/> where all controls are 1.</summary>
    public static void SControlled(Register controls, Qubit q) => Primitives.Fixed(nameof(SControlled), GateKind.S, controls, [q]);

    /// <summary>The inverse of <see cref="S"/> where all controls are 1.</summary>
    public static void SControlledAdjoint(Register controls, Qubit q) =>
        Primitives.Fixed(nameof(SControlledAdjoint), GateKind.SAdjoint, controls, [q]);

    /// <summary>The eighth turn diag(1, e^{i pi/4}).</summary>
    public static void T(Qubit q) => Primitives.Fixed(nameof(T), GateKind.T, default, [q]);

    /// <summary>The inverse of <see cref="T"/>.</summary>
    public static void TAdjoint(Qubit q) => Primitives.Fixed(nameof(TAdjoint), GateKind.TAdjoint, default, [q]);

    /// <summary><see cref="T"/> where all controls are 1.</summary>
    public static void TControlled(Register controls, Qubit q) => Primitives.Fixed(nameof(TControlled), GateKind.T, controls, [q]);

    /// <summary>The inverse of <see cref="T"/> where all controls are 1.</summary>
    public static void TControlledAdjoint(Register controls, Qubit q) =>
        Primitives.Fixed(nameof(TControlledAdjoint), GateKind.TAdjoint, controls, [q]);

    /// <summary>The square root of X, HSH.</summary>
    public static void SX(Qubit q) => Primitives.Fixed(nameof(SX), GateKind.SX, default, [q]);

    /// <summary>The inverse of <see cref="SX"/>.</summary>
    public static void SXAdjoint(Qubit q) => Primitives.Fixed(nameof(SXAdjoint), GateKind.SXAdjoint, default, [q]);

    /// <summary><see cref="SX"/> where all controls are 1.</summary>
    public static void SXControlled(Register controls, Qubit q) =>
        Primitives.Fixed(nameof(SXControlled), GateKind.SX, controls, [q]);

    /// <summary>The inverse of <see cref="SX"/> where all controls are 1.</summary>
    public static void SXControlledAdjoint(Register controls, Qubit q) =>
        Primitives.Fixed(nameof(SXControlledAdjoint), GateKind.SXAdjoint, controls, [q]);
}
