using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;

namespace QGen.Tests.Instructions;

/// <summary>Holds the parts of each definition against one another: matrix, inverse, decomposition and cost.</summary>
public class DefinitionTests
{
    private static readonly Dictionary<string, GateDefinition> Definitions = GateTable.All
        .Concat(typeof(CompositeGates).GetProperties().Select(property => (GateDefinition)property.GetValue(null)!))
        .Append(GateDefinition.FromMatrix(MatrixAssert.RandomUnitary(qubits: 2, seed: 3)))
        .ToDictionary(definition => definition.Name);

    private static readonly double[] SomeAngles = [0.7321, 1.9, Math.PI / 8, Math.PI / 2, Math.PI, -Math.Tau, 0, 1e-30];

    public static TheoryData<string> Names => [.. Definitions.Keys];

    public static TheoryData<string> NamesWithAngles =>
        [.. Definitions.Keys.Where(name => Definitions[name].AngleCount > 0)];

    [Theory]
    [MemberData(nameof(Names))]
    public void TheEnginesAndTheInverseAgreeWithTheMatrix(string name)
    {
        var gate = Place(name, 0.7321, controls: 0);
        var matrix = gate.ToMatrix();
        var isDiagonal = matrix.EnumerateIndexed().All(entry => entry.Item1 == entry.Item2 || entry.Item3 == 0);

        MatrixAssert.Equal(matrix, MatrixOf(CircuitOf(gate)));
        MatrixAssert.Equal(matrix.ConjugateTranspose(), gate.Inverse.ToMatrix());
        MatrixAssert.Equal(matrix.ConjugateTranspose(), MatrixOf(CircuitOf(gate.Inverse)));
        Assert.Equal(gate, gate.Inverse.Inverse);
        Assert.Equal(isDiagonal, gate.Gate.Definition.IsDiagonal);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryDecompositionKeepsTheMatrixWithItsPhase(string name)
    {
        for (var controls = 0; controls <= 4; controls++)
        {
            foreach (var angle in new[] { 0.7321, Math.PI, Math.Tau })
            {
                var gate = Place(name, angle, controls);
                var expected = MatrixAssert.WithControls(gate.ToMatrix(), controls);
                var smallest = CircuitOf(gate).DecomposeInto((_, _) => false);

                MatrixAssert.Equal(expected, MatrixOf(CircuitOf(gate).Decompose()));
                MatrixAssert.Equal(expected, MatrixOf(smallest));
                Assert.Equal(smallest.QubitCount, smallest.Width);
                Assert.Subset(
                    new HashSet<string> { "H", "Rz", "CNOT", "GlobalPhase" },
                    smallest.CountResources().GatesByKind.Keys.ToHashSet());
            }
        }
    }

    [Theory]
    [MemberData(nameof(NamesWithAngles))]
    public void AComputedGateDecomposesAsTheFixedOneDoes(string name)
    {
        Func<Circuit, Circuit>[] passes =
        [
            circuit => circuit.Decompose(),
            circuit => circuit.DecomposeInto((_, _) => false),
            circuit => circuit.DecomposeInto((gate, controls) => controls <= 1 && gate.Kind != GateKind.Composite),
            circuit => circuit.DecomposeInto((gate, _) => gate.Angle != 0),
        ];
        foreach (var (controls, pass) in Enumerable.Range(0, 5).SelectMany(count => passes.Select(p => (count, p))))
        {
            var typical = Place(name, 0.7321, controls);
            var angles = Enumerable.Range(0, typical.Gate.Definition.AngleCount)
                .Select(i => new Variable(i, "angle", ExpressionType.Real));
            var parts = pass(CircuitOf(new ComputedGateInstruction(typical, [.. angles])));

            Assert.Equal(Shape(pass(CircuitOf(typical))), Shape(Bound(parts, typical.Gate)));
            foreach (var gate in new[] { -2.3, Math.PI, 0, 40 }.Select(angle => Place(name, angle, controls)))
            {
                var expected = MatrixAssert.WithControls(gate.ToMatrix(), controls);
                MatrixAssert.Equal(expected, MatrixOf(Bound(parts, gate.Gate)));
            }
        }

        static Circuit Bound(Circuit circuit, Gate gate) => circuit.Rewrite(block => block.Select(each =>
            (each as ComputedGateInstruction)?.Evaluate(
                _ => false, angle => new(new[] { gate.Angle, gate.Phi, gate.Lambda }[angle.Number])) ?? each));

        static IEnumerable<Instruction> Shape(Circuit circuit) => circuit.Instructions
            .Select(each => each is GateInstruction gate ? gate.With(new(gate.Gate.Definition)) : each);
    }

    // One circuit holds them all, so that a cost which is remembered for the wrong gate shows.
    [Theory]
    [MemberData(nameof(Names))]
    public void ACountIsThatOfTheDecomposedCircuit(string name)
    {
        var circuit = CircuitOf(
            [.. Enumerable.Range(0, 6).SelectMany(count => SomeAngles.Select(angle => Place(name, angle, count)))]);
        var parts = circuit.Decompose().Instructions.OfType<GateInstruction>().ToList();
        double[] eighths = [.. parts.Where(IsTurn).Select(part => Math.Abs(part.Gate.Angle) / (Math.PI / 4))];
        var toffolis = parts.Count(part => part.Controls.Length == 2);
        var loneT = parts.Count(part => part.Gate.Kind is GateKind.T or GateKind.TAdjoint)
            + eighths.Count(size => IsWhole(size) && Math.Round(size) % 2 == 1);

        var count = circuit.CountResources();

        Assert.All(parts, part => Assert.True(part.Controls.Length <= (part.Gate.Kind == GateKind.X ? 2 : 0)));
        Assert.Equal(
            (toffolis, (7 * toffolis) + loneT, eighths.Count(size => !IsWhole(size))),
            ((int)count.Toffolis, (int)count.TCount, (int)count.Rotations));

        static bool IsTurn(GateInstruction part) => part.Gate.Definition is { AngleCount: 1, TargetCount: 1 };

        static bool IsWhole(double size) => Math.Abs(size - Math.Round(size)) <= 1e-15 * size;
    }

    [Fact]
    public void AMatrixThatIsNoGateIsRefusedWithItsFault()
    {
        Assert.Contains("3 by 3", Refusal(CreateMatrix.DenseIdentity<Complex>(3)));
        Assert.Contains("2 by 4", Refusal(CreateMatrix.Dense<Complex>(2, 4)));
        Assert.Contains("up to 8 qubits", Refusal(CreateMatrix.SparseIdentity<Complex>(512)));
        Assert.Contains("column 1 has the squared length 4", Refusal(CreateMatrix.Dense<Complex>(2, 2, [1, 0, 0, 2])));
        Assert.Contains("columns 0 and 1 overlap", Refusal(CreateMatrix.Dense<Complex>(2, 2, [1, 0, 1, 0])));
        Assert.Contains("not unitary", Refusal(CreateMatrix.Dense<Complex>(2, 2, [double.NaN, 0, 0, 1])));
        Assert.Contains("for 2 qubits, and was given 1", Refusal(CreateMatrix.DenseIdentity<Complex>(4)));

        static string Refusal(Matrix<Complex> matrix) =>
            Assert.Throws<ArgumentException>(() => Circuit.From(1, qs => Gates.ApplyUnitary(matrix, qs))).Message;
    }

    [Fact]
    public void AMatrixIsReadWhenItIsApplied()
    {
        var (first, second) = (MatrixAssert.RandomUnitary(2, seed: 1), MatrixAssert.RandomUnitary(2, seed: 2));
        var changing = first.Clone();
        var circuit = Circuit.From(2, qs =>
        {
            Gates.ApplyUnitary(changing, qs);
            second.CopyTo(changing);
            Gates.ApplyUnitary(changing, qs);
        });
        changing.Clear();

        MatrixAssert.Equal(second * first, MatrixOf(circuit));
        Assert.Equal(2, circuit.CountResources().GatesByKind["Unitary"]);
        Assert.Equal(GateDefinition.FromMatrix(first), GateDefinition.FromMatrix(first.Clone()));
        Assert.NotEqual(GateDefinition.FromMatrix(first), GateDefinition.FromMatrix(second));
    }

    private static GateInstruction Place(string name, double angle, int controls)
    {
        var definition = Definitions[name];
        var gate = definition.AngleCount switch
        {
            0 => new(definition),
            1 => new(definition) { Angle = angle },
            _ => new Gate(definition) { Angle = angle, Phi = 1.1, Lambda = -0.4 },
        };
        Pauli[] paulis = definition.TargetCount is null ? [Pauli.Y, Pauli.Z, Pauli.X] : [];
        var targets = definition.TargetCount ?? paulis.Length;
        return new(gate, [.. Enumerable.Range(targets, controls)], [.. Enumerable.Range(0, targets)], paulis);
    }

    private static Circuit CircuitOf(params Instruction[] gates)
    {
        var builder = new CircuitBuilder();
        var placed = gates.Select(gate => gate as GateInstruction ?? ((ComputedGateInstruction)gate).Template);
        builder.AddQubits("q", placed.Max(gate => gate.Qubits.Count));
        Array.ForEach(gates, builder.Add);
        return builder.Build();
    }

    private static Matrix<Complex> MatrixOf(Circuit circuit) => Simulator.MatrixOf(circuit.QubitCount, circuit.Apply);
}
