using static System.FormattableString;

namespace QGen.Stim.Tests;

/// <summary>Seeded random circuits in Stim's format, on four qubits each.</summary>
internal sealed class RandomText(int seed)
{
    public static readonly string[] OneQubit =
        ("I X Y Z H H_XZ H_XY H_YZ H_NXY H_NXZ H_NYZ S SQRT_Z S_DAG SQRT_Z_DAG SQRT_X "
        + "SQRT_X_DAG SQRT_Y SQRT_Y_DAG C_XYZ C_NXYZ C_XNYZ C_XYNZ C_ZYX C_NZYX C_ZNYX C_ZYNX").Split(' ');

    public static readonly string[] TwoQubit =
        ("II CX CNOT ZCX CY ZCY CZ ZCZ XCX XCY XCZ YCX YCY YCZ SWAP ISWAP ISWAP_DAG "
        + "CXSWAP SWAPCX CZSWAP SWAPCZ SQRT_XX SQRT_XX_DAG SQRT_YY SQRT_YY_DAG SQRT_ZZ SQRT_ZZ_DAG").Split(' ');

    private readonly Random random = new(seed);

    /// <summary>
    /// A few instructions between measurements, so that many parities are certain and show their signs.
    /// </summary>
    public string Next(bool isNoisy) => string.Join('\n', Enumerable.Range(0, 8)
        .Select(_ => isNoisy && random.Next(2) == 0 ? Noise() : Operation())
        .Prepend($"{Pick("R RX RY")} 0 1\n{Pick("R RX RY")} 2 3\nMPP {Product()} {Product()}")
        .Concat(Enumerable.Range(0, 4).Select(_ => $"MPP {Product()}\nDETECTOR rec[-1]"))
        .Append("M 0 1 2 3\nDETECTOR rec[-1] rec[-2]\nDETECTOR rec[-3]\n"));

    private string Operation()
    {
        var (a, b) = Pair();
        return random.Next(12) switch
        {
            0 or 1 => $"{OneQubit[random.Next(OneQubit.Length)]} {a}",
            2 or 3 => $"{TwoQubit[random.Next(TwoQubit.Length)]} {a} {b}",
            4 => $"{Pick("M MX MY MZ MR MRX MRY MRZ")} {Bang()}{a}",
            5 => $"{Pick("MXX MYY MZZ")} {Bang()}{a} {Bang()}{b}",
            6 => $"{Pick("SPP SPP_DAG")}[tag] {Product()}",
            7 => $"{Pick("CX CY CZ")} {Pick("rec[-1] rec[-2] sweep[3]")} {a}",
            8 => $"{Pick("XCZ YCZ CZ")} {a} rec[-1]",
            9 => $"MPAD {Pick("0 1")}",
            10 => $"REPEAT {Pick("1 2 3")} {{\n{Operation()}\n}}",
            _ => $"{Pick("R RX RY RZ")} {a}",
        };
    }

    private string Noise()
    {
        var (a, b) = Pair();
        return random.Next(9) switch
        {
            0 => $"{Pick("X_ERROR Y_ERROR Z_ERROR DEPOLARIZE1")}(0.2) {a}",
            1 => $"DEPOLARIZE2(0.3) {a} {b}",
            2 => $"PAULI_CHANNEL_1({Probabilities(3)}) {a}",
            3 => $"PAULI_CHANNEL_2({Probabilities(15)}) {a} {b}",
            4 => $"E(0.3) {Product()}\nELSE_CORRELATED_ERROR(0.4) {Product()}",
            5 => $"HERALDED_ERASE(0.3) {a}\nDETECTOR rec[-1]",
            6 => $"HERALDED_PAULI_CHANNEL_1({Probabilities(4)}) {a}\nDETECTOR rec[-1]",
            7 => $"OBSERVABLE_INCLUDE({random.Next(50)}) {Pick("X Y Z")}{a} rec[-1]",
            _ => $"{Pick("M MRX MY MPAD")}(0.15) {a % 2}\nDETECTOR rec[-1]",
        };
    }

    private string Product()
    {
        var (a, b) = Pair();
        return random.Next(6) switch
        {
            0 => $"{Pick("X Y Z")}{a}*{Pick("X Y Z")}{b}",
            1 => $"{Pick("X Y")}{a}*Z{a}*{Bang()}X{b}*{Pick("Y Z")}{b}",
            2 => $"X{a}*{Bang()}X{a}",
            _ => $"{Bang()}{Pick("X Y Z")}{a}",
        };
    }

    private string Probabilities(int count) =>
        string.Join(
            ", ", Enumerable.Range(0, count).Select(_ => Invariant($"{Math.Pow(random.NextDouble(), 3) / count:F4}")));

    private (int, int) Pair() => random.Next(4) is var first ? (first, (first + random.Next(1, 4)) % 4) : default;

    private string Bang() => random.Next(3) == 0 ? "!" : "";

    private string Pick(string words) => random.GetItems(words.Split(' '), 1)[0];
}
