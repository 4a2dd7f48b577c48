using QGen.Circuits;

namespace QGen.Execution.Models;

/// <summary>Writes the noise of a model into a circuit, as instructions.</summary>
internal sealed class NoisePass(NoiseRules rules, int spareQubit, BlockBuilder output) : IGateSink
{
    private NoiseSink AddNoise => field ??= (channel, qubits) => output.Add(new NoiseInstruction(channel, [.. qubits]));

    /// <exception cref="CircuitException">The noise makes a repeat too long.</exception>
    public static CircuitData Run(CircuitData circuit, NoiseRules rules)
    {
        try
        {
            return circuit.With(BlockRewriter.Write(circuit.Body, (block, output) =>
            {
                var pass = new NoisePass(rules, circuit.Width, output);
                block.Stream(pass, pass.Add);
            }));
        }
        catch (ArgumentException tooLong)
        {
            throw new CircuitException($"The circuit is too long with its noise. {tooLong.Message}", tooLong);
        }
    }

    public void Apply(in GateCall gate)
    {
        output.Apply(gate);
        rules.AfterGate(gate, AddNoise);
    }

    private void Add(Instruction instruction)
    {
        output.Add(instruction switch
        {
            MeasureInstruction(var qubit, { } bit) when rules.ReadoutOf(qubit) is var error && error != default =>
                new NoisyMeasureInstruction(qubit, bit, error),
            NoisyMeasureInstruction noisy => noisy with { Error = rules.ReadoutOf(noisy.Qubit, noisy.Error) },
            _ => instruction,
        });
        switch (instruction)
        {
            case ComputedGateInstruction computed:
                rules.AfterGate(computed.Template.Call, AddNoise);
                break;
            case ResetInstruction reset:
                rules.AfterReset(reset.Qubit, AddNoise);
                break;
            case MeasureInstruction { Variable: { } outcome } measure when rules.ReadoutOf(measure.Qubit) != default:
                Misread(outcome, rules.ReadoutOf(measure.Qubit));
                break;
        }
    }

    // Only a bit can be measured with an error, so a spare qubit carries the report.
    private void Misread(Variable outcome, ReadoutError error)
    {
        output.Add(new AllocateInstruction(spareQubit));
        output.Add(new IfInstruction(outcome, [Flip(1 - error.OneToZero)], [Flip(error.ZeroToOne)]));
        output.Add(new MeasureInstruction(spareQubit, null) { Variable = outcome });
        output.Add(new ReleaseInstruction(spareQubit, ReleaseKind.Measured));

        NoiseInstruction Flip(double probability) => new(NoiseChannel.BitFlip(probability), [spareQubit]);
    }
}
