using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>
/// One round of amplitude amplification: the target is multiplied by e^{i Target}, then the start state by e^{i Start}, then
/// everything by -1.
/// </summary>
/// <param name="Target">The phase on the target subspace, in radians.</param>
/// <param name="Start">The phase on the start state, in radians.</param>
public readonly record struct ReflectionPhases(double Target, double Start)
{
    private const int MaxRounds = 1 << 26;

    /// <summary>Grover's phases, with which each round is Q = -(1 - 2 P_start)(1 - 2 P_target).</summary>
    /// <remarks>From a success probability of sin^2(theta), m rounds reach sin^2((2m + 1) theta).</remarks>
    public static IReadOnlyList<ReflectionPhases> Standard(int rounds)
    {
        Require.Between(rounds, 0, MaxRounds);
        return [.. Enumerable.Repeat(new ReflectionPhases(Math.PI, Math.PI), rounds)];
    }

    /// <summary>The fixed-point phases of Yoder, Low and Chuang, which cannot overshoot the target.</summary>
    /// <remarks>
    /// With L = 2 rounds + 1, d^2 = 1 - minimumSuccess and 1/g = cosh(acosh(1/d)/L), a success probability p becomes
    /// 1 - d^2 T_L(sqrt(1 - p)/g)^2. That is at least <paramref name="minimumSuccess"/> for every p from 1 - g^2 up.
    /// </remarks>
    public static IReadOnlyList<ReflectionPhases> FixedPoint(int rounds, double minimumSuccess)
    {
        Require.Between(rounds, 0, MaxRounds);
        Require.Between(minimumSuccess, 0, 1);
        var length = (2 * rounds) + 1;

        // This is sqrt(1 - g^2), in a form that stays finite and precise at both ends of the range.
        var width = Math.Tanh(Math.Atanh(Math.Sqrt(minimumSuccess)) / length);
        return [.. Enumerable.Range(1, rounds).Select(j => new ReflectionPhases(-Angle(rounds - j + 1), -Angle(j)))];

        double Angle(int j) => Math.PI - (2 * Math.Atan(width * Math.Tan(Math.Tau * j / length)));
    }

    /// <summary>
    /// The fewest rounds with which <see cref="FixedPoint"/> lifts every probability from <paramref name="lowestProbability"/> up
    /// to at least <paramref name="minimumSuccess"/>.
    /// </summary>
    public static int FixedPointRounds(double lowestProbability, double minimumSuccess)
    {
        Require.Positive(lowestProbability);
        Require.Between(lowestProbability, 0, 1);
        Require.Uncertain(minimumSuccess);
        var length = Math.Atanh(Math.Sqrt(minimumSuccess)) / Math.Atanh(Math.Sqrt(lowestProbability));
        var rounds = Math.Ceiling((length - 1) / 2);
        return rounds <= MaxRounds
            ? (int)rounds
            : throw new ArgumentOutOfRangeException(
                nameof(lowestProbability),
                Invariant($"A probability of {lowestProbability} needs {rounds} rounds, and the limit is {MaxRounds}."));
    }

    /// <summary>The rounds that act like a sequence of single-qubit rotations (Low and Chuang).</summary>
    /// <param name="rotations">An odd number of phases f. Each stands for exp(-i theta (X cos f + Y sin f)), and the first acts first.</param>
    /// <returns>Rounds that take a success probability of sin^2(theta) to the probability that the rotations turn 0 into 1.</returns>
    public static IReadOnlyList<ReflectionPhases> FromRotations(IReadOnlyList<double> rotations)
    {
        ArgumentNullException.ThrowIfNull(rotations);
        if (rotations.Count % 2 == 0)
        {
            throw new ArgumentException(Invariant($"The number of rotations must be odd, not {rotations.Count}."), nameof(rotations));
        }

        foreach (var rotation in rotations)
        {
            Require.Finite(rotation, nameof(rotations));
        }

        return [.. Enumerable.Range(0, rotations.Count / 2).Select(j => new ReflectionPhases(
            Target: Math.PI + (rotations[2 * j] - rotations[(2 * j) + 1]),
            Start: Math.PI + (rotations[(2 * j) + 2] - rotations[(2 * j) + 1])))];
    }

    /// <summary>The inverse of <see cref="FromRotations"/>. Only differences of rotation phases matter, so the first is 0.</summary>
    public static IReadOnlyList<double> ToRotations(IReadOnlyList<ReflectionPhases> phases)
    {
        Check(phases);
        List<double> rotations = [0];
        foreach (var (target, start) in phases)
        {
            rotations.Add(rotations[^1] + (Math.PI - target));
            rotations.Add(rotations[^1] + (start - Math.PI));
        }

        return rotations;
    }

    internal static void Check(IReadOnlyList<ReflectionPhases> phases)
    {
        ArgumentNullException.ThrowIfNull(phases);
        foreach (var (target, start) in phases)
        {
            Require.Finite(target, nameof(phases));
            Require.Finite(start, nameof(phases));
        }
    }
}
