using static QGen.Qasm.Tests.Textbook;

namespace QGen.Qasm.Tests;

public class ExpressionTests
{
    [Theory]
    [InlineData("3e-1", 0.3)]
    [InlineData("3.E+0", 3)]
    [InlineData(".5", 0.5)]
    [InlineData("1/2", 0.5)]
    [InlineData("2^3^0", 2)]
    [InlineData("-2^2", -4)]
    [InlineData("2^-1*3", 1.5)]
    [InlineData("1-2-3", -4)]
    [InlineData("8/4/4", 0.5)]
    [InlineData("1+2*-3", -5)]
    [InlineData("+-+1", -1)]
    [InlineData("pi*-0.25", -Math.PI / 4)]
    [InlineData("ln(exp(2))+sqrt(9)", 5)]
    [InlineData("sin(pi/6)+cos(0)+tan(pi/4)", 2.5)]
    [InlineData("asin(1)+acos(1)+atan(1)", 3 * Math.PI / 4)]
    public void Version2HasRealArithmetic(string expression, double value) =>
        MatrixAssert.Equal(Rotation(PauliY, value), MatrixOf($"{V2} qreg q[1]; ry({expression}) q[0];"));

    [Theory]
    [InlineData("", "3e-1", 0.3)]
    [InlineData("", "7 / 2 + -7 / 2 * 2", -3)]
    [InlineData("", "7. / 2", 3.5)]
    [InlineData("", "-7 % 4 + mod(5.5, 2)", -1.5)]
    [InlineData("", "-2 ** 2 ** -1", -1.4142135623730951)]
    [InlineData("", "pi / 2 ** 100 * 2 ** 99", Math.PI / 2)]
    [InlineData("", "6 ^ 3", 5)]
    [InlineData("", "1 | 2 & 7 << 1", 3)]
    [InlineData("", "0x1F - 0b1_0 - 0o17 - 1_0", 4)]
    [InlineData("", "τ / 4 + π - tau / 2 + log(ℇ) - log(euler)", Math.PI / 2)]
    [InlineData("", "ceiling(1.2) + floor(-0.5) + arccos(1) + arcsin(0) + arctan(0)", 1)]
    [InlineData("", "int(-2.7) + uint[2](7) + int[3](7)", 0)]
    [InlineData("", "float[32](0.1)", (double)0.1f)]
    [InlineData("", "int(1 < 2 && !(2 <= 1) || 1 / 0 == 1) + int(1.5 != 1.5)", 1)]
    [InlineData("const int n = 3; const float θ = pi / n;", "θ * 2", 2 * Math.PI / 3)]
    [InlineData("float[64] theta = 1; uint[8] k = 258;", "theta / k", 0.5)]
    [InlineData("const angle a = -pi / 2;", "a", 3 * Math.PI / 2)]
    [InlineData("const angle[4] a = 7 * (pi / 8);", "a / 2", 3 * Math.PI / 8)]
    [InlineData("const angle[4] a = 5 * (pi / 4);", "2 * a", Math.PI / 2)]
    [InlineData("const angle[4] a = pi / 8; const angle[4] b = 7 * (pi / 8);", "a - b", 5 * Math.PI / 4)]
    [InlineData("const angle[4] a = 5 * (pi / 4); const angle[4] b = pi / 8;", "a / b", 10)]
    [InlineData("const angle[4] a = 9 * (pi / 8);", "a >> 2", Math.PI / 4)]
    [InlineData("const angle[8] a = tau * (127. / 512.);", "a", Math.PI / 2)]
    [InlineData("const bit[4] b = \"01_10\";", "angle[4](b)", 3 * Math.PI / 4)]
    [InlineData("const bit[4] b = \"1101\";", "int[4](b) + popcount(b) + uint[2](b[1:2]) + int(b[-1])", 3)]
    [InlineData("const uint[6] b = 37;", "rotl(b, 3) - rotr(b, 1) + ~b", 20)]
    public void Version3HasTypedArithmetic(string declarations, string expression, double value) =>
        MatrixAssert.Equal(
            Rotation(PauliY, value), MatrixOf($"{V3} {declarations} qubit q; ry({expression}) q;"), tolerance: 1e-14);

    [Fact]
    public void ALongSumNeedsNoDeepStack() => MatrixAssert.Equal(
        Rotation(PauliY, 2),
            MatrixOf($"{V2} qreg q[1]; ry(({string.Join('+', Enumerable.Repeat('1', 100_000))}) / 50000) q;"));
}
