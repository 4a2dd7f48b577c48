using QGen.Circuits;
using QGen.Runtime;

namespace QGen;

// The gates on two and three qubits.
public static partial class Gates
{
    /// <summary>Flips the target where the control is 1.</summary>
    public static void CNOT(Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CNOT), GateKind.X, default, [control, target], ownControls: 1);

    /// <summary>The inverse of <see cref="CNOT"/>.</summary>
    public static void CNOTAdjoint(Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CNOTAdjoint), GateKind.X, default, [control, target], ownControls: 1);

    /// <summary><see cref="CNOT"/> where all controls are 1.</summary>
    public static void CNOTControlled(Register controls, Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CNOTControlled), GateKind.X, controls, [control, target], ownControls: 1);

    /// <summary>The inverse of <see cref="CNOT"/> where all controls are 1.</summary>
    public static void CNOTControlledAdjoint(Register controls, Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CNOTControlledAdjoint), GateKind.X, controls, [control, target], ownControls: 1);

    /// <summary>Negates the amplitudes where both qubits are 1.</summary>
    public static void CZ(Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CZ), GateKind.Z, default, [control, target], ownControls: 1);

    /// <summary>The inverse of <see cref="CZ"/>.</summary>
    public static void CZAdjoint(Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CZAdjoint), GateKind.Z, default, [control, target], ownControls: 1);

    /// <summary><see cref="CZ"/> where all controls are 1.</summary>
    public static void CZControlled(Register controls, Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CZControlled), GateKind.Z, controls, [control, target], ownControls: 1);

    /// <summary>The inverse of <see cref="CZ"/> where all controls are 1.</summary>
    public static void CZControlledAdjoint(Register controls, Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CZControlledAdjoint), GateKind.Z, controls, [control, target], ownControls: 1);

    /// <summary>The Toffoli gate: flips the target where both controls are 1.</summary>
    public static void CCNOT(Qubit control1, Qubit control2, Qubit target) =>
        Primitives.Fixed(nameof(CCNOT), GateKind.X, default, [control1, control2, target], ownControls: 2);

    /// <summary>The inverse of <see cref="CCNOT"/>.</summary>
    public static void CCNOTAdjoint(Qubit control1, Qubit control2, Qubit target) =>
        Primitives.Fixed(nameof(CCNOTAdjoint), GateKind.X, default, [control1, control2, target], ownControls: 2);

    /// <summary><see cref="CCNOT"/> where all controls are 1.</summary>
    public static void CCNOTControlled(Register controls, Qubit control1, Qubit control2, Qubit target) =>
        Primitives.Fixed(nameof(CCNOTControlled), GateKind.X, controls, [control1, control2, target], ownControls: 2);

    /// <summary>The inverse of <see cref="CCNOT"/> where all controls are 1.</summary>
    public static void CCNOTControlledAdjoint(Register controls, Qubit control1, Qubit control2, Qubit target) =>
        Primitives.Fixed(nameof(CCNOTControlledAdjoint), GateKind.X, controls, [control1, control2, target], ownControls: 2);

    /// <summary>Exchanges two qubits.</summary>
    public static void SWAP(Qubit a, Qubit b) => Primitives.Fixed(nameof(SWAP), GateKind.Swap, default, [a, b]);

    /// <summary>The inverse of <see cref="SWAP"/>.</summary>
    public static void SWAPAdjoint(Qubit a, Qubit b) => Primitives.Fixed(nameof(SWAPAdjoint), GateKind.Swap, default, [a, b]);

    /// <summary><see cref="SWAP"/> where all controls are 1.</summary>
    public static void SWAPControlled(Register controls, Qubit a, Qubit b) =>
        Primitives.Fixed(nameof(SWAPControlled), GateKind.Swap, controls, [a, b]);

    /// <summary>The inverse of <see cref="SWAP"/> where all controls are 1.</summary>
    public static void SWAPControlledAdjoint(Register controls, Qubit a, Qubit b) =>
        Primitives.Fixed(nameof(SWAPControlledAdjoint), GateKind.Swap, controls, [a, b]);

    /// <summary>Applies <see cref="Y"/> to the target where the control is 1.</summary>
    public static void CY(Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CY), GateKind.Y, default, [control, target], ownControls: 1);

    /// <summary>The inverse of <see cref="CY"/>.</summary>
    public static void CYAdjoint(Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CYAdjoint), GateKind.Y, default, [control, target], ownControls: 1);

    /// <summary><see cref="CY"/> where all controls are 1.</summary>
    public static void CYControlled(Register controls, Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CYControlled), GateKind.Y, controls, [control, target], ownControls: 1);

    /// <summary>The inverse of <see cref="CY"/> where all controls are 1.</summary>
    public static void CYControlledAdjoint(Register controls, Qubit control, Qubit target) =>
        Primitives.Fixed(nameof(CYControlledAdjoint), GateKind.Y, controls, [control, target], ownControls: 1);

    /// <summary>Exchanges two qubits, with the factor i where they differ.</summary>
    public static void ISWAP(Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(ISWAP), new Gate(CompositeGates.ISwap), default, [a, b]);

    /// <summary>The inverse of <see cref="ISWAP"/>.</summary>
    public static void ISWAPAdjoint(Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(ISWAPAdjoint), new Gate(CompositeGates.ISwap).Inverse, default, [a, b]);

    /// <summary><see cref="ISWAP"/> where all controls are 1.</summary>
    public static void ISWAPControlled(Register controls, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(ISWAPControlled), new Gate(CompositeGates.ISwap), controls, [a, b]);

    /// <summary>The inverse of <see cref="ISWAP"/> where all controls are 1.</summary>
    public static void ISWAPControlledAdjoint(Register controls, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(ISWAPControlledAdjoint), new Gate(CompositeGates.ISwap).Inverse, controls, [a, b]);
}
