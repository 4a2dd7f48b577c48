using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Dense;

namespace QGen.Tests.Dense;

/// <summary>Makes dense engines of every kind, whatever the processor has.</summary>
internal static class DenseSetup
{
    public static TheoryData<Precision, string> Kinds
    {
        get
        {
            TheoryData<Precision, string> kinds = [];
            foreach (var width in Enum.GetNames<VectorWidth>())
            {
                kinds.Add(Precision.Double, width);
                kinds.Add(Precision.Single, width);
            }

            return kinds;
        }
    }

    /// <summary>Tiles of a few blocks, so that a state of ten qubits is gathered, relabelled and shared among threads as a large one is.</summary>
    public static DenseShape SmallTiles(Precision precision, string width, int runBlockBits = 1, int tileRunBits = 2)
    {
        var run = new DenseShape(precision, Enum.Parse<VectorWidth>(width)).LaneBits + runBlockBits;
        return new(precision, Enum.Parse<VectorWidth>(width), run + tileRunBits, run);
    }

    public static DenseEngine Engine(DenseShape shape, int threads = 1, bool isSlice = false) =>
        new(new(shape.IsSingle ? Precision.Single : Precision.Double, threads, null), shape, isSlice);

    public static DenseEngine Engine(int qubits, Precision precision = Precision.Double)
    {
        var engine = Engine(DenseShape.For(precision));
        engine.Allocate(Wires(qubits));
        return engine;
    }

    public static int[] Wires(int count) => [.. Enumerable.Range(0, count)];

    public static void Apply(this IStateEngine engine, GateKind kind, int target, double angle = 0, params ReadOnlySpan<int> controls) =>
        engine.Apply(new(new(kind, angle), controls, [target]));

    /// <summary>Puts the wires in an entangled state with no zero amplitude.</summary>
    public static void Spread(this IStateEngine engine, int qubits)
    {
        for (var wire = 0; wire < qubits; wire++)
        {
            engine.Apply(new(new(GateKind.U3, 1 + (0.1 * wire), wire, 0.3), [], [wire]));
            engine.Apply(GateKind.Ry, wire, 0.4, wire == 0 ? [] : [wire - 1]);
        }
    }

    public static void AssertSameState(IStateEngine expected, IStateEngine actual, int qubits, double tolerance, string name = "the state")
    {
        var error = EngineAssert.Amplitudes(expected, Wires(qubits)).Zip(EngineAssert.Amplitudes(actual, Wires(qubits)), (a, b) => (a - b).Magnitude);
        Assert.True(error.All(each => each <= tolerance), $"An amplitude of {name} is off by {error.Max()}.");
    }
}
