using System.Numerics;
using static QGen.Gates;

namespace QGen.Algorithms.Tests;

internal static class States
{
    /// <summary>Gives every basis state an amplitude of its own, so that a wrong permutation or a stray phase shows.</summary>
    public static void Scramble(Register qs)
    {
        foreach (var q in qs)
        {
            Ry(1.1 + (0.9 * RunRandom.NextDouble()), q);
            R1(Math.Tau * RunRandom.NextDouble(), q);
        }
    }

    /// <summary>The same over the values below a bound only.</summary>
    public static void ScrambleBelow(int bound, Register qs)
    {
        using var outside = Qubit.Allocate();
        do
        {
            ResetAll(qs);
            Scramble(qs);
            for (var value = bound; value < 1 << qs.Length; value++)
            {
                ControlledOnInteger(value, qs, () => X(outside));
            }
        }
        while (MResetZ(outside) == Result.One);
    }

    /// <summary>Runs <paramref name="body"/> on a register that holds a value, and measures it.</summary>
    public static BigInteger After(BigInteger value, int width, Action<Register> body) => new Simulator(seed: 1).Run(() =>
    {
        using var qs = Register.Allocate(width);
        XorConstant(value, qs);
        body(qs);
        return MeasureBigInteger(qs);
    });

    /// <summary>Asserts that <paramref name="body"/> raises an argument error that names the cause, and leaves the state as it was.</summary>
    public static void AssertRefused(string cause, int qubits, Action<Register> body) => new Simulator(seed: 1).Run(() =>
    {
        using var qs = Register.Allocate(qubits);
        Scramble(qs);
        var before = Inspect.Amplitudes(qs);
        var error = Assert.ThrowsAny<ArgumentException>(() => body(qs));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        MatrixAssert.Equal(before, Inspect.Amplitudes(qs));
        ResetAll(qs);
    });
}
