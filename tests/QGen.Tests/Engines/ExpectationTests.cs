using System.Numerics;
using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Automatic;
using QGen.Engines.Dense;
using static QGen.Gates;

#pragma warning disable QG2001 // The qubits stay allocated, so that no reset follows the reading.

namespace QGen.Tests.Engines;

public class ExpectationTests
{
    public static TheoryData<int> Batches => [.. Sweep.Batches(quick: 1, thorough: 8)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void EveryEngineAgreesWithTheAmplitudesAndKeepsItsState(int batch)
    {
        for (var seed = 48 * batch; seed < 48 * (batch + 1); seed++)
        {
            var precision = seed % 3 == 0 ? Precision.Single : Precision.Double;
            var settings = new EngineSettings(precision, Threads: 2, MemoryLimit: null);
            using IStateEngine engine = (seed % 8) switch
            {
                < 4 and var width => new DenseEngine(settings, new(precision, (VectorWidth)width)),
                4 => new AutomaticEngine(settings, mayGoDense: false),
                5 => new ReferenceEngine(),
                _ => new AutomaticEngine(settings),
            };
            var program = new RandomProgram(seed, Qubits: 1 + (seed % 13), Length: 5 + (seed % 7 * 20))
            {
                EventRate = 0,
                StartsSpread = seed % 5 < 3,
            };
            using var reference = new ReferenceEngine();
            var wires = Run(program, engine, reference);
            new Random(seed).Shuffle(wires);
            var (observable, state) =
                (RandomObservable.Of(seed, wires.Length, 30), EngineAssert.Amplitudes(reference, wires));
            var tolerance = EngineAssert.Tolerance(precision);

            Assert.Equal(RandomObservable.Mean(observable, state), engine.Expectation(wires, observable), tolerance);
            Assert.All(
                state.Zip(EngineAssert.Amplitudes(engine, wires), Complex.Subtract),
                difference => Assert.InRange(difference.Magnitude, 0, tolerance));
        }
    }

    [Theory]
    [InlineData(Precision.Double)]
    [InlineData(Precision.Single)]
    public void ALargeStateGivesOneMeanOnAnyThreads(Precision precision)
    {
        const int Qubits = 16;
        var observable = RandomObservable.Of(1, Qubits, 40);
        var (one, state) = Mean(threads: 1);
        Assert.Equal(one, Mean(threads: 3).Mean);
        Assert.Equal(RandomObservable.Mean(observable, state), one, EngineAssert.Tolerance(precision));

        (double Mean, Complex[] State) Mean(int threads) =>
            new Simulator { Engine = Engine.Dense, Precision = precision, Threads = threads }.Run(() =>
            {
                var qs = Register.Allocate(Qubits);
                for (var i = 0; i < 2 * Qubits; i++)
                {
                    U3(i + 1, 2 * i, 3 * i, qs[i % Qubits]);
                    CNOT(qs[i % Qubits], qs[(i + 5) % Qubits]);
                }

                return (Inspect.ExpectationOf(observable, qs), Inspect.Amplitudes(qs).ToArray());
            });
    }

    [Fact]
    public void WideStatesNeedNoListOfAllAmplitudes() => new Simulator().Run(() =>
    {
        var (cat, product) = (Register.Allocate(100), Register.Allocate(100));
        H(cat[0]);
        for (var i = 0; i < 100; i++)
        {
            Ry(0.01 * i, product[i]);
            Controlled(i == 0 ? [] : [cat[0]], () => X(cat[i]));
        }

        PauliSum observable = new(
            new(2, [.. Enumerable.Range(0, 100)], [.. Enumerable.Repeat(Pauli.X, 100)]),
            new(1, [0, 99, 150, 199], [Pauli.Z, Pauli.Z, Pauli.X, Pauli.Z]));
        Assert.Equal(
            2 + (Math.Sin(0.5) * Math.Cos(0.99)), Inspect.ExpectationOf(observable, [.. cat, .. product]), 1e-12);

        // Part of an entangled state is mixed.
        Assert.Equal(0, Inspect.ExpectationOf(new(new WeightedPauli(1, [0], [Pauli.X])), cat[0]), 1e-12);
    });

    [Theory]
    [InlineData(Engine.Automatic)]
    [InlineData(Engine.Stabilizer)]
    public void AWideGraphStateHasItsStabilizers(Engine engine) => new Simulator { Engine = engine }.Run(() =>
    {
        var qs = Register.Allocate(200);
        ApplyToEach(H, qs);
        for (var i = 1; i < qs.Length; i++)
        {
            CZ(qs[i - 1], qs[i]);
        }

        PauliSum observable = new(
            new(2, [4, 5, 6], [Pauli.Z, Pauli.X, Pauli.Z]),
            new(3, [70, 71, 72, 73, 74], [Pauli.Z, Pauli.Y, Pauli.X, Pauli.Y, Pauli.Z]),
            new(7, [100], [Pauli.X]));
        Assert.Equal(2 - 3, Inspect.ExpectationOf(observable, qs), 1e-12);
    });

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(15)]
    public void MultipliesRealVectors(int qubits)
    {
        var real = new PauliSum(RandomObservable.Of(qubits, qubits, 40).Terms
            .Where(term => int.IsEvenInteger(term.Paulis.Count(pauli => pauli == Pauli.Y))));
        var product = new double[1 << qubits];
        double[] vector = [.. product.Select((_, index) => Math.Sin(1 + ((double)index * index)))];
        real.Multiply(vector, product);
        var expected = RandomObservable.Product(real, Array.ConvertAll(vector, number => (Complex)number));
        Assert.InRange(expected.Zip(product, (wanted, found) => (wanted - found).Magnitude).Max(), 0, 1e-12);
    }

    [Fact]
    public void RefusesBadTermsAndVectors()
    {
        Assert.Throws<ArgumentException>(() => new PauliSum(new WeightedPauli(1, [1, 1], [Pauli.X, Pauli.X])));
        Assert.Throws<ArgumentException>(() => new PauliSum(new WeightedPauli(1, [-1], [Pauli.X])));
        Assert.Throws<ArgumentException>(() => new PauliSum(new WeightedPauli(1, [0], [Pauli.I])));
        Assert.Throws<ArgumentException>(() => new PauliSum(new WeightedPauli(1, [0], [])));
        Assert.Throws<ArgumentException>(() => new PauliSum(new WeightedPauli(double.NaN, [], [])));

        var (y, z, shared) = (One(Pauli.Y), One(Pauli.Z), new double[4]);
        Assert.Throws<ArgumentException>(() => y.Multiply(new double[4], new double[4]));
        Assert.Throws<ArgumentException>(() => z.Multiply(new double[2], new double[2]));
        Assert.Throws<ArgumentException>(() => z.Multiply(new double[6], new double[6]));
        Assert.Throws<ArgumentException>(() => z.Multiply(new double[8], new double[4]));
        Assert.Throws<ArgumentException>(() => z.Multiply(shared, shared));
        Assert.Throws<ArgumentException>(
            () => new Simulator().Run(() => Inspect.ExpectationOf(z, Register.Allocate(1))));

        static PauliSum One(Pauli pauli) => new(new WeightedPauli(1, [1], [pauli]));
    }

    private static int[] Run(RandomProgram program, params IStateEngine[] engines)
    {
        List<int> live = [];
        foreach (var step in program.Steps())
        {
            if (step is ProgramStep.Allocate(var added))
            {
                Array.ForEach(engines, engine => engine.Allocate(added));
                live.AddRange(added);
            }
            else if (step is ProgramStep.Apply gate)
            {
                Array.ForEach(engines, engine => engine.Apply(gate.Call));
            }
        }

        return [.. live];
    }
}
