using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using QGen.Circuits;

namespace QGen.Qasm.Writing;

/// <summary>
/// Turns unitary calls into gate definitions. Calls with one name and the same gates, on whatever qubits, share one.
/// </summary>
internal sealed class GateDefinitions(Document document, Names names)
{
    // Deeper boxes are opened, so that readers with a limit on nesting accept the file.
    private const int GreatestHeight = 64;

    private const long MostLines = 1 << 25;

    private readonly Dictionary<Block, double> lengths = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<CallInstruction, Shape?> shapes = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<CallInstruction, string> gateOfCall = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(string Name, int Qubits, string Body), string> gateOfText = [];
    private readonly List<string> parameters = [];

    /// <summary>The definitions so far, each after those that it uses.</summary>
    public List<StringBuilder> Texts { get; } = [];

    /// <summary>The gate that stands for a call, and its wires; null if the call has to be written out.</summary>
    public (string Gate, int[] Wires)? Find(CallInstruction call)
    {
        if (ShapeOf(call) is not { Wires: [_, ..] wires })
        {
            return null;
        }

        if (!gateOfCall.TryGetValue(call, out var gate))
        {
            gateOfCall[call] = gate = Define(call, wires);
        }

        return (gate, wires);
    }

    /// <summary>Fails at once if a block that has to be written out would be too long.</summary>
    public void RequireRoomFor(Block block)
    {
        if (LengthOf(block) > MostLines)
        {
            throw new NotSupportedException(FormattableString.Invariant(
                $"A call that cannot become a gate would be written out to more than {MostLines:N0} statements."));
        }
    }

    private double LengthOf(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (!lengths.TryGetValue(block, out var length))
        {
            lengths[block] = length = block.Sum(instruction => instruction switch
            {
                CallInstruction call when ShapeOf(call) is { Wires: [_, ..] } => 1,
                RepeatInstruction repeat when document.Version == QasmVersion.V2 =>
                    repeat.Count * LengthOf(repeat.Body),
                _ => 1 + Blocks.In(instruction).Sum(LengthOf),
            });
        }

        return length;
    }

    private string Define(CallInstruction call, int[] wires)
    {
        while (parameters.Count < wires.Length)
        {
            parameters.Add(names.Claim(string.Create(CultureInfo.InvariantCulture, $"q{parameters.Count}")));
        }

        var body = document.WriterOn(wires.Zip(parameters).ToDictionary(), indent: 1).Write(call.Body).ToString();
        var header = call.Header;
        var name = header.Name + (header.Controls.Count > 0 ? "Controlled" : "") + (header.IsAdjoint ? "Adjoint" : "");
        if (!gateOfText.TryGetValue((name, wires.Length, body), out var gate))
        {
            gateOfText[(name, wires.Length, body)] = gate = names.Claim(name);
            Texts.Add(new StringBuilder("gate ").Append(gate).Append(' ').AppendJoin(", ", parameters[..wires.Length])
                .Append(" {\n").Append(body).Append("}\n"));
        }

        return gate;
    }

    private Shape? ShapeOf(CallInstruction call)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (!shapes.TryGetValue(call, out var shape))
        {
            shapes[call] = shape = call.Body.IsUnitary ? Measure(call) : null;
        }

        return shape;
    }

    // The wires are in the order of the call's own: controls, arguments, and then what else the body uses.
    private Shape? Measure(CallInstruction call)
    {
        List<int> wires = [.. call.Header.Controls.Concat(
            call.Header.Arguments.SelectMany(argument => argument.Qubits ?? [])).Distinct()];
        var (seen, height) = (wires.ToHashSet(), 1);
        foreach (var instruction in call.Body)
        {
            switch (instruction)
            {
                case GateInstruction gate:
                    wires.AddRange(gate.Qubits.Where(seen.Add));
                    break;
                case CallInstruction inner when ShapeOf(inner) is { Height: < GreatestHeight } shape:
                    wires.AddRange(shape.Wires.Where(seen.Add));
                    height = Math.Max(height, shape.Height + 1);
                    break;
                case AllocateInstruction allocation when seen.Add(allocation.Qubit):
                    wires.Add(allocation.Qubit);
                    break;
                case AllocateInstruction or ReleaseInstruction { Kind: not ReleaseKind.Measured }:
                    break;
                default:
                    return null;
            }
        }

        return new([.. wires], height);
    }

    private sealed record Shape(int[] Wires, int Height);
}
