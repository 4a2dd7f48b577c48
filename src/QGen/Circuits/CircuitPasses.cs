namespace QGen.Circuits;

/// <summary>Functions from circuit to circuit. Each keeps the name, the registers and the global phase.</summary>
/// <remarks><see cref="Circuit.Adjoint"/> and <see cref="Circuit.Controlled"/> are passes too.</remarks>
public static class CircuitPasses
{
    /// <summary>Runs a pass of your own, which gives the instructions that are to replace a block.</summary>
    /// <remarks>
    /// It is called for the bodies of calls, repeats, loops and branches before the block that holds them, and once
    /// only for a body that several calls share.
    /// </remarks>
    /// <exception cref="CircuitException">The result uses a qubit or a bit that does not exist.</exception>
    public static Circuit Rewrite(this Circuit circuit, Func<Block, IEnumerable<Instruction>> pass)
    {
        ArgumentNullException.ThrowIfNull(pass);
        var data = DataOf(circuit);
        return new(CircuitCheck.Run(data.With(BlockRewriter.Map(data.Body, pass))));
    }

    /// <summary>Replaces every call and repeat with what it runs. Conditionals and loops stay.</summary>
    /// <exception cref="CircuitException">The result would have more than 2^25 instructions.</exception>
    public static Circuit Flatten(this Circuit circuit) => new(FlattenPass.Run(DataOf(circuit)));

    /// <summary>Decomposes as counts do: into CNOT, Toffoli and single-qubit gates, with work qubits.</summary>
    public static Circuit Decompose(this Circuit circuit) => new(DecomposePass.ToElementary(DataOf(circuit)));

    /// <summary>Decomposes into the gates of your choice, with no new qubit.</summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="isNative">Whether a gate with so many controls may stay. H, Rz, CNOT and a phase always do.</param>
    public static Circuit DecomposeInto(this Circuit circuit, Func<Gate, int, bool> isNative)
    {
        ArgumentNullException.ThrowIfNull(isNative);
        return new(DecomposePass.ToNative(DataOf(circuit), isNative));
    }

    /// <summary>
    /// Replaces variables and computed angles with conditionals on bits, for readers that have no classical
    /// arithmetic. The result may be much longer.
    /// </summary>
    /// <exception cref="CircuitException">It has a loop, or a value depends on more than 12 bits.</exception>
    public static Circuit RemoveVariables(this Circuit circuit) => new(VariableRemoval.Run(DataOf(circuit)));

    private static CircuitData DataOf(Circuit circuit) =>
        (circuit ?? throw new ArgumentNullException(nameof(circuit))).Data;
}
