using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Runtime;

namespace QGen;

// Gates that are given by their matrices.
public static partial class Gates
{
    /// <summary>Applies a unitary matrix to up to 8 qubits. Qubit 0 is the lowest bit of each index.</summary>
    /// <exception cref="ArgumentException">The matrix does not fit, or is not unitary within 1e-9.</exception>
    public static void ApplyUnitary(Matrix<Complex> matrix, Register qs) =>
        Primitives.ByMatrix(nameof(ApplyUnitary), matrix, isAdjoint: false, default, qs);

    /// <summary>The inverse of <see cref="ApplyUnitary"/>.</summary>
    public static void ApplyUnitaryAdjoint(Matrix<Complex> matrix, Register qs) =>
        Primitives.ByMatrix(nameof(ApplyUnitaryAdjoint), matrix, isAdjoint: true, default, qs);

    /// <summary><see cref="ApplyUnitary"/> where all controls are 1.</summary>
    public static void ApplyUnitaryControlled(Register controls, Matrix<Complex> matrix, Register qs) =>
        Primitives.ByMatrix(nameof(ApplyUnitaryControlled), matrix, isAdjoint: false, controls, qs);

    /// <summary>The inverse of <see cref="ApplyUnitary"/> where all controls are 1.</summary>
    public static void ApplyUnitaryControlledAdjoint(Register controls, Matrix<Complex> matrix, Register qs) =>
        Primitives.ByMatrix(nameof(ApplyUnitaryControlledAdjoint), matrix, isAdjoint: true, controls, qs);
}
