using System.Globalization;
using System.Numerics;
using System.Text;
using QGen.Circuits;

namespace QGen.Execution;

/// <summary>Writes a state as a table of its largest amplitudes.</summary>
internal static class StateListing
{
    private const int MaxRows = 256;

    public static string Format(IStateReader state, int[] wires)
    {
        PriorityQueue<(string Bits, Complex Amplitude), double> largest = new();
        var total = 0L;
        var floor = Math.Sqrt(state.NoiseFloor);
        state.VisitAmplitudes(wires, (basisState, amplitude) =>
        {
            var magnitude = amplitude.Magnitude;
            if (magnitude > floor && (++total <= MaxRows || (largest.TryPeek(out _, out var least) && magnitude > least)))
            {
                largest.Enqueue((Bits(basisState, wires.Length), amplitude), magnitude);
                if (largest.Count > MaxRows)
                {
                    largest.Dequeue();
                }
            }
        });

        var text = new StringBuilder();
        foreach (var (bits, amplitude) in largest.UnorderedItems.Select(item => item.Element).OrderBy(row => row.Bits, StringComparer.Ordinal))
        {
            text.Append(CultureInfo.InvariantCulture, $"|{bits}>  {Format(amplitude),19}  {100 * amplitude.Magnitude * amplitude.Magnitude,8:F4}%\n");
        }

        return total <= MaxRows ? text.ToString() : text.Append(CultureInfo.InvariantCulture, $"and {total - MaxRows} more, none larger\n").ToString();
    }

    // Adding zero turns a rounded -0 into 0.
    public static string Format(Complex amplitude) =>
        FormattableString.Invariant($"{Math.Round(amplitude.Real, 6) + 0.0:F6}{Math.Round(amplitude.Imaginary, 6) + 0.0:+0.000000;-0.000000}i");

    private static string Bits(ReadOnlySpan<ulong> basisState, int width)
    {
        var bits = new char[width];
        for (var i = 0; i < width; i++)
        {
            bits[width - 1 - i] = ((basisState[i / 64] >> i) & 1) == 0 ? '0' : '1';
        }

        return new(bits);
    }
}
