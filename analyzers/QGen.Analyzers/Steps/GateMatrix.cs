using System.Numerics;

namespace QGen.Analyzers.Steps;

/// <summary>A single-qubit gate, row by row, up to a global phase.</summary>
internal sealed record GateMatrix(Complex A, Complex B, Complex C, Complex D)
{
    private static readonly Complex I = Complex.ImaginaryOne;

    public static GateMatrix X { get; } = new(0, 1, 1, 0);

    public static GateMatrix Y { get; } = new(0, -I, I, 0);

    public static GateMatrix H { get; } = new(Math.Sqrt(0.5), Math.Sqrt(0.5), Math.Sqrt(0.5), -Math.Sqrt(0.5));

    public static GateMatrix AboutX(double angle) =>
        new(Math.Cos(angle / 2), -I * Math.Sin(angle / 2), -I * Math.Sin(angle / 2), Math.Cos(angle / 2));

    public static GateMatrix AboutY(double angle) =>
        new(Math.Cos(angle / 2), -Math.Sin(angle / 2), Math.Sin(angle / 2), Math.Cos(angle / 2));

    public static GateMatrix AboutZ(double angle) => new(1, 0, 0, Complex.FromPolarCoordinates(1, angle));

    public GateMatrix Inverse() =>
        new(Complex.Conjugate(A), Complex.Conjugate(C), Complex.Conjugate(B), Complex.Conjugate(D));
}
