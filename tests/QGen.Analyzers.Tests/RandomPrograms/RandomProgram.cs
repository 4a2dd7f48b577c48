using System.Globalization;

namespace QGen.Analyzers.Tests.RandomPrograms;

/// <summary>Writes a random body that uses its qubits lawfully, but may well release them dirty.</summary>
/// <remarks>It has the inputs <c>qs</c> (3 qubits) and <c>q</c>, the locals <c>a</c>, <c>r</c> (2) and <c>b</c>, and tests each bit of <c>flags</c> once.</remarks>
internal sealed class RandomProgram(int seed)
{
    public const int FlagCount = 2;

    public const string Helpers = """
        static void And(Qubit x, Qubit y, Qubit target) => CCNOT(x, y, target);
        static void Flip(bool isSkipped, Qubit x) { if (isSkipped) return; X(x); }
        static void Clear(Qubit x) => Reset(x);
        """;

    private static readonly string[] AllQubits = ["q", "qs[0]", "qs[1]", "qs[^1]", "a", "a", "a", "r[0]", "r[^1]", "b"];

    private static readonly string[] IndexedGates =
        ["CNOT(qs[i], r[i]);", "CNOT(qs[i + 1], r[i]);", "SWAP(qs[i], r[i]);", "CNOT(r[i], qs[i]);", "X(a);", "CNOT(qs[i], qs[i + 1]);"];

    private static readonly string[] GateOpenings =
    [
        "X(", "X(", "H(", "H(", "Y(", "Z(", "S(", "TAdjoint(", "SX(",
        "Ry(Math.PI / 2, ", "Rx(Math.PI, ", "Rz(0.3, ", "Ry(n * Math.PI, ", "Flip(n > 1, ",
    ];

    private readonly Random random = new(seed);
    private int flagsUsed;

    /// <summary>The locals, each with the call that allocates it.</summary>
    public (string Name, string Allocation)[] Locals =>
    [
        ("a", "Qubit.Allocate()"),
        ("r", seed % 2 == 0 ? "Register.Allocate(2)" : "Register.Allocate(n)"),
        ("b", seed % 3 == 0 ? "Qubit.Borrow()" : "Qubit.Allocate()"),
    ];

    public string Write() => string.Join('\n', Enumerable.Range(0, random.Next(1, 7)).Select(_ => Statement(depth: 0)));

    private string Statement(int depth) => random.Next(depth < 2 ? 14 : 9) switch
    {
        0 => $"{OneOf("M", "M", "Reset", "MResetZ", "Clear")}({OneOf(AllQubits)});",
        1 => OneOf("MeasureEach(r);", "ResetAll(r);", "MeasureInteger(qs[1..]);", "foreach (var each in r) M(each);",
            "ApplyToEach(Reset, r[1..]);"),
        2 or 3 => Loop(),
        9 => $"if (M({OneOf(AllQubits)}) == Result.One) {{ {Statement(depth + 1)} }}",
        10 when flagsUsed < FlagCount && depth == 0 => $"if ({Flag()}) {OneOf("return;", $"{{ {Statement(2)} }}", $"{{ {Statement(2)} }} else {{ {Statement(2)} }}")}",
        11 => Mirrored(Reversible(AllQubits, depth + 1), Statement(depth + 1)),
        12 => $"Within(() => {{ {Reversible(AllQubits, 1)} {Reversible(AllQubits, 1)} }}, () => {{ {Statement(depth + 1)} }});",
        _ => Reversible(AllQubits, depth),
    };

    private string Mirrored(string compute, string use) => $"{compute} {use} {OneOf(compute, $"Adjoint(() => {{ {compute} }});")}";

    private string Flag() => string.Create(CultureInfo.InvariantCulture, $"(flags & {1 << flagsUsed++}) != 0");

    private string Loop() => OneOf(
        $"foreach (var each in {OneOf("r", "qs", "r.Reversed()", "qs[1..]")}) {SingleQubitGate("each")}",
        $"foreach (var each in {OneOf("r", "qs", "qs[1..]")}) {OneOf("CNOT(each, a);", "CNOT(a, each);", "CCNOT(q, each, a);", "CZ(each, a);")}",
        $"for (var i = 0; i < {OneOf("n", "2", "r.Length")}; i++) {OneOf(IndexedGates)}",
        $"{OneOf($"Controlled({OneOf("qs", "r", "qs[1..]")}", $"ControlledOnInteger(1, {OneOf("qs", "r")}")}, () => {{ {SingleQubitGate("a")} }});",
        $"ApplyToEach({OneOf("H", "X")}, {OneOf("r", "qs")});",
        "XorConstant(2, r);");

    private string Reversible(string[] qubits, int depth)
    {
        var x = OneOf(qubits);
        string[] others = [.. qubits.Where(other => other != x)];
        var y = OneOf(others);
        var z = OneOf([.. others.Where(other => other != y)]);
        return random.Next(depth < 2 ? 11 : 8) switch
        {
            0 or 1 => $"CNOT({x}, {y});",
            2 => $"{OneOf("CCNOT", "And")}({x}, {y}, {z});",
            3 => $"{OneOf("CZ", "SWAP", "HControlled", "YControlled", "SControlledAdjoint")}({x}, {y});",
            8 => $"Controlled({x}, () => {{ {Reversible(others, depth + 1)} }});",
            9 => $"Adjoint(() => {{ {Reversible(qubits, depth + 1)} {Reversible(qubits, depth + 1)} }});",
            10 => $"Within(() => {{ {Reversible(qubits, depth + 1)} }}, () => {{ {Reversible(qubits, depth + 1)} }});",
            _ => SingleQubitGate(x),
        };
    }

    private string SingleQubitGate(string qubit) =>
        $"{OneOf(GateOpenings)}{qubit});";

    private string OneOf(params string[] choices) => choices[random.Next(choices.Length)];
}
