using System.Numerics;
using System.Runtime.CompilerServices;

namespace QGen.Frames;

/// <summary>The generator xoshiro256++ of Blackman and Vigna, as a value that a hot loop keeps in registers.</summary>
internal struct FrameRandom(SplitMix64 seeds)
{
    // The ziggurat of Marsaglia and Tsang: layers of equal area under e^-x, of which the lowest has the tail.
    private const int Layers = 256;
    private const double TailStart = 7.69711747013104972;
    private const double LayerArea = 0.0039496598225815571993;

    private static readonly double[] Edges = FindEdges();

    private ulong a = seeds.Next();
    private ulong b = seeds.Next();
    private ulong c = seeds.Next();
    private ulong d = seeds.Next();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        var (result, shifted) = (BitOperations.RotateLeft(a + d, 23) + a, b << 17);
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => Uniform(Next());

    /// <summary>Exponential, with the mean 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextExponential()
    {
        var (bits, edges) = (Next(), Edges);
        var layer = (int)(bits & (Layers - 1));
        var x = Uniform(bits) * edges[layer];
        return x < edges[layer + 1] ? x : AtEdge(layer, x, Next(), Next());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Uniform(ulong bits) => (long)(bits >> 11) * (1.0 / (1L << 53));

    // A point above the curve is replaced with a fresh draw, here by inversion.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double AtEdge(int layer, double x, ulong height, ulong fresh)
    {
        var (bottom, top) = (Math.Exp(-Edges[layer]), Math.Exp(-Edges[layer + 1]));
        return layer > 0 && bottom + (Uniform(height) * (top - bottom)) < Math.Exp(-x)
            ? x
            : (layer == 0 ? TailStart : 0) - Math.Log(1 - Uniform(fresh));
    }

    private static double[] FindEdges()
    {
        var edges = new double[Layers + 1];
        (edges[0], edges[1]) = (LayerArea * Math.Exp(TailStart), TailStart);
        for (var i = 2; i < Layers; i++)
        {
            edges[i] = -Math.Log((LayerArea / edges[i - 1]) + Math.Exp(-edges[i - 1]));
        }

        return edges;
    }
}
