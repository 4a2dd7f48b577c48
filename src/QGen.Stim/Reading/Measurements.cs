using QGen.Circuits;

namespace QGen.Stim.Reading;

/// <summary>Writes Stim's measurements as measurements of Z, between gates, and numbers their results.</summary>
/// <param name="output">Gets the instructions.</param>
/// <param name="spareQubit">A free number for a work qubit.</param>
internal sealed class Measurements(Action<Instruction> output, int spareQubit)
{
    /// <summary>The results so far.</summary>
    public int Count { get; private set; }

    public void Add(Statement statement)
    {
        var (gate, error) = (statement.Gate, statement.Arguments is [var probability, ..] ? probability : 0);
        if (gate.Family == Family.HeraldedNoise)
        {
            var channel = Channels.Of(statement);
            Array.ForEach(statement.Targets, target => output(new NoiseInstruction(channel, [target.Value], Count++)));
        }
        else if (gate.Family == Family.Pad)
        {
            Array.ForEach(statement.Targets, target => Pad(target.Value == 1, error));
        }
        else if (gate.Family == Family.MeasureProduct || gate.Arity == 2)
        {
            foreach (var product in PauliProduct.AllIn(statement))
            {
                MeasureProduct(product, error);
            }
        }
        else
        {
            foreach (var target in statement.Targets)
            {
                var turn = Unitaries.ToZ(gate.Basis, target.Value);
                Emit(turn);
                MeasureZ(target.Value, target.IsInverted, error, resets: gate.Family == Family.MeasureAndReset);
                Emit(turn?.Inverse);
            }
        }
    }

    private void MeasureProduct(PauliProduct product, double error)
    {
        if (product.Qubits is not [.. var others, var last])
        {
            Pad(product.IsNegative, error);
            return;
        }

        List<GateInstruction> gather =
        [
            .. product.Paulis.Zip(product.Qubits, Unitaries.ToZ).OfType<GateInstruction>(),
            .. others.Select(qubit => Unitaries.Controlled(GateKind.X, qubit, last)),
        ];
        gather.ForEach(output);
        MeasureZ(last, product.IsNegative, error, resets: false);
        gather.Reverse();
        gather.ForEach(gate => output(gate.Inverse));
    }

    private void Pad(bool value, double error)
    {
        output(new AllocateInstruction(spareQubit));
        Emit(value ? Unitaries.On(GateKind.X, spareQubit) : null);
        MeasureZ(spareQubit, isInverted: false, error, resets: false);
        output(new ReleaseInstruction(spareQubit, ReleaseKind.Measured));
    }

    private void MeasureZ(int qubit, bool isInverted, double error, bool resets)
    {
        var flip = isInverted ? Unitaries.On(GateKind.X, qubit) : null;
        Emit(flip);
        output(error > 0
            ? new NoisyMeasureInstruction(qubit, Count++, new(error))
            : new MeasureInstruction(qubit, Count++));
        Emit(resets ? new ResetInstruction(qubit) : flip);
    }

    private void Emit(Instruction? instruction)
    {
        if (instruction is not null)
        {
            output(instruction);
        }
    }
}
