using System.Numerics;
using System.Runtime.InteropServices;
using QGen.Circuits;

namespace QGen.Execution;

/// <summary>Separates one register's amplitudes or probabilities from the rest of the state.</summary>
internal static class RegisterState
{
    private const int MaxQubits = 26;

    public static double[] Distribution(IStateReader state, Register qs)
    {
        var probabilities = new double[ValueCount(qs)];
        state.VisitMarginal(Inspect.WiresOf(qs), (basisState, amplitude) =>
            probabilities[qs.Length == 0 ? 0 : basisState[0]] += Math.Pow(amplitude.Magnitude, 2));
        return probabilities;
    }

    public static Complex[] Extract(IStateReader state, Register qs, Register others)
    {
        var wires = Inspect.WiresOf([.. qs, .. others]);
        var mask = (ulong)ValueCount(qs) - 1;

        // In a product state every slice at a fixed value of the others is the same up to a factor; the largest is the most precise.
        var peak = new ulong[(wires.Length + 63) / 64];
        var peakMagnitude = 0.0;
        state.VisitAmplitudes(wires, (basisState, amplitude) =>
        {
            if (amplitude.Magnitude > peakMagnitude)
            {
                peakMagnitude = amplitude.Magnitude;
                basisState[..peak.Length].CopyTo(peak);
            }
        });

        var slice = new Complex[mask + 1];
        state.VisitAmplitudes(wires, (basisState, amplitude) =>
        {
            if (peak.Length == 0 || (((basisState[0] ^ peak[0]) & ~mask) == 0 && basisState[1..peak.Length].SequenceEqual(peak.AsSpan(1))))
            {
                slice[peak.Length == 0 ? 0 : basisState[0] & mask] = amplitude;
            }
        });

        var weight = slice.Sum(amplitude => Math.Pow(amplitude.Magnitude, 2));
        if (qs.Length > 0 && others.Length > 0)
        {
            RequireProduct(state, wires, slice, weight, qs);
        }

        var scale = 1 / Math.Sqrt(weight);
        return Array.ConvertAll(slice, amplitude => amplitude * scale);
    }

    private static int ValueCount(Register qs) => qs.Length <= MaxQubits
        ? 1 << qs.Length
        : throw new ArgumentException(FormattableString.Invariant($"Values are listed for up to {MaxQubits} qubits, not {qs.Length}."), nameof(qs));

    // The state is a product exactly when projecting the register on the slice loses nothing.
    private static void RequireProduct(IStateReader state, int[] wires, Complex[] slice, double weight, Register qs)
    {
        Dictionary<BigInteger, Complex> overlaps = [];
        var total = 0.0;
        state.VisitAmplitudes(wires, (basisState, amplitude) =>
        {
            var rest = new BigInteger(MemoryMarshal.AsBytes(basisState), isUnsigned: true) >> qs.Length;
            overlaps[rest] = overlaps.GetValueOrDefault(rest) + (Complex.Conjugate(slice[basisState[0] & (ulong)(slice.Length - 1)]) * amplitude);
            total += Math.Pow(amplitude.Magnitude, 2);
        });

        var kept = overlaps.Values.Sum(overlap => Math.Pow(overlap.Magnitude, 2)) / weight;
        if (total - kept > Math.Max(1e-11, state.NoiseFloor))
        {
            throw new QuantumException($"The register that starts with {qs[0]} is entangled with other qubits, so it has no amplitudes of its own. Include them, or use Inspect.Dump.");
        }
    }
}
