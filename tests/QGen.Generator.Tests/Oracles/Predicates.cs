namespace QGen.Generator.Tests.Oracles;

internal static partial class Predicates
{
    private const int Golden = unchecked((int)0x9E3779B1);

    private static readonly int[] Scrambled = [.. Enumerable.Range(0, 256).Select(i => i * i * i % 251)];

    [Oracle]
    public static bool LooksUp([Bits(8)] int x) => Scrambled[x] == 8;

    [Oracle]
    public static bool Halves([Bits(4)] int x) => x / 4 == 3 && x % 2 == 1;

    [Oracle]
    public static bool Formula(bool a, bool b, bool c, bool d) => a && (!b || c) && d;

    [Oracle]
    public static bool IsFactorPair([Bits(3)] int x, [Bits(3)] int y) => x * y == 35 && x <= y;

    [Oracle]
    public static bool AllOf(bool a, bool b, bool c, [Bits(2)] byte d)
    {
        if (!a)
        {
            return false;
        }

        return !b && d == 2 && c;
    }

    [Oracle]
    public static bool Repeats([Bits(3)] int x, [Bits(3)] int y, bool a) => (x < y && a) || (y > x && !a && x != 2);

    [Oracle]
    public static bool Once([Bits(3)] int x, [Bits(3)] int y, bool a)
    {
        var less = x < y;
        return (less && a) || (less && !a && x != 2);
    }

    [Oracle]
    public static bool TwoProducts([Bits(3)] int x, [Bits(3)] int y, [Bits(3)] int z) => x * y > 20 && y * z < 30;

    [Oracle]
    public static bool Overflows([Bits(6)] int x) => (x * Golden) + int.MaxValue < (x << 27);

    [Oracle]
    public static bool GoesNegative([Bits(3)] int x, [Bits(3)] int y) => ((x - y) * (y - 5) >> 1) < -x;

    [Oracle]
    public static bool MixesSigns([Bits(3)] uint x, [Bits(3)] int y) => x - 3 > y - 4 == x - 4 < 9;

    [Oracle]
    public static bool HasTwoOnes([Bits(6)] int x)
    {
        var ones = 0;
        for (var i = 0; i < 6; i++)
        {
            ones += (x >> i) & 1;
        }

        return ones == 2;
    }

    [Oracle]
    public static bool Always(bool a) => a || !a;

    [Oracle]
    public static bool Never([Bits(2)] int x) => x > 3;

    [Oracle]
    public static bool Wide([Bits(64)] ulong x, [Bits(31)] int y) => x * 3 == (ulong)y + 1;
}
