using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Qir;

/// <summary>Writes a circuit as the entry point of a module, with its calls and repeats written out.</summary>
internal sealed class ProgramWriter
{
    private readonly Circuit circuit;
    private readonly Survey survey;
    private readonly Demands demands;
    private readonly QirModule module;
    private readonly Memory memory = new();
    private readonly ExpressionWriter expressions;
    private readonly QubitWriter qubits;
    private readonly FlowWriter flow;
    private readonly SortedSet<int> liveWorkQubits = [];

    private ProgramWriter(Circuit circuit, QirOptions options, CancellationToken cancellation)
    {
        var wording = new Wording(circuit);
        (this.circuit, survey, demands) = (circuit, new(circuit.Instructions), new(options, wording));
        module = new(options.Version, demands, cancellation) { Qubits = circuit.Width };
        expressions = new(module, demands, memory);
        qubits = new(module, demands, wording, circuit.QubitCount);
        flow = new(module.Body, memory, expressions, Write);
    }

    public static QirModule Write(Circuit circuit, QirOptions options, CancellationToken cancellation)
    {
        if (circuit.Instructions.GateCount > FunctionBody.MaxSteps / 2)
        {
            throw FunctionBody.TooLong();
        }

        var writer = new ProgramWriter(circuit, options, cancellation);
        writer.Write(circuit.Instructions);
        new OutputWriter(writer.module, writer.demands, writer.qubits, writer.expressions).Write(writer.Output());
        return writer.module;
    }

    // What the simulator has in a key: the bits, or all qubits if the circuit gives no bit a value.
    private OutputRegister[] Output()
    {
        if (survey.HasOutcomes && circuit.BitRegisters.Any(register => register.Length > 0))
        {
            var next = 0;
            return [.. circuit.BitRegisters.Select(register => new OutputRegister(
                register.Name, [.. Enumerable.Range(0, register.Length).Select(_ => memory.Bit(next++))]))];
        }

        var all = Enumerable.Range(0, circuit.QubitCount).Concat(liveWorkQubits);
        return [new("qubits", [.. all.Select(qubit => Value.OfResult(qubits.Measure(qubit)))])];
    }

    private void Write(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var outer = demands.Current;
        module.Body.Step();
        foreach (var instruction in block)
        {
            module.Body.Step();
            Write(demands.Current = instruction);
        }

        demands.Current = outer;
    }

    private void Write(Instruction instruction)
    {
        switch (instruction)
        {
            case GateInstruction gate:
                qubits.Decomposer.Apply(gate.Call);
                break;
            case ComputedGateInstruction gate:
                qubits.Decomposer.ApplyComputed(gate, WritePart);
                break;
            case MeasureInstruction measure:
                Write(measure);
                break;
            case ResetInstruction reset:
                qubits.Reset(reset.Qubit);
                break;
            case AllocateInstruction allocate:
                liveWorkQubits.Add(allocate.Qubit);
                break;
            case ReleaseInstruction release:
                Write(release);
                break;
            case AssignInstruction(var target, var value) when survey.IsNeeded(target):
                expressions.Assign(target, value);
                break;
            case CallInstruction call:
                demands.Calls.Push(call.Header.Name);
                Write(call.Body);
                demands.Calls.Pop();
                break;
            case RepeatInstruction repeat:
                for (var pass = 0; pass < repeat.Count; pass++)
                {
                    Write(repeat.Body);
                }

                break;
            case IfInstruction choice:
                Write(choice);
                break;
            case WhileInstruction loop:
                Write(loop);
                break;
            case AssignInstruction or AnnotationInstruction or DetectorInstruction or ObservableInstruction:
                break;
            default:
                throw demands.Refusal("it has no such instruction");
        }
    }

    private void WritePart(ComputedGateInstruction part)
    {
        if (part.Template.Gate.Kind == GateKind.GlobalPhase)
        {
            return;
        }

        var angle = expressions.ValueOf(part.Angles[0]);
        if (angle.Constant is RealConstant(var known) && !double.IsFinite(known))
        {
            module.Body.FailIf("true");
        }

        qubits.Apply(part.Template.Call, angle.Operand);
    }

    private void Write(MeasureInstruction measure)
    {
        var result = qubits.Measure(measure.Qubit);
        if ((measure.Bit is { } bit ? new BitValue(bit) : (ClassicalExpression?)measure.Variable) is { } cell)
        {
            memory[cell] = Value.OfResult(result);
        }
    }

    private void Write(ReleaseInstruction release)
    {
        liveWorkQubits.Remove(release.Qubit);
        if (release.Kind == ReleaseKind.Measured)
        {
            qubits.Reset(release.Qubit);
        }
    }

    private void Write(IfInstruction choice)
    {
        var condition = expressions.Folder.Fold(choice.Condition);
        if (condition is BooleanConstant(var holds))
        {
            Write(holds ? choice.Then : choice.Otherwise);
        }
        else if (survey.HasEffect(choice.Then) || survey.HasEffect(choice.Otherwise))
        {
            demands.NeedAdaptive("it branches on an outcome");
            qubits.BeginControlFlow();
            flow.If(condition, choice, [.. survey.WrittenBy(choice.Then).Union(survey.WrittenBy(choice.Otherwise))]);
            qubits.EndControlFlow();
        }
    }

    private void Write(WhileInstruction loop)
    {
        if (expressions.Folder.Fold(loop.Condition) is not BooleanConstant(false))
        {
            demands.NeedAdaptive("it is a loop");
            demands.Need(QirCapabilities.Loops);
            qubits.BeginControlFlow();
            flow.While(loop, survey.WrittenBy(loop.Body));
            qubits.EndControlFlow();
        }
    }
}
