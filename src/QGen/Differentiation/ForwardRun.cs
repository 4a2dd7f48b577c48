using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Dense;
using static System.FormattableString;

namespace QGen.Differentiation;

/// <summary>Runs an ansatz on a dense state, and keeps its gates for the way back.</summary>
internal sealed class ForwardRun(EngineSettings settings, DenseShape shape) : TracingBackend, IDisposable
{
    private readonly DenseEngine engine = new(settings, shape);
    private readonly MemoryBudget secondState = new(settings.MemoryLimit);
    private readonly HashSet<int> released = [];
    private int width;

    public GateLog Gates { get; } = new();

    /// <summary>Lends borrowed qubits in 0 too, since their state does not matter.</summary>
    public override void Allocate(ReadOnlySpan<int> qubits, bool isBorrowed)
    {
        int[] added = [.. qubits];
        var wider = added.Select(wire => wire + 1).Append(width).Max();
        if (wider > width)
        {
            // The engine claims the first state, but the limit is for both.
            var bytes = DenseEngines.BytesFor(wider, Precision.Double);
            secondState.Reserve(
                2 * bytes > settings.MemoryLimit ? 2 * bytes : bytes,
                Invariant($"A gradient on {wider} qubits keeps two dense states, and"));
        }

        engine.Allocate(qubits);
        released.ExceptWith(added);
        width = wider;
    }

    public override double Release(int qubit, ReleaseKind kind)
    {
        var dirt = engine.Probability([qubit], [true]);
        if (dirt > engine.NoiseFloor)
        {
            engine.Collapse(qubit, dirt > 0.5, Math.Max(dirt, 1 - dirt));
            engine.Put(dirt > 0.5 ? GateKind.X : GateKind.Z, qubit);
        }

        engine.Release(qubit);
        released.Add(qubit);
        return dirt > engine.NoiseFloor ? dirt : 0;
    }

    /// <summary>
    /// The mean of an observable, and its derivative by each angle from a first one. It ends the run.
    /// </summary>
    public (double Value, double[] Derivatives) Differentiate(PauliSum observable, int firstWanted)
    {
        // On the way back the work qubits are in use again.
        engine.Allocate([.. released.Order()]);
        var derivatives = new double[Angles.Count];
        return (engine.Differentiate(observable, new(Gates, derivatives, firstWanted)), derivatives);
    }

    public void Dispose()
    {
        engine.Dispose();
        secondState.Dispose();
    }

    protected override void Take(in GateCall primitive)
    {
        Gates.Add(primitive);
        engine.Apply(primitive);
    }
}
