namespace QGen.Algorithms.Tests;

/// <summary>The costs that the docs state, against the resource counter.</summary>
public class CostTests
{
    private const int N = 6;
    private const int M = 4;

    [Theory]
    [InlineData(Routine.AddConstant, 0, N, 2, 0, 2 * N, N + 1)]
    [InlineData(Routine.Add, N, N, 2, 0, 2 * N, 1)]
    [InlineData(Routine.MultiplyAdd, 1, N, 2, 0, 2 * N, N + 1)]
    [InlineData(Routine.AddConstantModulo, 0, N, 6, 2, 6 * N, N + 2)]
    [InlineData(Routine.MultiplyAddModulo, M, N, (4 * M) + 2, 2, 6 * M * N, N + 2)]
    [InlineData(Routine.MultiplyModulo, 0, N, (8 * N) + 4, N + 2, 12 * N * N, (2 * N) + 2)]
    [InlineData(Routine.ExponentiateModulo, M, N, M * ((8 * N) + 4), N + 2, M * ((14 * N * N) + (5 * N)), (2 * N) + 2)]
    [InlineData(Routine.LessThan, N, N + 1, 4, 1, 2 * N, 1)]
    [InlineData(Routine.LessThanConstant, N, 1, 4, 1, 2 * N, N + 1)]
    public void Arithmetic(Routine routine, int xWidth, int yWidth, int transforms, int fourierWork, int toffolis, int rippleWork)
    {
        var fourier = new ArithmeticCase(routine, Adder.Fourier, 23, 59).ApplyCircuit(xWidth, yWidth).CountResources();
        Assert.Equal(transforms, Calls("ToPhases", fourier));
        Assert.Equal(fourierWork, fourier.Qubits - xWidth - yWidth);

        var ripple = new ArithmeticCase(routine, Adder.RippleCarry, 23, 59).ApplyCircuit(xWidth, yWidth).CountResources();
        Assert.Subset(new HashSet<string> { "X", "CNOT", "CCNOT" }, ripple.GatesByKind.Keys.ToHashSet());
        Assert.Equal((toffolis, rippleWork), (ripple.GatesByKind["CCNOT"], ripple.Qubits - xWidth - yWidth));
    }

    [Fact]
    public void Transform()
    {
        Assert.Equal(10 + 45 + 5, Fourier.QftCircuit(10).CountResources().Gates);
        Assert.Equal(10 + 9 + 8 + 5, Fourier.ApproximateQftCircuit(3, 10).CountResources().Gates);
    }

    [Theory]
    [InlineData(OrderEstimation.Iterative, Adder.Fourier, (2 * 4) + 3)]
    [InlineData(OrderEstimation.Robust, Adder.Fourier, (2 * 4) + 3)]
    [InlineData(OrderEstimation.Textbook, Adder.Fourier, (4 * 4) + 2)]
    [InlineData(OrderEstimation.Iterative, Adder.RippleCarry, (3 * 4) + 3)]
    [InlineData(OrderEstimation.Textbook, Adder.RippleCarry, (5 * 4) + 2)]
    public void QubitsOfOrderFinding(OrderEstimation estimation, Adder adder, int qubits) =>
        Assert.Equal(qubits, ResourceCount.Of(() => Shor.MeasureReading(7, 15, estimation, adder)).Qubits);

    [Fact]
    public void OrderFindingHasACircuit() => Assert.Equal(2 * 8, Shor.TextbookReadingCircuit(2, 187).CountResources().Measurements);

    [Fact]
    public void CountingQueriesTheOracleOnceLessThanItHasReadings()
    {
        var count = QuantumCounting.EstimateCircuit(4, Oracles.Marking(9), 10).CountResources();
        Assert.Equal((14, 1023), (count.Qubits, Calls("Query", count)));
    }

    private static long Calls(string name, ResourceCount count) =>
        count.Operations.Where(operation => operation.Name.StartsWith(name, StringComparison.Ordinal)).Sum(operation => operation.Calls);
}
