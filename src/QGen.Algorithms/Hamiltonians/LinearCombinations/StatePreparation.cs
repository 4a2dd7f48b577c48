using System.Numerics;
using static System.FormattableString;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Prepares any state from the list of its amplitudes, by multiplexed rotations.</summary>
public static partial class StatePreparation
{
    /// <summary>Takes a register of zeros to the state with these amplitudes, exactly, global phase included.</summary>
    /// <param name="amplitudes">By the register's integer value. They are normalised, so they must not all be zero; missing ones are zero.</param>
    /// <param name="qs">Enough qubits to index them.</param>
    /// <remarks>For up to 2^n amplitudes it costs at most 2^(n+1) rotations and as many CNOTs, with no work qubit.</remarks>
    [Operation]
    public static partial void Prepare(IReadOnlyList<Complex> amplitudes, Register qs)
    {
        var padded = Padded(amplitudes, qs);
        Grow(padded, qs[..int.Log2(padded.Length)]);
    }

    /// <summary>Takes a register of zeros to the state with these real amplitudes, normalised, with their signs.</summary>
    /// <remarks>For up to 2^n amplitudes it costs at most 2^n rotations and as many CNOTs, with no work qubit.</remarks>
    [Operation]
    public static partial void Prepare(IReadOnlyList<double> amplitudes, Register qs)
    {
        ArgumentNullException.ThrowIfNull(amplitudes);
        Prepare(amplitudes.Select(amplitude => new Complex(amplitude, 0)).ToArray(), qs);
    }

    /// <summary>The fewest qubits that can index <paramref name="count"/> things.</summary>
    internal static int QubitsFor(int count) => count <= 1 ? 0 : int.Log2(count - 1) + 1;

    // The higher qubits get the weight of each pair of amplitudes, which a rotation of qubit 0 then shares out.
    [Operation]
    private static partial void Grow(Complex[] amplitudes, Register qs)
    {
        if (qs.Length > 0)
        {
            var pairs = amplitudes.Chunk(2).Select(pair => Merge(pair[0], pair[1])).ToArray();
            Grow([.. pairs.Select(pair => pair.Weight)], qs[1..]);
            Multiplex(Pauli.Y, [.. pairs.Select(pair => pair.Theta)], qs[1..], qs[0]);
            Multiplex(Pauli.Z, [.. pairs.Select(pair => pair.Phi)], qs[1..], qs[0]);
        }
        else if (amplitudes[0].Phase != 0)
        {
            GlobalPhase(amplitudes[0].Phase);
        }
    }

    // (a, b) is Weight times Rz(Phi) Ry(Theta) |0>.
    private static (Complex Weight, double Theta, double Phi) Merge(Complex a, Complex b)
    {
        var norm = double.Hypot(a.Magnitude, b.Magnitude);
        return a.Imaginary == 0 && b.Imaginary == 0
            ? (norm, 2 * Math.Atan2(b.Real, a.Real), 0)
            : (Complex.FromPolarCoordinates(norm, (a.Phase + b.Phase) / 2), 2 * Math.Atan2(b.Magnitude, a.Magnitude), b.Phase - a.Phase);
    }

    // Rotates by angles[x] where the controls hold x. Each CNOT reverses the later rotations, and a Gray code visits every parity once.
    [Operation]
    private static partial void Multiplex(Pauli axis, double[] angles, Register controls, Qubit target)
    {
        if (angles.Any(angle => angle != 0))
        {
            var byParity = WalshTransform(angles);
            for (var k = 0; k < angles.Length; k++)
            {
                R(axis, byParity[k ^ (k >> 1)], target);
                if (controls.Length > 0)
                {
                    CNOT(controls[Math.Min(int.TrailingZeroCount(k + 1), controls.Length - 1)], target);
                }
            }
        }
    }

    private static double[] WalshTransform(double[] values)
    {
        double[] sums = [.. values];
        for (var bit = 1; bit < sums.Length; bit *= 2)
        {
            for (var x = bit; x < sums.Length; x = (x + 1) | bit)
            {
                (sums[x - bit], sums[x]) = ((sums[x - bit] + sums[x]) / 2, (sums[x - bit] - sums[x]) / 2);
            }
        }

        return sums;
    }

    private static Complex[] Padded(IReadOnlyList<Complex> amplitudes, Register qs)
    {
        Require.AllFinite(amplitudes);
        Require.Distinct(qs);
        var qubits = QubitsFor(amplitudes.Count);
        if (qubits > qs.Length)
        {
            throw new ArgumentException(Invariant($"{amplitudes.Count} amplitudes need {qubits} qubits, but the register has {qs.Length}."), nameof(qs));
        }

        // Only ratios matter, and with the largest part at 1 no norm can overflow.
        var scale = amplitudes.Select(a => Math.Max(Math.Abs(a.Real), Math.Abs(a.Imaginary))).DefaultIfEmpty().Max();
        return scale > 0
            ? [.. amplitudes.Select(amplitude => amplitude / scale), .. new Complex[(1 << qubits) - amplitudes.Count]]
            : throw new ArgumentException("A state needs an amplitude that is not zero.", nameof(amplitudes));
    }
}
