using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QGen.Circuits;

/// <summary>A single-qubit operator, row by row.</summary>
internal readonly record struct Matrix2(Complex M00, Complex M01, Complex M10, Complex M11)
{
    public static Matrix2 Diagonal(Complex first, Complex second) => new(first, 0, 0, second);

    public static Matrix2 operator *(in Matrix2 left, in Matrix2 right) => new(
        (left.M00 * right.M00) + (left.M01 * right.M10),
        (left.M00 * right.M01) + (left.M01 * right.M11),
        (left.M10 * right.M00) + (left.M11 * right.M10),
        (left.M10 * right.M01) + (left.M11 * right.M11));

    public Matrix<Complex> ToMatrix() => CreateMatrix.Dense(2, 2, [M00, M10, M01, M11]);
}
