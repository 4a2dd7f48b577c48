using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QGen.Engines;

/// <summary>A complex factor, laid out for multiplying amplitudes that are held as a vector of their two parts.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Multiplier(Complex factor)
{
    private readonly Vector128<double> real = Vector128.Create(factor.Real);
    private readonly Vector128<double> imaginary = Vector128.Create(-factor.Imaginary, factor.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<double> Times(Vector128<double> amplitude) =>
        (amplitude * real) + (Vector128.Shuffle(amplitude, Vector128.Create(1L, 0L)) * imaginary);
}
