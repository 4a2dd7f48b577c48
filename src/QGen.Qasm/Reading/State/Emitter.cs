using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Passes instructions to a builder, with one global phase for each run of gates and for each box.</summary>
internal sealed class Emitter
{
    private readonly Stack<PhaseSum> enclosingPhases = new();
    private PhaseSum phase;

    public CircuitBuilder Builder { get; } = new();

    /// <summary>At least the number of instructions that all that was passed on stands for.</summary>
    public double Length { get; private set; }

    /// <summary>How many boxes, branches and loops are open.</summary>
    public int Depth { get; set; }

    public void Apply(in GateCall call)
    {
        if (call.Gate.Kind != GateKind.GlobalPhase)
        {
            Pass(call);
        }
        else if (call.Controls.IsEmpty)
        {
            Length++;
            phase.Add(call.Gate.Angle);
        }
        else
        {
            Pass(new(new(GateKind.R1, call.Gate.Angle), call.Controls[..^1], call.Controls[^1..]));
        }
    }

    public void Add(Instruction instruction)
    {
        if (instruction is MeasureInstruction or ResetInstruction or IfInstruction or WhileInstruction)
        {
            FlushPhase();
        }

        Length++;
        Builder.Add(instruction);
    }

    /// <summary>Adds an instruction whose blocks were built earlier, and stand for so many more instructions.</summary>
    public void AddShared(Instruction instruction, double length, Place place)
    {
        Add(instruction);
        if ((Length += length) > Limits.WrittenOut)
        {
            throw place.Error("Written out, the program has more than the limit of 2^62 operations.");
        }
    }

    /// <summary>Adds the instructions of a block that was built apart.</summary>
    public void Append(Block block)
    {
        var length = Length;
        foreach (var instruction in block)
        {
            if (instruction is GateInstruction gate)
            {
                Apply(gate.Call);
            }
            else
            {
                Add(instruction);
            }
        }

        Length = length;
    }

    public void Barrier(int[] qubits)
    {
        if (qubits.Length > 0)
        {
            Add(new AnnotationInstruction(AnnotationInstruction.Barrier, [.. qubits]));
        }
    }

    /// <summary>Opens the body of a box or a branch.</summary>
    public void BeginBlock()
    {
        Builder.BeginBlock();
        enclosingPhases.Push(phase);
        phase = default;
    }

    public Block EndBlock()
    {
        FlushPhase();
        phase = enclosingPhases.Pop();
        return Builder.EndBlock();
    }

    public Circuit Build()
    {
        FlushPhase();
        return Builder.Build();
    }

    private void FlushPhase()
    {
        if (phase.Take() is { } angle)
        {
            Pass(new(new(GateKind.GlobalPhase, angle), [], []));
        }
    }

    private void Pass(in GateCall call)
    {
        Length++;
        Builder.Apply(call);
    }
}
