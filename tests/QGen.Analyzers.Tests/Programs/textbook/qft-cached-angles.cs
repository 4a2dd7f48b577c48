// The quantum Fourier transform with a cache of angles and two-ended swaps: its matrix is the DFT.
using System.Collections.Concurrent;
using System.Numerics;
using QGen;
using static QGen.Gates;

const int N = 4, Size = 1 << N;
var forward = Simulator.MatrixOf(N, Fourier.Transform);
var backward = Simulator.MatrixOf(N, Fourier.TransformAdjoint);
return forward.EnumerateIndexed().All(entry =>
{
    var expected = Complex.FromPolarCoordinates(1 / Math.Sqrt(Size), Math.Tau * entry.Item1 * entry.Item2 / Size);
    return (entry.Item3 - expected).Magnitude < 1e-9 && (backward[entry.Item1, entry.Item2] - Complex.Conjugate(expected)).Magnitude < 1e-9;
}) ? 0 : 1;

static partial class Fourier
{
    static readonly ConcurrentDictionary<int, double> Angles = new();

    static double Angle(int distance) => Angles.GetOrAdd(distance, static d => Math.ScaleB(Math.PI, -d));

    [Operation]
    public static void Transform(Register qs)
    {
        for (var target = qs.Length; target-- > 0;)
        {
            H(qs[target]);
            for (var distance = 1; distance <= target; distance++)
            {
                R1Controlled(qs[target - distance], Angle(distance), qs[target]);
            }
        }

        for (int low = 0, high = qs.Length - 1; low < high; low++, high--) SWAP(qs[low], qs[high]);
    }
}
