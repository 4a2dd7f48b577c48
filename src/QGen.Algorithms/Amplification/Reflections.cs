using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Partial reflections 1 - (1 - e^{i phase})P about common projectors P. A phase of pi gives the full reflection 1 - 2P.</summary>
public static partial class Reflections
{
    /// <summary>Multiplies the state of all ones by e^{i phase}.</summary>
    /// <remarks>Cost: one phase gate with n - 1 controls; no work qubit.</remarks>
    [Operation]
    public static partial void AboutOnes(double phase, Register qs)
    {
        Check(phase, qs);
        PhaseOnOnes(phase, qs);
    }

    /// <summary>Multiplies the state of all zeros by e^{i phase}.</summary>
    /// <remarks>Cost: 2n X gates and one phase gate with n - 1 controls; no work qubit.</remarks>
    [Operation]
    public static partial void AboutZero(double phase, Register qs)
    {
        Check(phase, qs);
        Within(() => { foreach (var q in qs) X(q); }, apply: () => PhaseOnOnes(phase, qs));
    }

    /// <summary>Multiplies the uniform superposition by e^{i phase}.</summary>
    /// <remarks>Cost: 2n Hadamards and <see cref="AboutZero"/>.</remarks>
    [Operation]
    public static partial void AboutUniform(double phase, Register qs)
    {
        Check(phase, qs);
        Within(() => { foreach (var q in qs) { H(q); X(q); } }, apply: () => PhaseOnOnes(phase, qs));
    }

    /// <summary>Multiplies the state that <paramref name="prepare"/> makes from all zeros by e^{i phase}.</summary>
    /// <remarks>Cost: <paramref name="prepare"/>, its inverse, and <see cref="AboutZero"/>.</remarks>
    [Operation]
    public static partial void AboutState(Unitary prepare, double phase, Register qs)
    {
        ArgumentNullException.ThrowIfNull(prepare);
        Check(phase, qs);
        Within(() => Adjoint(() => prepare(qs)), apply: () => AboutZero(phase, qs));
    }

    /// <summary>
    /// Multiplies the states that <paramref name="phaseOracle"/> negates by e^{i phase}. The oracle must leave all others alone.
    /// </summary>
    /// <remarks>Cost: two controlled queries and one work qubit.</remarks>
    [Operation]
    public static partial void AboutMarked(Unitary phaseOracle, double phase, Register qs)
    {
        ArgumentNullException.ThrowIfNull(phaseOracle);
        Check(phase, qs);
        using var flag = Qubit.Allocate();
        Within(() => FlagMarked(phaseOracle, qs, flag), apply: () => R1(phase, flag));
    }

    /// <summary>Flips the flag where the oracle's sign is -1, by phase kickback.</summary>
    [Operation]
    internal static partial void FlagMarked(Unitary phaseOracle, Register qs, Qubit flag) =>
        Within(() => H(flag), apply: () => Controlled(flag, () => phaseOracle(qs)));

    [Operation]
    private static partial void PhaseOnOnes(double phase, Register qs)
    {
        if (qs.Length == 0)
        {
            GlobalPhase(phase);
        }
        else if (phase == Math.PI)
        {
            ZControlled(qs[1..], qs[0]);
        }
        else
        {
            R1Controlled(qs[1..], phase, qs[0]);
        }
    }

    private static void Check(double phase, Register qs)
    {
        Require.Finite(phase);
        Require.Distinct(qs);
    }
}
