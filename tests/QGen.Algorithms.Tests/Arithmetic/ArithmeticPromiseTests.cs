namespace QGen.Algorithms.Tests;

public class ArithmeticPromiseTests
{
    [Theory]
    [InlineData(Adder.Fourier)]
    [InlineData(Adder.RippleCarry)]
    public void ModularAdditionReturnsItsWorkQubitsCleanOnEveryInput(Adder adder)
    {
        // A dirty work qubit would throw on release.
        var inputs = from m in Enumerable.Range(1, 16) from a in Enumerable.Range(0, m) from b in Enumerable.Range(0, m) select (m, a, b);
        foreach (var (modulus, a, b) in inputs)
        {
            Assert.Equal((a + b) % modulus, States.After(b, 4, qs => Arithmetic.AddConstantModulo(a, modulus, qs, adder)));
        }
    }

    [Theory]
    [InlineData(Adder.Fourier)]
    [InlineData(Adder.RippleCarry)]
    public void MultiplyingAValueThatIsNoResidueIsADirtyRelease(Adder adder)
    {
        for (var x = 11; x < 16; x++)
        {
            Assert.Throws<QuantumException>(() => States.After(x, 4, qs => Arithmetic.MultiplyModulo(7, 11, qs, adder)));
        }
    }

    [Theory]
    [InlineData(Routine.AddConstantModulo, 3, 9, "The modulus 9 is too wide: it needs 4 qubits, and the register has 3")]
    [InlineData(Routine.MultiplyAddModulo, 3, 9, "too wide")]
    [InlineData(Routine.MultiplyModulo, 2, 9, "too wide")]
    [InlineData(Routine.ExponentiateModulo, 2, 9, "too wide")]
    [InlineData(Routine.AddConstantModulo, 3, 0, "must be positive")]
    [InlineData(Routine.MultiplyModulo, 3, -5, "must be positive")]
    [InlineData(Routine.MultiplyModulo, 4, 6, "4 is not coprime to the modulus 6: both are divisible by 2")]
    [InlineData(Routine.MultiplyModulo, 0, 7, "not coprime")]
    [InlineData(Routine.ExponentiateModulo, 3, 6, "not coprime")]
    public void BadConstantsAreRefused(Routine routine, int a, int modulus, string cause) =>
        AssertEveryVariantRefuses(cause, routine, a, modulus, qs => (qs[..2], qs[2..5]));

    [Theory]
    [InlineData(Routine.Add)]
    [InlineData(Routine.MultiplyAdd)]
    [InlineData(Routine.MultiplyAddModulo)]
    [InlineData(Routine.ExponentiateModulo)]
    [InlineData(Routine.LessThan)]
    [InlineData(Routine.LessThanConstant)]
    public void OverlappingRegistersAreRefused(Routine routine) => AssertEveryVariantRefuses("overlap", routine, 2, 7, qs => (qs[..3], qs[2..5]));

    [Theory]
    [InlineData(Routine.AddConstant)]
    [InlineData(Routine.Add)]
    [InlineData(Routine.AddConstantModulo)]
    [InlineData(Routine.MultiplyModulo)]
    public void ARepeatedQubitIsRefused(Routine routine) =>
        AssertEveryVariantRefuses("twice", routine, 2, 7, qs => (qs[..2], [qs[2], qs[3], qs[2]]));

    [Fact]
    public void AnUnknownAdderIsRefused() =>
        States.AssertRefused("Fourier or RippleCarry, not 7", 2, qs => Arithmetic.AddConstant(1, qs, (Adder)7));

    private static void AssertEveryVariantRefuses(
        string cause, Routine routine, int a, int modulus, Func<Register, (Register X, Register Y)> split)
    {
        foreach (var (adder, variant) in from adder in Enum.GetValues<Adder>() from variant in Enumerable.Range(0, 5) select (adder, variant))
        {
            States.AssertRefused(
                cause, 6, qs => new ArithmeticCase(routine, adder, a, modulus).Variants(qs[^1], split(qs).X, split(qs).Y)[variant].Run());
        }
    }
}
