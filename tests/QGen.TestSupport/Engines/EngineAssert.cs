using System.Numerics;
using QGen.Circuits;
using QGen.Engines;
using Xunit;

namespace QGen.TestSupport;

/// <summary>Holds an engine against the <see cref="ReferenceEngine"/>.</summary>
internal static class EngineAssert
{
    private const int Samples = 2000;

    /// <summary>The error allowed in an amplitude or a probability.</summary>
    public static double Tolerance(Precision precision) => precision == Precision.Single ? 1e-4 : 1e-10;

    /// <summary>Runs a program on a fresh engine, and compares every probability and release check, the final state and samples of it.</summary>
    /// <returns>The engine's final amplitudes, for comparing runs bit for bit.</returns>
    public static Complex[] AgreesWithReference(IStateEngine engine, RandomProgram program, double tolerance = 1e-10) =>
        AgreesWithReference(engine, program.Steps(), tolerance, $"seed {program.Seed}, {program.Qubits} qubits");

    /// <inheritdoc cref="AgreesWithReference(IStateEngine, RandomProgram, double)"/>
    public static Complex[] AgreesWithReference(
        IStateEngine engine, IEnumerable<ProgramStep> steps, double tolerance = 1e-10, string name = "the program")
    {
        using var reference = new ReferenceEngine();
        List<int> live = [];
        foreach (var (number, step) in steps.Index())
        {
            switch (step)
            {
                case ProgramStep.Allocate(var added):
                    Both(state => state.Allocate(added));
                    live.AddRange(added);
                    break;
                case ProgramStep.Apply gate:
                    Both(state => state.Apply(gate.Call));
                    break;
                case ProgramStep.Probe(var probed, var bits):
                    Compare(probed, bits, number);
                    break;
                case ProgramStep.Measure measure:
                    Measure(measure, number);
                    break;
                case ProgramStep.Release(var wire):
                    var left = Compare([wire], [true], number).Actual;
                    Assert.True(left <= engine.NoiseFloor, $"In {name}, step {number}: a clean qubit is 1 with the probability {left}.");
                    Both(state => state.Release(wire));
                    live.Remove(wire);
                    break;
            }
        }

        int[] wires = [.. live];
        new Random(wires.Length).Shuffle(wires);
        var expected = Amplitudes(reference, wires);
        RequireSamples(engine, wires, expected, tolerance, name);
        var actual = Amplitudes(engine, wires);
        for (var i = 0; i < expected.Length; i++)
        {
            if (!((expected[i] - actual[i]).Magnitude <= tolerance))
            {
                Assert.Fail($"In {name}, amplitude {i} is {actual[i]}, not {expected[i]}.");
            }
        }

        return actual;

        void Both(Action<IStateEngine> action)
        {
            action(reference);
            action(engine);
        }

        (double Expected, double Actual) Compare(int[] probed, bool[] bits, int number)
        {
            var (wanted, found) = (reference.Probability(probed, bits), engine.Probability(probed, bits));
            Assert.True(Math.Abs(wanted - found) <= tolerance, $"In {name}, step {number}: the probability is {found}, not {wanted}.");
            return (wanted, found);
        }

        void Measure(ProgramStep.Measure measure, int number)
        {
            // An unlikely outcome would magnify rounding errors past any fixed tolerance.
            var (wanted, found) = Compare([measure.Wire], [true], number);
            var isOne = wanted > 0.1 + (0.8 * measure.Draw);
            reference.Collapse(measure.Wire, isOne, isOne ? wanted : 1 - wanted);
            engine.Collapse(measure.Wire, isOne, isOne ? found : 1 - found);
            if (isOne && measure.Resets)
            {
                Both(state => state.Apply(new(new(GateKind.X), [], [measure.Wire])));
            }
        }
    }

    /// <summary>The state as a vector, with the i-th wire as bit i.</summary>
    public static Complex[] Amplitudes(IStateEngine engine, int[] wires)
    {
        var amplitudes = new Complex[1 << wires.Length];
        engine.VisitAmplitudes(wires, (basisState, amplitude) => amplitudes[basisState.IsEmpty ? 0 : basisState[0]] += amplitude);
        return amplitudes;
    }

    // In whatever order an engine lays out its distribution, evenly spaced draws hit each basis state its share of times, give or take one.
    private static void RequireSamples(IStateEngine engine, int[] wires, Complex[] expected, double tolerance, string name)
    {
        var samples = new ulong[wires.Length == 0 ? 0 : Samples];
        engine.Sample(wires, [.. Enumerable.Range(0, Samples).Select(i => (i + 0.5) / Samples)], samples);
        foreach (var (value, count) in samples.CountBy(sample => sample))
        {
            var probability = Math.Pow(expected[value].Magnitude, 2);
            if (probability < 1e-20 || Math.Abs(count - (Samples * probability)) > 1 + (Samples * tolerance))
            {
                Assert.Fail($"In {name}, {value} has the probability {probability}, and was drawn {count} times in {Samples}.");
            }
        }
    }
}
