namespace QGen.Engines.Dense;

internal static class LaneSigns
{
    /// <summary>
    /// A vector with -1 in the lanes whose number has an odd number of ones in a mask, and 1 elsewhere.
    /// </summary>
    public static TV Of<TV>(ulong parity)
        where TV : unmanaged, IVector<TV>
    {
        var signs = TV.Broadcast(1);
        foreach (var bit in Bits.Of(parity & Bits.Below(TV.LaneBits)))
        {
            signs = TV.Select(TV.LanesWhere(1 << bit, 1 << bit), signs * TV.Broadcast(-1), signs);
        }

        return signs;
    }
}
