using static QGen.Gates;

namespace QGen.Samples;

internal static partial class ExactRotation
{
    /// <summary>
    /// Turns a qubit about Z by the angle whose cosine is 3/5, from Clifford gates and Toffolis alone.
    /// </summary>
    /// <returns>The number of attempts, each of which succeeds with probability 5/8.</returns>
    [Operation]
    public static partial int Turn(Qubit target)
    {
        using var flags = Register.Allocate(2);
        for (var attempts = 1; ; attempts++)
        {
            Attempt(flags, target);
            if (MeasureInteger(flags) == 0)
            {
                return attempts;
            }

            // A failure has applied Z.
            Z(target);
        }
    }

    /// <summary>Turns the state |+>, and measures it along an axis.</summary>
    [Operation]
    public static partial Result TurnAndMeasure(Pauli axis)
    {
        using var target = Qubit.Allocate();
        H(target);
        Turn(target);
        return Measure(axis, target);
    }

    /// <summary>Applies (3 S + X S X)/4 to the target where the flags end in 0.</summary>
    [Operation]
    private static partial void Attempt(Register flags, Qubit target) => Within(
        () =>
        {
            ApplyToEach(H, flags);
            CCNOT(flags[0], flags[1], target);
        },
        apply: () => S(target));
}
