// The Hadamard test with a class hierarchy of gates: it gives both parts of <+|T Rz(0.6)|+>.
using System.Numerics;
using QGen;
using static QGen.Gates;

Block block = new Series(new Turn(0.6), new Eighth());
double Part(bool imaginary) => new Simulator().Run(() =>
{
    using var probe = Qubit.Allocate();
    using var system = Qubit.Allocate();
    H(system);
    Tester.Interfere(block, probe, system, imaginary);
    var mean = 2 * Inspect.Probability(probe, Result.Zero) - 1;
    ResetAll([probe, system]);
    return mean;
});
var expected = (Complex.FromPolarCoordinates(1, -0.3) + Complex.FromPolarCoordinates(1, 0.3 + Math.PI / 4)) / 2;
return (new Complex(Part(false), Part(true)) - expected).Magnitude < 1e-9 ? 0 : 1;

abstract record Block;

sealed record Turn(double Angle) : Block;

sealed record Eighth : Block;

sealed record Series(params Block[] Parts) : Block;

static partial class Tester
{
    [Operation]
    public static void Apply(Block block, Qubit q)
    {
        switch (block)
        {
            case Turn(var angle) when angle != 0: Rz(angle, q); break;
            case Turn: break;
            case Eighth: T(q); break;
            case Series { Parts: var parts }:
                foreach (var part in parts) Apply(part, q);
                break;
            default: throw new NotSupportedException($"Unknown block {block}");
        }
    }

    [Operation]
    public static void Interfere(Block block, Qubit probe, Qubit system, bool imaginary = false)
    {
        H(probe);
        if (imaginary) SAdjoint(probe);
        ApplyControlled(probe, block, system);
        H(probe);
    }
}
