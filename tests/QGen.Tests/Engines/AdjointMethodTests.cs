using QGen.Circuits;
using QGen.Differentiation;
using QGen.Engines.Dense;
using static QGen.Gates;

#pragma warning disable QG2001 // The qubits stay allocated, so that no reset follows the reading.

namespace QGen.Tests.Engines;

public class AdjointMethodTests
{
    private const int Parameters = 5;

    public static TheoryData<int> Batches => [.. Sweep.Batches(quick: 1, thorough: 10)];

    // Small tiles give small states many passes.
    [Theory]
    [MemberData(nameof(Batches))]
    public void RandomCircuitsAgreeWithDifferencesOfTheReference(int batch)
    {
        for (var seed = 36 * batch; seed < 36 * (batch + 1); seed++)
        {
            var (width, qubits) = (seed % 4, 1 + (seed % 9));
            var shape =
                new DenseShape(Precision.Double, (VectorWidth)width, width + 3 + (seed % 2), runQubits: width + 1);
            var program = new RandomProgram(seed, qubits, Length: 80)
            {
                EventRate = 0,
                StartsSpread = true,
                ControlRate = seed % 3 * 0.3,
                MaxControls = 7,
            };
            ProgramStep.Apply[] gates = [.. program.Steps().OfType<ProgramStep.Apply>()];
            var observable = RandomObservable.Of(seed, qubits, 12);
            var (value, gradient) = Differentiate(shape, threads: 1, gates, observable, qubits);

            Assert.Equal(ReferenceMean(gates, new double[Parameters], observable, qubits), value, 1e-11);
            for (var index = 0; index < Parameters; index++)
            {
                var rise = ReferenceMean(gates, Moved(index, 1e-6), observable, qubits)
                    - ReferenceMean(gates, Moved(index, -1e-6), observable, qubits);
                Assert.Equal(rise / 2e-6, gradient[index], 1e-7);
            }

            Assert.Equal(gradient, Differentiate(shape, threads: 3, gates, observable, qubits).Gradient);
        }
    }

    // The shift rule is exact where each parameter has one rotation. Half turns have cosines near 0.
    [Theory]
    [InlineData(16, 6, 1.0)]
    [InlineData(8, 60, 0.0)]
    public void LayeredCircuitsObeyTheShiftRule(int qubits, int layers, double spread)
    {
        var observable = RandomObservable.Of(qubits, qubits, 20);
        double[] point = [.. Enumerable.Range(0, 3 * qubits * layers).Select(i => i < 40 ? i : Math.PI + (spread * i))];
        var gradient = new Simulator().Differentiate(observable, Layers, point, qubits).Gradient;
        for (var index = 0; index < point.Length; index += (point.Length / 12) + 1)
        {
            Assert.Equal((Mean(index, Math.PI / 2) - Mean(index, -Math.PI / 2)) / 2, gradient[index], 1e-9);
        }

        double Mean(int index, double shift) => new Simulator { Engine = Engine.Dense }.Run(() =>
        {
            var qs = Register.Allocate(qubits);
            Layers([.. point.Select((value, i) => i == index ? value + shift : value)], qs);
            return Inspect.ExpectationOf(observable, qs);
        });

        static void Layers(IReadOnlyList<double> angles, Register qs)
        {
            for (var i = 0; i < angles.Count / 3; i++)
            {
                var (q, next) = (qs[i % qs.Length], qs[(i + 1) % qs.Length]);
                Ry(angles[3 * i], q);
                Rx(angles[(3 * i) + 1], q);
                Rzz(angles[(3 * i) + 2], q, next);
                Controlled(q, () => X(i % 3 == 0 ? next : qs[(i + 5) % qs.Length]));
            }
        }
    }

    private static double[] Moved(int index, double step) =>
        [.. Enumerable.Range(0, Parameters).Select(other => other == index ? step : 0)];

    private static Gate At(Gate gate, int number, IReadOnlyList<double> shifts)
    {
        double Shift(int angle) => angle < gate.Definition.AngleCount ? shifts[(number + angle) % Parameters] : 0;
        return gate with { Angle = gate.Angle + Shift(0), Phi = gate.Phi + Shift(1), Lambda = gate.Lambda + Shift(2) };
    }

    private static double ReferenceMean(ProgramStep.Apply[] gates, double[] shifts, PauliSum observable, int qubits)
    {
        using var reference = new ReferenceEngine();
        int[] wires = [.. Enumerable.Range(0, qubits)];
        reference.Allocate(wires);
        foreach (var (number, gate) in gates.Index())
        {
            reference.Apply((gate with { Gate = At(gate.Gate, number, shifts) }).Call);
        }

        return RandomObservable.Mean(observable, EngineAssert.Amplitudes(reference, wires));
    }

    private static (double Value, double[] Gradient) Differentiate(
        DenseShape shape, int threads, ProgramStep.Apply[] gates, PauliSum observable, int qubits)
    {
        return AdjointMethod.Run(
            new(Precision.Double, threads, null), shape, observable, Ansatz, new double[Parameters], qubits);

        void Ansatz(IReadOnlyList<double> shifts, Register qs)
        {
            foreach (var (number, gate) in gates.Index())
            {
                Runtime.QuantumRun.Current!.Backend.Apply((gate with { Gate = At(gate.Gate, number, shifts) }).Call);
            }
        }
    }
}
