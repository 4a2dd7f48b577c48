using System.Runtime.CompilerServices;

namespace QGen.Engines.Dense;

/// <summary>
/// exp(angle J) where some conditions hold, for J = iP as a <see cref="RealPauli"/> with the factor 1.
/// </summary>
/// <remarks>It turns each pair of numbers that the flip joins, one way or the other as the parity says.</remarks>
/// <param name="Flip">The flip of J.</param>
/// <param name="Parity">The parity of J.</param>
/// <param name="Angle">The angle.</param>
/// <param name="Conditions">Its controls, which the flip does not change.</param>
/// <param name="Source">The number of the gate's angle that it comes from, or -1 if it is fixed.</param>
/// <param name="Rate">How fast its own angle changes with that one.</param>
internal sealed record PauliRotation(
    ulong Flip, ulong Parity, double Angle, ParityCondition[] Conditions, int Source, double Rate)
{
    /// <summary>The parities of an index that decide what it does there.</summary>
    public ulong[] Masks { get; } = [Parity, .. Conditions.Select(condition => condition.Mask)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CommutesWith(PauliRotation other) =>
        !Bits.IsOdd((Flip & other.Parity) ^ (Parity & other.Flip)) && Keeps(other.Conditions)
            && other.Keeps(Conditions);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Keeps(ParityCondition[] conditions)
    {
        foreach (var condition in conditions)
        {
            if (Bits.IsOdd(Flip & condition.Mask))
            {
                return false;
            }
        }

        return true;
    }
}
