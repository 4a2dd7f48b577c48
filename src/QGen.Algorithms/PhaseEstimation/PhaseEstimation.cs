using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>Estimates phi for an eigenvalue e^{i phi} of a unitary U, or e^{i phi t} of an evolution U(t).</summary>
/// <remarks>
/// Every estimate is in radians, and in [-pi, pi) for a discrete oracle. A state that is no eigenstate collapses towards
/// the eigenstate whose phase is reported, which is chosen with its weight in the state.
/// </remarks>
public static partial class PhaseEstimation
{
    /// <summary>The last power, 2^(bits - 1), has to fit a long.</summary>
    internal const int MaxBits = 63;

    /// <summary>One experiment, which gives Zero with probability cos^2(power (phi - theta)/2).</summary>
    /// <remarks>Cost: one work qubit and one controlled call of the oracle.</remarks>
    [Operation]
    public static partial Result Step(long power, double theta, DiscreteOracle oracle, Register state)
    {
        Require.Finite(theta);
        Check(oracle, state);
        return Interfere(power * theta, () => oracle(power, state));
    }

    /// <summary>One experiment, which gives Zero with probability cos^2(time (phi - theta)/2).</summary>
    /// <remarks>Cost: one work qubit and one controlled call of the oracle.</remarks>
    [Operation]
    public static partial Result Step(double time, double theta, ContinuousOracle oracle, Register state)
    {
        Require.Finite(time);
        Require.Finite(theta);
        Check(oracle, state);
        return Interfere(time * theta, () => oracle(time, state));
    }

    /// <summary>The Hadamard test of a unitary against a reference phase: Zero has the probability cos^2((phase - reference)/2).</summary>
    [Operation]
    private static partial Result Interfere(double reference, Action unitary)
    {
        using var control = Qubit.Allocate();
        H(control);
        Controlled(control, unitary);
        R1(-reference, control);
        H(control);
        return M(control);
    }

    private static void Check(Delegate oracle, Register state)
    {
        ArgumentNullException.ThrowIfNull(oracle);
        Require.Distinct(state);
    }
}
