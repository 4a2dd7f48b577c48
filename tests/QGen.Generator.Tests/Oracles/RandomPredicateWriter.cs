using System.Globalization;

namespace QGen.Generator.Tests.Oracles;

/// <summary>
/// Writes a seeded random <c>[Oracle]</c> method from the constructs that oracles support. Some throw.
/// </summary>
internal sealed class RandomPredicateWriter(int seed)
{
    /// <summary>
    /// Oracles, helpers and tables for the random ones to use. Arguments may be wider than the [Bits].
    /// </summary>
    public const string Callees = """
        [Oracle] static bool Between([Bits(2)] int low, [Bits(2)] int x, bool strict = false) { if (strict) return low < x; return low <= x; }
        [Oracle] static bool IsOdd([Bits(3)] int x) => (x & 1) == 1 && Between(x: x, low: -3);
        static readonly int[] Table = [3, -8, 4, 1, 5, 900, 2, 6, 0, -1, 7];
        static ReadOnlySpan<sbyte> Bytes => [-128, 127, 0, 1, -1, 5, 9, 2];
        static readonly (int A, bool B)[,] Grid =
            { { (1, true), (2, false), (7, true) }, { (0, false), (-3, true), (4, true) } };
        static int Same(int x) => x;
        static bool Same(bool x) => x;
        static int Fold(int x, int limit)
            { if (x < 0) return -x; while (x > limit && limit < 9) { x /= 4; limit += 3; } return x; }
        static bool Split(int x, out int low, ref int high)
            { low = x & 3; if (low == 0) return false; high += x >> 2; return true; }
        static int Ones(int x) => x == 0 ? 0 : 1 + Ones(x & (x - 1));
        """;

    private static readonly string[] Types = ["int", "int", "int", "int", "byte", "sbyte", "short", "ushort", "uint", "long", "ulong"];

    private readonly Random random = new(seed);
    private readonly List<(string Name, string Type)> variables = [];
    private readonly List<string> counters = [];
    private int names;

    public string Write(string name)
    {
        List<string> parameters = [];
        for (var left = random.Next(3, 7); left > 0;)
        {
            var (type, bits) = random.Next(3) == 0 ? ("bool", 1) : (Pick(Types), random.Next(1, Math.Min(left, 4) + 1));
            parameters.Add($"{(type == "bool" ? "" : $"[Bits({Text(bits)})] ")}{type} {Declare(type)}");
            left -= bits;
        }

        var body = random.Next(3) == 0 ? $"=> {Condition(3)};" : $"{{ {Statements(random.Next(1, 5), 2)} return {Condition(2)}; }}";
        return $"[Oracle] public static bool {name}({string.Join(", ", parameters)}) {body}";
    }

    private static string Text(long value) => value.ToString(CultureInfo.InvariantCulture);

    private T Pick<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private string Declare(string type)
    {
        variables.Add(("v" + Text(names++), type));
        return variables[^1].Name;
    }

    private string Statements(int count, int depth) => string.Join(" ", Enumerable.Range(0, count).Select(_ => Statement(depth)));

    private string Block(int depth)
    {
        var known = variables.Count;
        var body = Statements(random.Next(1, 3), depth);
        variables.RemoveRange(known, variables.Count - known);
        return $"{{ {body} }}";
    }

    private string Statement(int depth)
    {
        var (name, type) = Pick(variables);
        switch (random.Next(depth > 0 ? 14 : 6))
        {
            case 0 or 1:
                var declared = Pick<string>(["bool", .. Types]);
                var value = declared == "bool" ? Condition(1) : Integer(declared, 2);
                return $"{declared} {Declare(declared)} = {value};";
            case 2 or 3 when type == "bool":
                return $"{name} {Pick("=", "&=", "|=", "^=")} {Condition(1)};";
            case 2:
                return $"{name} {Pick("=", "+=", "-=", "&=", "|=", "^=", "+=", "*=")} {Integer(type, 1)};";
            case 3:
                return Pick($"{name}++;", $"--{name};", $"{name} {Pick("<<=", ">>=", ">>>=")} {ShiftCount()};");
            case 4 or 5:
                return $"if ({Condition(1)}) {(counters.Count > 0 && random.Next(3) > 0 ? Pick("break", "continue") : "return " + Condition(1))};";
            case 6 or 7:
                return $"if ({Condition(1)}) {Block(depth - 1)}" + (random.Next(2) == 0 ? "" : $" else {Block(depth - 1)}");
            case 8:
                return Switch(depth - 1);
            case 9:
                return Scratch();
            case 10:
                var (first, second) = (Integer("int", 1), Condition(1));
                return $"var ({Declare("int")}, {Declare("bool")}) = ({first}, {second});";
            default:
                return Loop(depth - 1);
        }
    }

    private string Switch(int depth) =>
        $"switch ({Small()}) {{ case 0: case 3 when {Condition(1)}: {Block(depth)} break; "
        + Pick("", $"default: {Block(depth)} break; ", "default: goto case 0; ")
        + $"case 1 or (> 4 and < 7): {Block(depth)} {Pick("break", "goto case 0", "return " + Condition(0))}; }}";

    // A local array, or the variables of a helper, written at places that depend on the inputs.
    private string Scratch()
    {
        var (name, value, index, other) = ("s" + Text(names++), Integer("int", 1), Small(), Small());
        return random.Next(2) == 0
            ? $"int[] {name} = [1, {value}, -2, 0]; {name}[{index} & 3] += 3; "
                + $"var {Declare("int")} = {name}[{other} & 3];"
            : $"var {name} = {value}; "
                + $"var {Declare("int")} = Split({index}, out var {name}Low, ref {name}) ? {name} : {name}Low;";
    }

    private string Loop(int depth)
    {
        var (i, bound) = ("i" + Text(names++), Text(random.Next(4)));
        var open = $"({Integer("int", 1)} & 3)";
        counters.Add(i);
        var body = Block(depth);
        counters.Remove(i);
        return Pick(
            $"for (var {i} = 0; {i} < {bound}; {i}++) {body}",
            $"for (int {i} = 3; {i} >= {bound}; {i} -= 2) {body}",
            $"for (var {i} = 0; {i} < {open}; {i}++) {body}",
            $"foreach (var {i} in Enumerable.Range(0, {open})) {body}",
            $"{{ var {i} = 0; while ({i}++ < {bound}) {body} }}",
            $"{{ var {i} = 0; do {body} while (++{i} < {bound}); }}");
    }

    private string Condition(int depth)
    {
        var flags = variables.FindAll(variable => variable.Type == "bool");
        var type = Pick(Types);
        return random.Next(depth > 0 ? 15 : 5) switch
        {
            0 or 1 when flags.Count > 0 => Pick("", "", "!") + Pick(flags).Name,
            2 => $"(({Integer("int", depth)} >> {ShiftCount()} & 1) == 0)",
            5 or 6 or 7 => $"({Condition(depth - 1)} {Pick("&&", "||", "&&", "||", "&", "|", "^", "==", "!=")} {Condition(depth - 1)})",
            8 => $"({Condition(depth - 1)} ? {Condition(depth - 1)} : !{Condition(depth - 1)})",
            9 => Pick($"IsOdd({Integer("int", 1)})", $"Between({Integer("int", 1)}, {Integer("int", 0)}, {Condition(0)})"),
            10 when flags.Count > 0 => $"({Pick(flags).Name} ^= {Condition(depth - 1)})",
            11 => $"({Small()} is {Pattern()})",
            12 => $"(({Small()}, {Condition(depth - 1)}) is ({Pattern()}, true) or (2, _))",
            _ => $"({Integer(type, depth)} {Pick("<", "<=", ">", ">=", "<", ">", "==", "!=")} {Integer(type, Math.Max(0, depth - 1))})",
        };
    }

    private string Pattern() =>
        Pick("3", "< 2", "not 0", "1 or 4 or -1", ">= 2 and <= 5 and not 3", "not (< 0 or > 3)", "(> 1)");

    // Never a constant to C#, which would refuse a pattern or a division that it can see through.
    private string Small() => $"Same({Integer("int", random.Next(2))})";

    // Constant parts are unchecked, as the rest is by default.
    private string Integer(string type, int depth) => $"unchecked(({type})({Untyped(type, depth)}))";

    private string Untyped(string type, int depth)
    {
        var numbers = variables.FindAll(variable => variable.Type != "bool");
        return random.Next(depth > 0 ? 21 : 5) switch
        {
            0 => Text(random.Next(4) == 0 ? Pick<long>(int.MaxValue, int.MinValue, 127, 255, 1 << 30, long.MaxValue) : random.Next(-4, 12)),
            1 when counters.Count > 0 => Pick(counters) + Pick("", " % 2", " / 2"),
            < 5 => numbers.Count > 0 ? Pick(numbers).Name : $"{Pick(variables).Name} ? 5 : -2",
            < 10 => $"{Integer(type, depth - 1)} {Pick("+", "-", "+", "-", "*", "&", "|", "^")} {Integer(type, depth - 1)}",
            10 => Pick("~", type == "ulong" ? "+" : "-") + Integer(type, depth - 1),
            11 => $"{Integer(type, depth - 1)} {Pick("<<", ">>", ">>>")} {ShiftCount()}",
            12 => $"{Condition(depth - 1)} ? {Integer(type, depth - 1)} : {Integer(type, depth - 1)}",
            13 when numbers.Count > 0 => Pick(numbers).Name + Pick("++", "--"),
            14 or 15 => Quotient(type, depth - 1),
            16 => $"{Small()} switch {{ {Pattern()} when Same({Condition(0)}) => {Small()}, "
                + $"0 => 7, < 0 => {Small()}, {Pick("_", "_", "< 9")} => 2 }}",
            17 => Entry(),
            18 or 19 => Library(type, depth - 1),
            _ => Integer(Pick(Types), depth - 1),
        };
    }

    private string Quotient(string type, int depth)
    {
        // A division of 64 bits that may be negative is most of the limit on gates.
        var (dividend, sign, divisor) = (Integer(
            type is "long" or "ulong" ? "short" : type, depth), Pick("/", "%"), "d" + Text(names++));
        return Pick(
            $"{dividend} {sign} Same({Text(Pick(1, 2, 3, 4, 5, 7, 10, -1, -3, -4))})",
            $"{dividend} {sign} ({Small()} | 1)",
            $"{dividend} {sign} {Small()}",
            $"{Small()} is var {divisor} && {divisor} != 0 ? {dividend} {sign} {divisor} : 1");
    }

    private string Entry()
    {
        var index = "k" + Text(names++);
        var integers = variables.Where(variable => variable.Type == "int").Select(variable => variable.Name);
        return Pick(
            $"Table[{Small()} & 7]",
            $"Table[{Small()}]",
            $"Bytes[^(1 + ({Small()} & 7))]",
            $"{Small()} is >= 0 and < 11 and var {index} ? Table[{index}] : 4",
            $"Grid[{Small()} & 1, ({Small()} & 7) % 3] is (var {index}, true) ? {index} : 0",
            $"Table.Count({index} => {index} < {Pick<string>([.. integers, "3"])})");
    }

    private string Library(string type, int depth)
    {
        var (a, b) = (Integer(type, depth), Integer(type, 0));
        return Pick(
            $"{type}.{Pick("PopCount", "LeadingZeroCount", "TrailingZeroCount", "Log2", "Sign")}({a})",
            $"{type}.{Pick("IsPow2", "IsEvenInteger", "IsOddInteger")}({a}) ? 3 : 0",
            $"{type}.{Pick("RotateLeft", "RotateRight")}({a}, {ShiftCount()})",
            $"Math.{Pick("Min", "Max")}({a}, {b})",
            $"Math.Abs({Integer(Pick("int", "sbyte", "short"), depth)})",
            $"Math.Clamp({a}, ({type})2, {Pick(b, $"({type})5")})",
            $"{a}.CompareTo({b})",
            $"checked(({Pick(Types)})({Small()} {Pick("+", "-", "*")} {Small()}))",
            $"Fold({Small()}, 2)",
            $"Ones({Small()} & 7)");
    }

    private string ShiftCount() => random.Next(8) switch
    {
        0 => $"Same({Integer("int", 0)})",
        < 4 when counters.Count > 0 => Pick(counters),
        _ => Text(Pick(0, 1, 1, 2, 3, 7, 29, 31, 33, 63)),
    };
}
