using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>Has the dense engine compiled on another thread, once, by running a small circuit while the caller's state is still sparse.</summary>
internal static class DenseWarmUp
{
    private const int Qubits = 11;
    private const int TileQubits = 9;
    private const int RunQubits = 5;
    private const int Layers = 3;

    private static bool hasStarted;

    public static void Start(EngineSettings settings)
    {
        if (!hasStarted && RuntimeFeature.IsDynamicCodeCompiled && settings.Threads > 1 && !Interlocked.Exchange(ref hasStarted, true))
        {
            ThreadPool.UnsafeQueueUserWorkItem(TryRun, settings.Precision, preferLocal: false);
        }
    }

    private static void TryRun(Precision precision)
    {
        try
        {
            Run(precision);
        }
        catch (Exception shortage) when (shortage is QuantumException or OutOfMemoryException)
        {
            // The run that needs the memory will report it.
        }
    }

    private static void Run(Precision precision)
    {
        using var engine = new DenseEngine(new(precision, Threads: 1, MemoryLimit: null), new(precision, DenseShape.Widest, TileQubits, RunQubits));
        int[] wires = [.. Enumerable.Range(0, Qubits)];
        engine.Allocate(wires);
        for (var layer = 1; layer <= Layers; layer++)
        {
            foreach (var wire in wires)
            {
                engine.Apply(new(new(GateKind.U3, wire + 1, layer, 1), [], [wire]));
                engine.Apply(new(new(wire % 3 == 0 ? GateKind.X : GateKind.Z), [wire], [(wire + layer) % Qubits]));
            }
        }

        engine.Probability([0], [true]);
    }
}
