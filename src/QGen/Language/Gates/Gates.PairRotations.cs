using QGen.Circuits;
using QGen.Runtime;

namespace QGen;

// Rotations of two qubits about a product of equal Paulis.
public static partial class Gates
{
    /// <summary>exp(-i angle XX/2).</summary>
    public static void Rxx(double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(Rxx), new(CompositeGates.Rxx) { Angle = angle }, default, [a, b]);

    /// <summary>The inverse of <see cref="Rxx"/>.</summary>
    public static void RxxAdjoint(double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(RxxAdjoint), new(CompositeGates.Rxx) { Angle = -angle }, default, [a, b]);

    /// <summary><see cref="Rxx"/> where all controls are 1.</summary>
    public static void RxxControlled(Register controls, double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(RxxControlled), new(CompositeGates.Rxx) { Angle = angle }, controls, [a, b]);

    /// <summary>The inverse of <see cref="Rxx"/> where all controls are 1.</summary>
    public static void RxxControlledAdjoint(Register controls, double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(RxxControlledAdjoint), new(CompositeGates.Rxx) { Angle = -angle }, controls, [a, b]);

    /// <summary>exp(-i angle YY/2).</summary>
    public static void Ryy(double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(Ryy), new(CompositeGates.Ryy) { Angle = angle }, default, [a, b]);

    /// <summary>The inverse of <see cref="Ryy"/>.</summary>
    public static void RyyAdjoint(double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(RyyAdjoint), new(CompositeGates.Ryy) { Angle = -angle }, default, [a, b]);

    /// <summary><see cref="Ryy"/> where all controls are 1.</summary>
    public static void RyyControlled(Register controls, double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(RyyControlled), new(CompositeGates.Ryy) { Angle = angle }, controls, [a, b]);

    /// <summary>The inverse of <see cref="Ryy"/> where all controls are 1.</summary>
    public static void RyyControlledAdjoint(Register controls, double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(RyyControlledAdjoint), new(CompositeGates.Ryy) { Angle = -angle }, controls, [a, b]);

    /// <summary>exp(-i angle ZZ/2).</summary>
    public static void Rzz(double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(Rzz), new(CompositeGates.Rzz) { Angle = angle }, default, [a, b]);

    /// <summary>The inverse of <see cref="Rzz"/>.</summary>
    public static void RzzAdjoint(double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(RzzAdjoint), new(CompositeGates.Rzz) { Angle = -angle }, default, [a, b]);

    /// <summary><see cref="Rzz"/> where all controls are 1.</summary>
    public static void RzzControlled(Register controls, double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(RzzControlled), new(CompositeGates.Rzz) { Angle = angle }, controls, [a, b]);

    /// <summary>The inverse of <see cref="Rzz"/> where all controls are 1.</summary>
    public static void RzzControlledAdjoint(Register controls, double angle, Qubit a, Qubit b) =>
        Primitives.Rotation(nameof(RzzControlledAdjoint), new(CompositeGates.Rzz) { Angle = -angle }, controls, [a, b]);
}
