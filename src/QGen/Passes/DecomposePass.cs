namespace QGen.Circuits;

/// <summary>Sends every gate of a circuit through a <see cref="Decomposer"/>.</summary>
internal static class DecomposePass
{
    /// <summary>Decomposes as counts do, with clean work qubits above those of the circuit.</summary>
    public static CircuitData ToElementary(CircuitData circuit) =>
        Run(circuit, output => Decomposer.ToElementary(output, new WorkQubits(output, circuit.Width)));

    /// <summary>Decomposes with no new qubit. Those of the registers are always there to be borrowed.</summary>
    public static CircuitData ToNative(CircuitData circuit, Func<Gate, int, bool> isNative) =>
        Run(circuit, output => new(output, isNative) { Borrowable = Enumerable.Range(0, circuit.QubitCount) });

    private static CircuitData Run(CircuitData circuit, Func<BlockBuilder, Decomposer> decomposerInto) =>
        circuit.With(
            BlockRewriter.Write(circuit.Body, (block, output) => Write(block, decomposerInto(output), output)));

    private static void Write(Block block, Decomposer decomposer, BlockBuilder output) =>
        block.Stream(decomposer, instruction =>
        {
            if (instruction is ComputedGateInstruction gate)
            {
                decomposer.ApplyComputed(gate, output.Add);
            }
            else
            {
                output.Add(instruction);
            }
        });

    private sealed class WorkQubits(BlockBuilder output, int next) : IWorkQubits
    {
        public int Allocate()
        {
            output.Add(new AllocateInstruction(next));
            return next++;
        }

        public void Release(int qubit) => output.Add(new ReleaseInstruction(next = qubit));
    }
}
