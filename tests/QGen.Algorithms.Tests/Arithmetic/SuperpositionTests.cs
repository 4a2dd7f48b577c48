using System.Numerics;
using static QGen.Gates;

namespace QGen.Algorithms.Tests;

/// <summary>Every routine and variant on a superposition of all valid inputs, in which each input has its own amplitude.</summary>
public class SuperpositionTests
{
    public static IEnumerable<object[]> Widths =>
        from adder in Enum.GetValues<Adder>() from n in Enumerable.Range(0, 5) select new object[] { adder, n };

    [Theory]
    [MemberData(nameof(Widths))]
    public void PlainArithmetic(Adder adder, int n)
    {
        for (var a = -2; a <= (1 << n) + 1; a++)
        {
            Check(new(Routine.AddConstant, adder, a, 1 << n), 0, n);
            Check(new(Routine.MultiplyAdd, adder, a, 1 << n), n, n);
        }

        for (var m = 0; m <= 5; m++)
        {
            Check(new(Routine.Add, adder, 0, 1 << n), m, n);
            Check(new(Routine.MultiplyAdd, adder, 3, 1 << n), m, n);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Comparison(Adder adder, int n)
    {
        for (var bound = -1; bound <= (1 << n) + 1; bound++)
        {
            Check(new(Routine.LessThanConstant, adder, bound, 2), n, 1);
        }

        for (var m = 0; m <= 4; m++)
        {
            Check(new(Routine.LessThan, adder, 0, 2 << m), n, m + 1);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void ModularAddition(Adder adder, int n)
    {
        foreach (var (a, modulus) in Constants(n))
        {
            Check(new(Routine.AddConstantModulo, adder, a, modulus), 0, n);
            Check(new(Routine.MultiplyAddModulo, adder, a, modulus), n, n);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void ModularMultiplication(Adder adder, int n)
    {
        foreach (var (a, modulus) in Constants(n).Where(pair => BigInteger.GreatestCommonDivisor(pair.A, pair.Modulus).IsOne))
        {
            Check(new(Routine.MultiplyModulo, adder, a, modulus), 0, n);
            if (Sweep.IsOn || n < 4 || (a, modulus) is (7, 15) or (2, 13))
            {
                Check(new(Routine.ExponentiateModulo, adder, a, modulus), n, n);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void FourierBasisAdditionIsAdditionBetweenTransforms(int n)
    {
        Inspect.AssertEqual(
            n,
            qs => Arithmetic.AddConstant(11, qs, Adder.RippleCarry),
            qs => Within(() => Fourier.Qft(qs), apply: () => Arithmetic.AddConstantInFourierBasis(11, qs)));
        Inspect.AssertEqual(
            n + 2,
            qs => Arithmetic.Add(qs[n..], qs[..n], Adder.RippleCarry),
            qs => Within(() => Fourier.Qft(qs[..n]), apply: () => Arithmetic.AddInFourierBasis(qs[n..], qs[..n])));
    }

    // Every modulus that fits, with every residue, and with -1 and the modulus itself.
    private static IEnumerable<(int A, int Modulus)> Constants(int n) =>
        from modulus in Enumerable.Range(1, 1 << n) from a in Enumerable.Range(-1, modulus + 2) select (a, modulus);

    private static void Check(ArithmeticCase routine, int xWidth, int yWidth) => new Simulator(seed: 1).Run(() =>
    {
        using var qs = Register.Allocate(yWidth + xWidth + 1);
        var (y, x, control) = (qs[..yWidth], qs[yWidth..^1], qs[^1]);
        States.ScrambleBelow(routine.Modulus, y);
        States.Scramble(qs[yWidth..]);

        var before = Inspect.Amplitudes(qs);
        foreach (var (inverts, isControlled, run) in routine.Variants(control, x, y))
        {
            run();
            var after = Inspect.Amplitudes(qs);
            var (inputs, outputs) = inverts ? (after, before) : (before, after);
            for (var input = 0; input < inputs.Count; input++)
            {
                var (yValue, xValue) = (input % (1 << yWidth), (input >> yWidth) % (1 << xWidth));
                var acts = yValue < routine.Modulus && !(isControlled && input < inputs.Count / 2);
                var output = acts ? input - yValue + routine.Expected(xValue, yValue) : input;
                if (!((inputs[input] - outputs[output]).Magnitude < 1e-10))
                {
                    Assert.Fail($"{routine}, adjoint {inverts}, controlled {isControlled}: wrong amplitude for x = {xValue}, y = {yValue}.");
                }
            }

            before = after;
        }

        ResetAll(qs);
    });
}
