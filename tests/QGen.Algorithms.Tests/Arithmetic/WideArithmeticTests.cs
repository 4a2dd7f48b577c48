using System.Numerics;

namespace QGen.Algorithms.Tests;

public class WideArithmeticTests
{
    private static readonly BigInteger A = BigInteger.Pow(3, 161);
    private static readonly BigInteger B = BigInteger.Pow(7, 91);

    [Fact]
    public void RippleCarryAdds256Bits() => Assert.Equal(
        ((A + B) << 256) | A, States.After((B << 256) | A, 513, qs => Arithmetic.Add(qs[..256], qs[256..], Adder.RippleCarry)));

    [Fact]
    public void RippleCarryMultipliesModuloAPrimeOf89Bits()
    {
        var modulus = (BigInteger.One << 89) - 1;
        Assert.Equal(A * B % modulus, States.After(B % modulus, 89, qs => Arithmetic.MultiplyModulo(A, modulus, qs, Adder.RippleCarry)));
    }

    [Theory]
    [InlineData(Adder.Fourier)]
    [InlineData(Adder.RippleCarry)]
    public void ConstantsMayBeWiderThanTheRegister(Adder adder)
    {
        Assert.Equal((A + 5) % 64, States.After(5, 6, qs => Arithmetic.AddConstant(A, qs, adder)));
        Assert.Equal(5, States.After((A + 5) % 64, 6, qs => Arithmetic.AddConstant(-A, qs, adder)));
        Assert.Equal(A * 5 % 23, States.After(5, 5, qs => Arithmetic.MultiplyModulo(A, 23, qs, adder)));
    }

    [Fact]
    public void FourierAnglesArePreciseForThousandsOfBits()
    {
        const int Width = 3000;
        var constant = BigInteger.Pow(3, 1890);
        foreach (var j in new[] { 0, 1, 52, 53, 64, 1100, 2047, 2999 })
        {
            // Qubit j of a transform turns by 2^j constant/2^Width, here taken from the 60 leading bits.
            var turns = (double)((constant << j) % (BigInteger.One << Width) >> (Width - 60)) / (1L << 60);
            var amplitudes = new Simulator(seed: 1).Run(() =>
            {
                using var qs = Register.Allocate(Width);
                Gates.X(qs[j]);
                Arithmetic.AddConstantInFourierBasis(constant, qs);
                var found = Inspect.Amplitudes(qs[j]);
                Gates.X(qs[j]);
                return found;
            });
            MatrixAssert.Equal([0, Complex.FromPolarCoordinates(1, Math.Tau * turns)], amplitudes, 1e-14);
        }
    }
}
