using static System.FormattableString;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Sample-based simulation (Lloyd, Mohseni, Rebentrost): copies of a state rho serve as the Hamiltonian.</summary>
public static partial class DensityMatrixEvolution
{
    /// <summary>Applies exp(-i angle S) exactly, where S exchanges two registers of one length n.</summary>
    /// <remarks>It costs 2n controlled swaps, 5 more gates, and one work qubit, which comes back clean.</remarks>
    [Operation]
    public static partial void PartialSwap(double angle, Register a, Register b)
    {
        Require.Finite(2 * angle, nameof(angle));
        RequireSwappable(a, b);
        using var isAntisymmetric = Qubit.Allocate();
        Within(
            () =>
            {
                H(isAntisymmetric);
                for (var i = 0; i < a.Length; i++)
                {
                    SWAPControlled(isAntisymmetric, a[i], b[i]);
                }

                H(isAntisymmetric);
            },
            apply: () => Rz(2 * angle, isAntisymmetric));
    }

    /// <summary>Applies exp(-i rho time), to a trace distance of the order of time^2/copies, using up one copy after another.</summary>
    /// <param name="prepare">Takes a register of zeros to rho. It may measure, or draw from <see cref="RunRandom"/>, to make a mixed state.</param>
    /// <param name="time">How long to evolve.</param>
    /// <param name="copies">How many copies to use. Each costs one <see cref="PartialSwap"/>.</param>
    /// <param name="qs">The system, of n qubits.</param>
    /// <remarks>It takes n + 1 work qubits. A used copy is slightly entangled with the system, and is measured and reset, so there is no adjoint.</remarks>
    [Operation(Functors.None)]
    public static partial void Evolve(Action<Register> prepare, double time, int copies, Register qs) =>
        Evolve(prepare, time, copies, controls: [], qs);

    /// <summary>Applies exp(-i rho time), with its phase, where all <paramref name="controls"/> are 1.</summary>
    /// <remarks>The accuracy, the cost and the end of the copies are those of the form without controls.</remarks>
    [Operation(Functors.None)]
    public static partial void Evolve(Action<Register> prepare, double time, int copies, Register controls, Register qs)
    {
        ArgumentNullException.ThrowIfNull(prepare);
        Require.Finite(time);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(copies);
        Require.Disjoint(controls, qs);
        for (var k = 0; k < copies; k++)
        {
            using var copy = Register.Allocate(qs.Length);
            prepare(copy);
            PartialSwapControlled(controls, time / copies, copy, qs);
            ResetAll(copy);
        }
    }

    /// <summary>The unitary form: applies exp(-i rho time) from k copies of rho that lie one after another in <paramref name="copies"/>.</summary>
    /// <remarks>
    /// It costs k partial swaps. The copies stay with the caller, slightly entangled with the system; once they are discarded, the
    /// trace distance is of the order of time^2/k.
    /// </remarks>
    [Operation]
    public static partial void EvolveWithCopies(double time, Register copies, Register qs)
    {
        Require.Finite(time);
        var count = CountCopies(copies, qs);
        for (var k = 0; k < count; k++)
        {
            PartialSwap(time / count, copies.Slice(k * qs.Length, qs.Length), qs);
        }
    }

    private static int CountCopies(Register copies, Register qs)
    {
        Require.Disjoint(copies, qs);
        return qs.Length > 0 && copies.Length > 0 && copies.Length % qs.Length == 0
            ? copies.Length / qs.Length
            : throw new ArgumentException(Invariant($"{copies.Length} qubits are not one or more whole copies of {qs.Length}."), nameof(copies));
    }

    private static void RequireSwappable(Register a, Register b)
    {
        Require.Disjoint(a, b);
        if (a.Length != b.Length)
        {
            throw new ArgumentException(Invariant($"A swap needs registers of one length, not {a.Length} and {b.Length}."), nameof(b));
        }
    }
}
