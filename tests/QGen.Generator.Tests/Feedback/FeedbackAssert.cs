using System.Reflection;
using QGen.Circuits;

namespace QGen.Generator.Tests.Feedback;

/// <summary>Compares the circuit of an operation with the operation itself, run as plain C#.</summary>
internal static class FeedbackAssert
{
    /// <summary>Checks that both do just the same, gate by gate, for many sequences of outcomes.</summary>
    public static void DoTheSame(Action<Register> program, Circuit circuit, int scripts = 60)
    {
        for (var seed = 0; seed < scripts; seed++)
        {
            var (plain, recorded) =
                (new ScriptedBackend(seed, circuit.QubitCount), new ScriptedBackend(seed, circuit.QubitCount));
            plain.Run(() => program(Register.Allocate(circuit.QubitCount)));
            recorded.Run(circuit);
            if (!plain.Log.SequenceEqual(recorded.Log))
            {
                Assert.Fail(
                    $"C#: {string.Join("; ", plain.Log)}\nCircuit: {string.Join("; ", recorded.Log)}\n{Listing(circuit.Instructions)}");
            }
        }
    }

    /// <summary>The operation <c>Main(Register)</c> of a type, and its circuit.</summary>
    public static (Action<Register> Program, Circuit Circuit) MainOf(Type type, int qubits) => (
        type.GetMethod("Main", BindingFlags.Public | BindingFlags.Static)!.CreateDelegate<Action<Register>>(),
        type.GetMethod("MainCircuit")!.CreateDelegate<Func<int, Circuit>>()(qubits));

    public static IEnumerable<Instruction> AllIn(Block block) => block.SelectMany(instruction => (instruction switch
    {
        CallInstruction call => AllIn(call.Body),
        IfInstruction choice => AllIn(choice.Then).Concat(AllIn(choice.Otherwise)),
        WhileInstruction loop => AllIn(loop.Body),
        _ => [],
    }).Prepend(instruction));

    /// <summary>The instructions on one line, without the calls around them.</summary>
    public static string Listing(Block block) => string.Join("; ", block.Select(instruction => instruction switch
    {
        CallInstruction call => Listing(call.Body),
        IfInstruction(var test, var then, []) => $"if {test} {{ {Listing(then)} }}",
        IfInstruction(var test, var then, var otherwise) =>
            $"if {test} {{ {Listing(then)} }} else {{ {Listing(otherwise)} }}",
        WhileInstruction(var test, var body) => $"while {test} {{ {Listing(body)} }}",
        AssignInstruction(var target, var value) => $"{target} = {value}",
        ComputedGateInstruction(var gate, var angles) =>
            $"{gate.Gate.Definition.Name}({string.Join(", ", angles)}) on {gate.Qubits}",
        MeasureInstruction(var qubit, { } bit) => FormattableString.Invariant($"c[{bit}] = M {qubit}"),
        ResetInstruction(var qubit) => FormattableString.Invariant($"reset {qubit}"),
        AllocateInstruction allocate => $"allocate {allocate.Name}",
        ReleaseInstruction => "release",
        _ => instruction.ToString(),
    }));
}
