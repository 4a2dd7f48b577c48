using System.Numerics;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace QGen.Algorithms;

// The checks that the simulation methods share.
internal static partial class Require
{
    public static void Fits(int qubitCount, Register qs, [CallerArgumentExpression(nameof(qs))] string name = "")
    {
        Distinct(qs, name);
        if (qs.Length < qubitCount)
        {
            throw new ArgumentException(Invariant($"The Hamiltonian needs {qubitCount} qubits, but '{name}' has {qs.Length}."), name);
        }
    }

    /// <summary>Asks the schedule about every slice, so that a fault late in the evolution shows before the first gate.</summary>
    public static void Fits(Schedule schedule, IEnumerable<TimeSlice> slices, Register qs)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        Fits(slices.Select(slice => QubitsAt(slice.Midpoint)).DefaultIfEmpty().Max(), qs);

        int QubitsAt(double time) =>
            schedule(time)?.QubitCount ?? throw new ArgumentException(Invariant($"The schedule is null at the time {time}."), nameof(schedule));
    }

    public static void Evolvable(Hamiltonian h, double time)
    {
        ArgumentNullException.ThrowIfNull(h);
        Finite(time);
        Finite(2 * (h.OneNorm * time), "time * h.OneNorm");
    }

    public static void Length(int length, Register qs, [CallerArgumentExpression(nameof(qs))] string name = "")
    {
        if (qs.Length != length)
        {
            throw new ArgumentException(Invariant($"'{name}' must have {length} qubits, not {qs.Length}."), name);
        }
    }

    public static void AllFinite<T>(IReadOnlyList<T> values, [CallerArgumentExpression(nameof(values))] string name = "")
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(values, name);
        for (var i = 0; i < values.Count; i++)
        {
            if (!T.IsFinite(values[i]))
            {
                throw new ArgumentException(Invariant($"'{name}[{i}]' must be finite, not {values[i]}."), name);
            }
        }
    }
}
