using System.Numerics;
using static QGen.Algorithms.Tests.Hamiltonians.Exact;
using static QGen.Algorithms.Tests.States;
using static QGen.Gates;

namespace QGen.Algorithms.Tests.Hamiltonians;

public sealed class StatePreparationTests
{
    [Fact]
    public void PreparesRandomStatesWithTheirGlobalPhase()
    {
        var random = new Random(1);
        double Part() => random.Next(3) == 0 ? 0 : random.NextDouble() - 0.5;
        for (var count = 1; count <= 32; count++)
        {
            Complex[] amplitudes = [.. Enumerable.Range(1, count - 1).Select(_ => new Complex(Part(), Part())), new(-0.3, Part())];
            double[] reals = [.. amplitudes.Select(amplitude => amplitude.Real)];
            MatrixAssert.Equal(Normalised(amplitudes, 32), StateAfter(5, qs => StatePreparation.Prepare(amplitudes, qs)));
            MatrixAssert.Equal(Normalised([.. reals], 32), StateAfter(5, qs => StatePreparation.Prepare(reals, qs)));
        }
    }

    [Theory]
    [InlineData(4e307)]
    [InlineData(-1e-300)]
    public void OnlyRatiosMatter(double scale) => MatrixAssert.Equal(
        [0.6 * Math.Sign(scale), -0.8 * Math.Sign(scale)], StateAfter(1, qs => StatePreparation.Prepare(new[] { 3 * scale, -4 * scale }, qs)));

    [Fact]
    public void HasBothFunctors()
    {
        Complex[] amplitudes = [new(1, 2), -1, 0, new(0, -3), 0.5];
        AssertVariants(
            3,
            qs => StatePreparation.Prepare(amplitudes, qs),
            qs => StatePreparation.PrepareAdjoint(amplitudes, qs),
            (controls, qs) => StatePreparation.PrepareControlled(controls, amplitudes, qs),
            (controls, qs) => StatePreparation.PrepareControlledAdjoint(controls, amplitudes, qs));
    }

    [Theory]
    [InlineData(new double[0], "not zero")]
    [InlineData(new[] { 0.0, 0 }, "not zero")]
    [InlineData(new[] { 1, double.NaN }, "finite")]
    [InlineData(new[] { 1.0, 1, 1 }, "3 amplitudes need 2 qubits")]
    public void RefusesWhatIsNoState(double[] amplitudes, string cause) => AssertRefused(cause, 1, qs => StatePreparation.Prepare(amplitudes, qs));

    private static IEnumerable<Complex> Normalised(Complex[] amplitudes, int length)
    {
        var norm = Math.Sqrt(amplitudes.Sum(amplitude => Math.Pow(amplitude.Magnitude, 2)));
        return amplitudes.Select(amplitude => amplitude / norm).Concat(new Complex[length - amplitudes.Length]);
    }
}
