using static QGen.Gates;

namespace QGen.Tests.Engines;

/// <summary>A simulator on the reference engine, which counts the states that it makes.</summary>
public abstract class ShotTestBase
{
    protected const int Shots = 2000;

    protected ShotTestBase() => Counted = new(seed: 1)
    {
        EngineFactory = _ =>
        {
            EnginesMade++;
            return new ReferenceEngine();
        },
    };

    protected Simulator Counted { get; }

    protected int EnginesMade { get; set; }

    protected static void Turn(double probability, Qubit q) => Ry(2 * Math.Asin(Math.Sqrt(probability)), q);

    protected static long Coin(double probability, Action<long>? note = null)
    {
        using var q = Qubit.Allocate();
        Turn(probability, q);
        var outcome = MeasureInteger(q);
        note?.Invoke(outcome);
        return outcome;
    }
}
