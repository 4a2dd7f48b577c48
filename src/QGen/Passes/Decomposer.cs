using static QGen.Circuits.GateKind;

namespace QGen.Circuits;

/// <summary>Replaces gates with simpler ones as they stream past, exactly and with their global phase.</summary>
/// <remarks>
/// It asks each gate's definition for its parts, until they are native. H, Rz and GlobalPhase with no control, and X
/// with one, cannot be decomposed, and so are always passed on. It adds no qubit.
/// </remarks>
/// <param name="output">Gets the parts.</param>
/// <param name="isNative">Whether the output takes a gate with so many controls as it is.</param>
public sealed class Decomposer(IGateSink output, Func<Gate, int, bool> isNative) : IGateSink
{
    private readonly IGateSink output = output ?? throw new ArgumentNullException(nameof(output));
    private readonly Func<Gate, int, bool> isNative = isNative ?? throw new ArgumentNullException(nameof(isNative));

    /// <summary>Qubits that a gate with many controls may use and give back, whatever their state.</summary>
    /// <remarks>If one of them is idle, the parts of an X grow only linearly with its controls.</remarks>
    public IEnumerable<int> Borrowable { get; init; } = [];

    /// <summary>Clean work qubits, which make many controls cheaper still.</summary>
    internal IWorkQubits? WorkQubits { get; init; }

    /// <inheritdoc/>
    public void Apply(in GateCall gate)
    {
        if (Keeps(gate))
        {
            output.Apply(gate);
        }
        else if (!(WorkQubits is { } work && ManyControls.TryWithWork(gate, work, this))
            && !ManyControls.TryByBorrowing(gate, Borrowable, this))
        {
            gate.Gate.Definition.Expand(gate, this);
        }
    }

    /// <summary>Decomposes a gate with computed angles into the parts that it would have with fixed ones.</summary>
    /// <remarks>Whether such a gate or part is native is asked with angles of 1, 2 and 3, for any.</remarks>
    /// <param name="gate">The gate.</param>
    /// <param name="computedOutput">Gets the parts whose angles are computed, in turn with the output.</param>
    public void ApplyComputed(ComputedGateInstruction gate, Action<ComputedGateInstruction> computedOutput)
    {
        ArgumentNullException.ThrowIfNull(gate);
        ArgumentNullException.ThrowIfNull(computedOutput);
        _ = gate.Summarise();
        new ComputedDecomposer(this, gate.Angles, computedOutput).Decompose(gate.Template);
    }

    /// <summary>Decomposes as counts do: to CNOT, Toffoli, and uncontrolled gates of one angle at most.</summary>
    internal static Decomposer ToElementary(IGateSink output, IWorkQubits work) =>
        new(output, (gate, controls) => gate.Kind == X ? controls <= 2 : controls == 0 && IsElementary(gate.Kind))
        {
            WorkQubits = work,
        };

    internal bool Keeps(in GateCall gate) =>
        isNative(gate.Gate, gate.Controls.Length)
        || (gate.Gate.Kind, gate.Controls.Length) is (H or Rz or GlobalPhase, 0) or (X, 1);

    private static bool IsElementary(GateKind kind) => kind is not (U3 or Swap or Exp or Composite);
}
