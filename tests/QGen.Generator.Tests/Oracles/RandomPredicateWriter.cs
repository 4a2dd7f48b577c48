using System.Globalization;

namespace QGen.Generator.Tests.Oracles;

/// <summary>Writes a seeded random <c>[Oracle]</c> method from every construct that oracles support.</summary>
internal sealed class RandomPredicateWriter(int seed)
{
    /// <summary>Oracles for the random ones to call, with arguments that are wider than their parameters.</summary>
    public const string Callees = """
        [Oracle] static bool Between([Bits(2)] int low, [Bits(2)] int x, bool strict = false) { if (strict) return low < x; return low <= x; }
        [Oracle] static bool IsOdd([Bits(3)] int x) => (x & 1) == 1 && Between(x: x, low: -3);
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
        switch (random.Next(depth > 0 ? 10 : 6))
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
            default:
                return Loop(depth - 1);
        }
    }

    private string Loop(int depth)
    {
        var (i, bound) = ("i" + Text(names++), Text(random.Next(4)));
        counters.Add(i);
        var body = Block(depth);
        counters.Remove(i);
        return Pick(
            $"for (var {i} = 0; {i} < {bound}; {i}++) {body}",
            $"for (int {i} = 3; {i} >= {bound}; {i} -= 2) {body}",
            $"{{ var {i} = 0; while ({i}++ < {bound}) {body} }}",
            $"{{ var {i} = 0; do {body} while (++{i} < {bound}); }}");
    }

    private string Condition(int depth)
    {
        var flags = variables.FindAll(variable => variable.Type == "bool");
        var type = Pick(Types);
        return random.Next(depth > 0 ? 12 : 5) switch
        {
            0 or 1 when flags.Count > 0 => Pick("", "", "!") + Pick(flags).Name,
            2 => $"(({Integer("int", depth)} >> {ShiftCount()} & 1) == 0)",
            5 or 6 or 7 => $"({Condition(depth - 1)} {Pick("&&", "||", "&&", "||", "&", "|", "^", "==", "!=")} {Condition(depth - 1)})",
            8 => $"({Condition(depth - 1)} ? {Condition(depth - 1)} : !{Condition(depth - 1)})",
            9 => Pick($"IsOdd({Integer("int", 1)})", $"Between({Integer("int", 1)}, {Integer("int", 0)}, {Condition(0)})"),
            10 when flags.Count > 0 => $"({Pick(flags).Name} ^= {Condition(depth - 1)})",
            _ => $"({Integer(type, depth)} {Pick("<", "<=", ">", ">=", "<", ">", "==", "!=")} {Integer(type, Math.Max(0, depth - 1))})",
        };
    }

    // Constant parts are unchecked, as the rest is by default.
    private string Integer(string type, int depth) => $"unchecked(({type})({Untyped(type, depth)}))";

    private string Untyped(string type, int depth)
    {
        var numbers = variables.FindAll(variable => variable.Type != "bool");
        return random.Next(depth > 0 ? 15 : 5) switch
        {
            0 => Text(random.Next(4) == 0 ? Pick<long>(int.MaxValue, int.MinValue, 127, 255, 1 << 30, long.MaxValue) : random.Next(-4, 12)),
            1 when counters.Count > 0 => Pick(counters) + Pick("", " % 2", " / 2"),
            < 5 => numbers.Count > 0 ? Pick(numbers).Name : $"{Pick(variables).Name} ? 5 : -2",
            < 10 => $"{Integer(type, depth - 1)} {Pick("+", "-", "+", "-", "*", "&", "|", "^")} {Integer(type, depth - 1)}",
            10 => Pick("~", type == "ulong" ? "+" : "-") + Integer(type, depth - 1),
            11 => $"{Integer(type, depth - 1)} {Pick("<<", ">>", ">>>")} {ShiftCount()}",
            12 => $"{Condition(depth - 1)} ? {Integer(type, depth - 1)} : {Integer(type, depth - 1)}",
            13 when numbers.Count > 0 => Pick(numbers).Name + Pick("++", "--"),
            _ => Integer(Pick(Types), depth - 1),
        };
    }

    private string ShiftCount() => counters.Count > 0 && random.Next(2) == 0 ? Pick(counters) : Text(Pick(0, 1, 1, 2, 3, 7, 29, 31, 33, 63));
}
