using MathNet.Numerics.Distributions;
using QGen.Circuits;
using QGen.Runtime;
using static QGen.Circuits.GateKind;

namespace QGen.Tests.Engines;

/// <summary>Holds shared shots against exact distributions, on programs whose gates depend on their earlier outcomes.</summary>
public class RandomShotTests
{
    private const int Shots = 600;

    [Theory]
    [InlineData(Engine.Automatic)]
    [InlineData(Engine.Sparse)]
    public void AdaptiveProgramsHaveTheirExactDistribution(Engine engine)
    {
        for (var seed = 0; seed < (Sweep.IsOn ? 1200 : 80); seed++)
        {
            var steps = seed % 2 == 0 ? Write(seed / 2) : WriteBasisChanges(seed);
            var exact = Distribution(steps).ToArray();
            var histogram = new Simulator(seed) { Engine = engine }.Sample(Shots, () =>
            {
                var target = QuantumRun.Current!.Backend;
                target.Allocate([0, 1, 2, 3], isBorrowed: false);
                return Play(steps, target.Apply, wire => target.Measure(wire).Read());
            });

            Assert.Subset(exact.Select(row => row.Outcomes).ToHashSet(), histogram.Keys.ToHashSet());
            foreach (var (outcomes, probability) in exact)
            {
                var atMost = Binomial.CDF(probability, Shots, histogram[outcomes]);
                var atLeast = 1 - Binomial.CDF(probability, Shots, histogram[outcomes] - 1);
                Assert.True(Math.Min(atMost, atLeast) > 1e-7, $"Seed {seed}: {outcomes} came {histogram[outcomes]} times, at {probability}.");
            }
        }
    }

    private delegate void Applier(in GateCall call);

    // An entangled state, and then measurements with a few gates between them, most of which are classical.
    private static ProgramStep[] Write(int seed)
    {
        var random = new Random(seed);
        GateKind[] kinds = [X, X, X, X, X, Y, T, Rz, Swap, Ry];
        var start = new RandomProgram(seed, 4, 12) { EventRate = 0, StartsSpread = true };
        IEnumerable<ProgramStep> Round(int _) =>
        [
            new ProgramStep.Measure(random.Next(4), 0, Resets: false),
            .. new RandomProgram(random.Next(), 4, random.Next(4)) { EventRate = 0, ControlRate = 0.7, Kinds = kinds }.Steps().Skip(1),
        ];
        return [.. start.Steps().Skip(1), .. Enumerable.Range(0, 4).SelectMany(Round)];
    }

    // Each qubit is turned just before it is measured, and now and then another one is used too.
    private static ProgramStep[] WriteBasisChanges(int seed)
    {
        var random = new Random(seed);
        var steps = new RandomProgram(seed, 4, 12) { EventRate = 0, StartsSpread = true }.Steps().Skip(1).ToList();
        for (var wire = 0; wire < 4; wire++)
        {
            for (var count = random.Next(3); count > 0; count--)
            {
                var other = (wire + random.Next(1, 4)) % 4;
                steps.Add(random.Next(8) switch
                {
                    0 => new ProgramStep.Apply(new(X), [other], [wire], []),
                    1 => new(new(H), [], [other], []),
                    2 => new(new(S), [], [wire], []),
                    _ => new(new(Ry, 3 * random.NextDouble()), [], [wire], []),
                });
            }

            steps.Add(new ProgramStep.Measure(wire, 0, Resets: false));
        }

        return [.. steps];
    }

    // After an outcome of One, every other gate is left out.
    private static string Play(ProgramStep[] steps, Applier apply, Func<int, bool> measure)
    {
        var outcomes = "";
        for (var i = 0; i < steps.Length; i++)
        {
            if (steps[i] is ProgramStep.Measure { Wire: var wire })
            {
                outcomes += measure(wire) ? '1' : '0';
            }
            else if (i % 2 == 0 || !outcomes.EndsWith('1'))
            {
                apply(((ProgramStep.Apply)steps[i]).Call);
            }
        }

        return outcomes;
    }

    private static IEnumerable<(string Outcomes, double Probability)> Distribution(ProgramStep[] steps)
    {
        for (var forced = 0; forced < 16; forced++)
        {
            using var reference = new ReferenceEngine();
            reference.Allocate([0, 1, 2, 3]);
            var (probability, left) = (1.0, forced);
            var outcomes = Play(steps, reference.Apply, wire =>
            {
                (var bit, left) = (left % 2 == 1, left / 2);
                var chance = reference.Probability([wire], [bit]);
                reference.Collapse(wire, bit, chance);
                probability *= chance;
                return bit;
            });
            if (probability > 1e-12)
            {
                yield return (outcomes, Math.Min(probability, 1));
            }
        }
    }
}
