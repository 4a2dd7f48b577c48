using MathNet.Numerics;
using static System.FormattableString;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Simulation by a truncated Taylor series (Berry, Childs, Cleve, Kothari, Somma), whose cost grows as the logarithm of the accuracy.</summary>
/// <remarks>
/// With w the sum of the coefficients' magnitudes apart from the identity's, the time is cut into r = ceil(w |time|) segments. In each,
/// the series is a linear combination of unitaries, which one round of oblivious amplification makes near-certain.
/// </remarks>
public static partial class TaylorSeries
{
    private const int MaxOrder = 31;

    // The highest order that four qubits can index, where a segment's remainder is below 5e-14.
    private const int ExactOrder = 15;

    /// <summary>The series to rounding error, as a value. It takes generators made from <see cref="Hamiltonian"/>s, and costs what <see cref="Evolve"/> does.</summary>
    public static SimulationAlgorithm Algorithm { get; } = generator =>
    {
        ArgumentNullException.ThrowIfNull(generator);
        var h = generator.AsHamiltonian() ?? throw new ArgumentException("The Taylor series needs a sum of Paulis, not other terms.", nameof(generator));
        return (time, qs) => Evolve(h, time, qs);
    };

    /// <summary>Applies exp(-i h time), within 1e-13 for each segment, by the series of order 15.</summary>
    /// <remarks>
    /// For m terms a segment costs 45 block encodings of O(m log m) gates. The 5 + ceil(log2 m) work qubits miss 0 with a probability
    /// below 1e-26, far under rounding error, and so are released clean.
    /// </remarks>
    [Operation]
    public static partial void Evolve(Hamiltonian h, double time, Register qs)
    {
        var count = Segments(h, time);
        Require.Fits(h.QubitCount, qs);
        var segment = new TaylorSegment(h, time / count, ExactOrder);
        for (var k = 0; k < count; k++)
        {
            using var work = Register.Allocate(segment.WorkQubits);
            segment.Apply(work, qs);
        }
    }

    /// <summary>Applies exp(-i h time) by the series of an <paramref name="order"/> from 1 to 31, checking each segment by measurement.</summary>
    /// <returns>
    /// Whether it succeeded. With d = 1/(order + 1)!, r segments fail with a probability of at most 4 r d^2, which spoils the state;
    /// otherwise the error is at most 2 r d.
    /// </returns>
    /// <remarks>It costs a <see cref="Segment"/> for each. The <see cref="WorkQubits"/> are measured and reset after each, so there is no adjoint.</remarks>
    [Operation]
    public static partial bool TryEvolve(Hamiltonian h, double time, int order, Register qs)
    {
        var count = Segments(h, time);
        Require.Between(order, 1, MaxOrder);
        Require.Fits(h.QubitCount, qs);
        var segment = new TaylorSegment(h, time / count, order);
        using var work = Register.Allocate(segment.WorkQubits);
        for (var k = 0; k < count; k++)
        {
            segment.Apply(work, qs);
            if (MeasureInteger(work) != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>One segment as a unitary. Where <paramref name="work"/> starts and ends in 0, it is within 2/(order + 1)! of exp(-i h time).</summary>
    /// <param name="h">The Hamiltonian.</param>
    /// <param name="time">At most 1/w in size.</param>
    /// <param name="order">The highest power kept, from 1 to 31.</param>
    /// <param name="work"><see cref="WorkQubits"/> zeros. They stay with the caller, and miss 0 with a probability of at most 4/(order + 1)!^2.</param>
    /// <param name="qs">The system.</param>
    /// <remarks>It costs 3 (2^b - 1) controlled block encodings of <paramref name="h"/>, where b is the number of bits in the order.</remarks>
    [Operation]
    public static partial void Segment(Hamiltonian h, double time, int order, Register work, Register qs)
    {
        RequireOneSegment(h, time);
        Require.Length(WorkQubits(h, order), work);
        Require.Fits(h.QubitCount, qs);
        Require.Disjoint(work, qs);
        var segment = new TaylorSegment(h, time, order);
        segment.Apply(work, qs);
    }

    /// <summary>The work qubits of a segment: 1, the bits of the order, and ceil(log2 m) for m terms beside the identity.</summary>
    public static int WorkQubits(Hamiltonian h, int order)
    {
        ArgumentNullException.ThrowIfNull(h);
        Require.Between(order, 1, MaxOrder);
        return new TaylorSegment(h, time: 0, order).WorkQubits;
    }

    /// <summary>The least order for which <see cref="TryEvolve"/> promises that <paramref name="error"/>, from 1e-15 to 1.</summary>
    public static int OrderFor(Hamiltonian h, double time, double error)
    {
        var count = Segments(h, time);
        Require.Between(error, 1e-15, 1);
        return Enumerable.Range(1, MaxOrder).First(order => 2.0 * count / SpecialFunctions.Factorial(order + 1) <= error);
    }

    private static int Segments(Hamiltonian h, double time)
    {
        EvolutionChecks.RequireFinite(h, time);
        var count = Math.Max(1, Math.Ceiling((h - h.Offset).OneNorm * Math.Abs(time)));
        return count <= int.MaxValue
            ? (int)count
            : throw new ArgumentOutOfRangeException(nameof(time), Invariant($"The time {time} needs more than {int.MaxValue} segments."));
    }

    private static void RequireOneSegment(Hamiltonian h, double time)
    {
        if (Segments(h, time) > 1)
        {
            throw new ArgumentOutOfRangeException(nameof(time), Invariant($"A segment lasts at most {1 / (h - h.Offset).OneNorm}, not {time}."));
        }
    }
}
