namespace QGen.Qir.Tests;

public class DistributionTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Sweep.IsOn ? 50 : 8)];

    [LlvmTheory]
    [MemberData(nameof(Seeds))]
    public void ARandomDynamicCircuitHasTheSimulatorsDistribution(int seed)
    {
        // QIR has no cosine, so the angles get plain arithmetic, and a control that has to be decomposed.
        var circuit = new RandomDynamicCircuit(seed).Build().Rewrite(block => block.Select(instruction =>
            instruction is ComputedGateInstruction({ Qubits: [var qubit] }, [UnaryOperation cosine])
                ? new ComputedGateInstruction(On(GateKind.Rx, qubit, (qubit + 1) % 3), [cosine.Operand.Times(0.8)])
                : instruction));

        Llvm.AssertAgrees(circuit, circuit.ToQir(new() { Version = (QirVersion)(seed % 2) }));
    }

    [LlvmFact]
    public void EveryPrimitiveInterferesAsInTheSimulator()
    {
        var random = new Random(1);
        var gates =
            from controls in Enumerable.Range(0, 3)
            from kind in Enum.GetValues<GateKind>()[..^1]
            select Place(kind, controls);
        var circuit = Build(4, 0, gates);

        Llvm.AssertAgrees(circuit, circuit.ToQir(), shots: 4000);

        GateInstruction Place(GateKind kind, int controls)
        {
            var definition = new Gate(kind).Definition;
            var (count, qubits) = (definition.AngleCount, Enumerable.Range(0, 4).OrderBy(_ => random.Next()).ToArray());
            var gate = new Gate(kind, count > 0 ? 1.3 : 0, count > 1 ? 2 : 0, count > 1 ? -0.6 : 0);
            Pauli[] paulis = kind == GateKind.Exp ? [Pauli.X, Pauli.Y] : [];
            return new(gate, qubits.AsSpan(2, controls), qubits.AsSpan(0, definition.TargetCount ?? 2), paulis);
        }
    }
}
