using System.Numerics;
using QGen.Circuits;

namespace QGen.Engines;

/// <summary>A Pauli string P takes x to i^y (-1)^(x.z) times x with its X and Y bits flipped, where y counts the Ys and z marks the Ys and Zs.</summary>
internal static class PauliPairs
{
    /// <summary>What exp(i angle P) does to such an x and its partner if x.z is even. If it is odd, the off-diagonal entries are negated.</summary>
    public static Matrix2 Rotation(in GateCall call)
    {
        var (sin, cos) = Math.SinCos(call.Gate.Angle);
        var lower = (call.Paulis.Count(Pauli.Y) % 4) switch { 0 => new(0, sin), 1 => -sin, 2 => new(0, -sin), _ => new Complex(sin, 0) };
        return new(cos, -Complex.Conjugate(lower), lower, cos);
    }
}
