using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>
/// Amplitude amplification by partial reflections. <see cref="ReflectionPhases"/> gives the standard and the fixed-point phases.
/// </summary>
public static partial class AmplitudeAmplification
{
    /// <summary>
    /// Applies <paramref name="signal"/>, and amplifies the part in which the auxiliary register is in the target subspace.
    /// </summary>
    /// <param name="phases">The rounds.</param>
    /// <param name="start">Reflects the auxiliary register about the state that it is in now.</param>
    /// <param name="target">Reflects the auxiliary register about the target subspace.</param>
    /// <param name="signal">Must reach the target with the same probability for every state of the system.</param>
    /// <param name="auxiliary">The register that is reflected.</param>
    /// <param name="system">A register in any state, which is never reflected and need not be known.</param>
    /// <remarks>Cost of m rounds: 2m + 1 uses of the signal or its inverse, and m of each reflection; no work qubit.</remarks>
    [Operation]
    public static partial void ApplyOblivious(
        IReadOnlyList<ReflectionPhases> phases,
        PartialReflection start,
        PartialReflection target,
        SignalOracle signal,
        Register auxiliary,
        Register system)
    {
        ReflectionPhases.Check(phases);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(target);
        ArgumentNullException.ThrowIfNull(signal);
        Require.Disjoint(auxiliary, system);

        signal(auxiliary, system);
        for (var i = 0; i < phases.Count; i++)
        {
            var round = phases[i];
            target(round.Target, auxiliary);
            Within(() => Adjoint(() => signal(auxiliary, system)), apply: () => start(round.Start, auxiliary));
            GlobalPhase(Math.PI);
        }
    }

    /// <summary>Amplifies the target subspace of a register that is in the state about which <paramref name="start"/> reflects.</summary>
    /// <remarks>
    /// It is <see cref="ApplyOblivious"/> with no system and no signal. Cost of m rounds: m of each reflection; no work qubit.
    /// </remarks>
    [Operation]
    public static partial void Apply(IReadOnlyList<ReflectionPhases> phases, PartialReflection start, PartialReflection target, Register qs)
    {
        Require.Distinct(qs);
        ApplyOblivious(phases, start, target, NoSignal, qs, system: []);
    }

    /// <summary>
    /// From a flag and an auxiliary register in 0, applies <paramref name="prepare"/> and <paramref name="signal"/>, and amplifies
    /// the part where the flag is 1.
    /// </summary>
    /// <remarks>
    /// The signal's auxiliary register is <c>[flag, ..auxiliary]</c>, and the flag's probability must not depend on the system's state.
    /// Cost of m rounds: 2m + 1 uses of each oracle or its inverse, and m of <see cref="Reflections.AboutZero"/>; no work qubit.
    /// </remarks>
    [Operation]
    public static partial void PrepareOblivious(
        IReadOnlyList<ReflectionPhases> phases, StateOracle prepare, SignalOracle signal, Qubit flag, Register auxiliary, Register system)
    {
        ArgumentNullException.ThrowIfNull(prepare);
        ArgumentNullException.ThrowIfNull(signal);
        Require.Disjoint(flag, auxiliary);
        Require.Disjoint(flag, system);
        ApplyOblivious(
            phases,
            start: Reflections.AboutZero,
            target: (phase, flagged) => R1(phase, flagged[0]),
            signal: (flagged, qs) =>
            {
                prepare(flagged[0], flagged[1..]);
                signal(flagged, qs);
            },
            auxiliary: [flag, .. auxiliary],
            system);
    }

    /// <summary>From a flag and a register in 0, applies <paramref name="prepare"/>, and amplifies the part where the flag is 1.</summary>
    /// <remarks>
    /// Cost of m rounds: 2m + 1 uses of the oracle or its inverse, and m of <see cref="Reflections.AboutZero"/>; no work qubit.
    /// </remarks>
    [Operation]
    public static partial void Prepare(IReadOnlyList<ReflectionPhases> phases, StateOracle prepare, Qubit flag, Register qs)
    {
        Require.Disjoint(flag, qs);
        PrepareOblivious(phases, prepare, NoSignal, flag, qs, system: []);
    }

    private static readonly SignalOracle NoSignal = (_, _) => { };
}
