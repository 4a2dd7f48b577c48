using static System.FormattableString;

namespace QGen.Generator.Tests.Feedback;

/// <summary>Writes a class whose operation <c>Main(Register)</c>, on three qubits, is steered by outcomes at random.</summary>
internal sealed class RandomFeedbackWriter
{
    private const int MaxDepth = 3;

    private readonly Random random;
    private readonly bool isSmall;
    private readonly Stack<bool> loops = new();
    private List<string> integers = [];
    private List<string> booleans = [];
    private int names;
    private int measurements;
    private int endlessLoops;
    private bool isHelper;

    private RandomFeedbackWriter(int seed, bool isSmall) => (random, this.isSmall) = (new(seed), isSmall);

    public static string ClassName(int seed) => Invariant($"Feedback{seed}");

    /// <summary>A small body has few histories, so that its distribution can be listed.</summary>
    public static string Write(int seed, bool isSmall)
    {
        var writer = new RandomFeedbackWriter(seed, isSmall);
        var (helper, body) = (writer.Function(isHelper: true), writer.Function(isHelper: false));
        return $$"""
            using System; using QGen; using static QGen.Gates;
            public static partial class {{ClassName(seed)}}
            {
                [Operation] static int Helper(Register qs, int k, bool g) { {{helper}}
                    return k; }
                [Operation(Functors.None)] static void Body(Register qs, int k, bool g) { {{body}} }
                [Operation(Functors.None)] public static void Main(Register qs) { ApplyToEach(H, qs); Body(qs, 2, true); MeasureEach(qs); }
                static int Decode(int value, bool flag) => flag ? value % 3 : 7;
                static bool Peek(Qubit q) => M(q) == Result.One;
            }
            """;
    }

    private bool CanMeasure => measurements < (isSmall ? 3 : 14);

    private string Function(bool isHelper)
    {
        (this.isHelper, measurements) = (isHelper, isHelper && isSmall ? 2 : 0);
        (integers, booleans) = (["k", "m", "v[0]", "v[1]"], ["g", "f"]);
        return "var m = 1; var f = false; var t = 0.3; var v = new int[2]; var r = Result.Zero;"
            + Statements(0, random.Next(3, isSmall ? 6 : 9)) + "\nRy(t + k + 0.1 * m + 0.01 * v[0], qs[0]); if (f) X(qs[1]);";
    }

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Any(params Func<string>[] choices) => choices[random.Next(choices.Length)]();

    private string Number(int below) => Invariant($"{random.Next(below)}");

    private string Qubit() => $"qs[{Number(3)}]";

    private string Measured(string text)
    {
        measurements += loops.Count + 1;
        return text;
    }

    private string Statements(int depth, int count)
    {
        var (outerIntegers, outerBooleans) = (integers.ToList(), booleans.ToList());
        var text = string.Concat(Enumerable.Range(0, count).Select(_ => "\n" + Statement(depth)).ToList());
        (integers, booleans) = (outerIntegers, outerBooleans);
        return text;
    }

    private string Block(int depth) => $"{{{Statements(depth + 1, random.Next(1, 4))} }}";

    private string Statement(int depth) => random.Next(depth < MaxDepth ? 20 : 12) switch
    {
        0 or 1 => Any(() => $"{Pick("H", "X", "S", "T")}({Qubit()});", () => Pick("CNOT(qs[0], qs[1]);", "CNOT(qs[2], qs[0]);")),
        2 => $"{Pick("Rx", "Ry", "R1Adjoint")}({Real(2)}, {Qubit()});",
        3 => Any(() => $"H(qs[{Integer(1)} & 1]);", () => $"Controlled(qs[2], () => Ry({Real(0)}, qs[1]));"),
        4 or 5 => $"{Pick("k", "m", "v[0]", "v[1]")} {Pick("=", "+=", "^=", "-=", "*=")} {Integer(2)};",
        6 => $"{Pick("f", "g")} {Pick("=", "^=", "|=", "&=")} {Boolean(2)};",
        7 => Any(() => $"t = {Real(2)};", () => "(k, m) = (m, k + 1);", () => $"v[{Integer(0)} & 1]++;"),
        8 => CanMeasure ? Measured($"r = M({Qubit()});") : "m--;",
        9 => Declaration(),
        10 or 11 => $"if ({Boolean(1)}) {Jump()}",
        12 or 13 or 14 => $"if ({Boolean(2)}) {Block(depth)}{(random.Next(2) == 0 ? "" : " else " + Block(depth))}",
        15 => Switch(depth),
        16 => Scope(depth),
        _ => Loop(depth),
    };

    private string Declaration()
    {
        var (name, isInteger) = (Invariant($"x{names++}"), random.Next(2) == 0);
        var text = $"var {name} = {(isInteger ? Integer(2) : Boolean(2))};";
        (isInteger ? integers : booleans).Add(name);
        return text;
    }

    private string Jump() => loops.Count > 0 && random.Next(4) > 0 ? Pick("break;", "continue;")
        : isHelper ? $"return {Integer(1)};"
        : "return;";

    private string Switch(int depth) =>
        $"switch ({Integer(1)}) {{ case 0: {Block(depth)} break; case 1 or > 3 when {Boolean(0)}: {Block(depth)} break; default: {Block(depth)} break; }}";

    private string Scope(int depth)
    {
        var name = Invariant($"work{names++}");
        return $"{{ using var {name} = QGen.Qubit.Allocate(); CZ({name}, {Qubit()}); {Statements(depth + 1, 2)} }}";
    }

    // Every loop without a bound ends with a fair chance in each pass, whatever its body does.
    private string Loop(int depth)
    {
        var (name, isEndless) = (Invariant($"i{names++}"), CanMeasure && endlessLoops < (isSmall ? 1 : 3) && random.Next(3) > 0);
        endlessLoops += isEndless ? 1 : 0;
        measurements += isEndless ? 1 : 0;
        var test = isEndless ? "Again(qs[2])" : $"{name} < 2{(random.Next(2) == 0 ? "" : " && " + Boolean(1))}";
        loops.Push(isEndless);
        var body = Block(depth);
        loops.Pop();
        var again = $"bool {name}(Qubit q) {{ Reset(q); Ry(0.8, q); return M(q) == Result.One; }}";
        test = test.Replace("Again", name, StringComparison.Ordinal);
        return !isEndless ? $"for (var {name} = 0; {test}; {name}++) {body}" : again + Pick(
            $"while ({test}) {body}",
            $"do {body} while ({test});",
            $"for (;; m++) {{ if (!{test}) break; {body} }}",
            $"for (var go{name} = true; go{name}; go{name} = {test}) {body}");
    }

    private string Integer(int depth) => random.Next(depth > 0 ? 12 : 3) switch
    {
        0 => Number(5),
        1 or 2 => Pick([.. integers]),
        3 or 4 => $"({Integer(depth - 1)} {Pick("+", "-", "*", "^", "|")} {Pick([.. integers])})",
        5 => $"({Pick([.. integers])} {Pick("/ 2", "% 3", "<< 29", ">> 1", "& 3")})",
        6 or 7 => $"({Boolean(depth - 1)} ? {Integer(depth - 1)} : {Integer(depth - 1)})",
        8 when CanMeasure => Measured("(int)MeasureInteger(qs[..1])"),
        9 when CanMeasure && !isHelper => Measured(Measured($"Helper(qs, {Integer(0)}, {Boolean(0)})")),
        10 => $"Decode({Pick([.. integers])} & 3, {Boolean(0)})",
        _ => Pick("m++", "--k", "k"),
    };

    private string Boolean(int depth) => random.Next(depth > 0 ? 10 : 2) switch
    {
        0 => Pick([.. booleans]),
        1 => Pick("(r == Result.One)", "(r != Result.One)"),
        2 or 3 or 4 when CanMeasure => Measured(Pick($"(M({Qubit()}) == Result.One)", $"(MResetX({Qubit()}) == r)", $"Peek({Qubit()})")),
        5 or 6 => $"({Boolean(depth - 1)} {Pick("&&", "||", "^", "==")} {Boolean(depth - 1)})",
        7 => $"!{Boolean(depth - 1)}",
        _ => $"({Pick([.. integers])} {Pick("<", ">=", "==", "!=")} {Integer(depth - 1)})",
    };

    private string Real(int depth) => random.Next(depth > 0 ? 5 : 2) switch
    {
        0 => "t",
        1 => $"0.37 * ({Pick([.. integers])} % 9)",
        2 => $"({Real(depth - 1)} + {Real(depth - 1)}) / 3",
        3 => $"({Boolean(depth - 1)} ? {Real(depth - 1)} : 1.1)",
        _ => $"Math.Sin({Real(depth - 1)})",
    };
}
