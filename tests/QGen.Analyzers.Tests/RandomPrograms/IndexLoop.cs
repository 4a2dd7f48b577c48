using static System.FormattableString;

namespace QGen.Analyzers.Tests.RandomPrograms;

/// <summary>
/// Loops over a register whose gates take computed indices. Many of them clash, or leave the register.
/// </summary>
internal sealed class IndexLoop(int seed)
{
    public const string Helpers = """
        public static class Indices
        {
            public static readonly int[] Ring = [1, 2, 3, 4, 5, 0];
            public static int Next(int i, int n) => (i + 1) % n;
            public static void Pair(Register qs, int a, int b) => CNOT(qs[a], qs[b]);
            public static void Link(Qubit a, Qubit b) => CZ(a, b);
        }
        """;

    private readonly Random random = new(seed);
    private readonly List<string> variables = [];
    private int names;

    /// <summary>The body of a method that takes <c>Register qs</c>.</summary>
    public string Write() => $"var n = qs.Length; var k = 1; {Loop(depth: 0)}";

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Variable() => variables[random.Next(variables.Count)];

    private string Loop(int depth)
    {
        var name = Invariant($"i{names++}");
        var from = depth > 0 && random.Next(2) == 0
            ? Pick(Variable(), $"{Variable()} + 1", $"{Variable()} / 2")
            : Pick("0", "0", "1", "2");
        var to = depth > 0 && random.Next(3) == 0
            ? Pick(Variable(), $"n - {Variable()}", $"{Variable()} % 3")
            : Pick("n", "qs.Length", "n - 1", "n / 2", "3");
        var (head, start) = random.Next(7) switch
        {
            < 3 => ($"for (var {name} = {from}; {name} < {to}; {name}++)", ""),
            3 => ($"for (var {name} = {to} - 1; {name} >= {from}; {name}--)", ""),
            4 => ($"for (var {name} = {from}; {name} < {to}; {name} += 2)", ""),
            5 => ($"foreach (var {name} in Enumerable.Range(0, {to}))", ""),
            _ => ($"var {name}s = 0; foreach (var {name}q in qs)", $"var {name} = {name}s++; "),
        };
        var outer = variables.Count;
        variables.Add(name);
        var body = start + Prefix() + (depth < 1 && random.Next(3) == 0 ? Loop(depth + 1) : Guarded(Gate())) + Suffix();
        variables.RemoveRange(outer, variables.Count - outer);
        return $"{head} {{ {body} }}";
    }

    private string Prefix()
    {
        switch (random.Next(6))
        {
            case 0:
                var (name, value) = (Invariant($"j{names++}"), Index());
                variables.Add(name);
                return $"var {name} = {value}; ";
            case 1:
                return $"if ({Condition()}) {Pick("continue", "break")}; ";
            default:
                return "";
        }
    }

    private string Suffix() => random.Next(6) switch
    {
        0 => $" if ({Condition()}) {Pick("break", "return")};",
        1 => " k = (k + 1) % n;",
        _ => "",
    };

    private string Guarded(string gate) => random.Next(5) == 0 ? $"if ({Condition()}) {gate}" : gate;

    private string Condition() => $"{Variable()} {Pick("==", "!=", "<", ">=")} {Index()}";

    private string Qubit() => random.Next(12) switch
    {
        0 => $"qs[^({Index()} + 1)]",
        1 => $"qs.Reversed()[{Index()}]",
        2 => $"qs[1..][{Index()}]",
        _ => $"qs[{Index()}]",
    };

    private string Gate() => random.Next(10) switch
    {
        < 4 => $"{Pick("CNOT", "CZ", "SWAP", "Indices.Link")}(qs[{Variable()}], {Qubit()});",
        4 => $"CNOT({Qubit()}, {Qubit()});",
        5 => $"CCNOT({Qubit()}, {Qubit()}, qs[{Variable()}]);",
        6 => $"Controlled({Qubit()}, () => H({Qubit()}));",
        7 => $"XControlled({Pick($"qs[..({Index()})]", $"qs[({Index()})..]", "qs[..^1]", "qs[1..]")}, {Qubit()});",
        8 => $"Indices.Pair(qs, {Index()}, {Index()});",
        _ => $"Controlled({Qubit()}, () => Within(() => H({Qubit()}), apply: () => Z({Qubit()})));",
    };

    private string Index() => Pick(
        "#", "#", "# + 1", "# - 1", "2 * #", "2 * # + 1", "n - 1 - #", "n - 1", "0", "1", "2", "k", "(# + 1) % n", "(# + n - 1) % n",
        "(# + 2) % qs.Length",
        "(# + k) % n",
        "(# ^ 1)",
        "(# | 1)",
        "(# >> 1)",
        "# / 2",
        "# + n / 2",
        "(# + $) % n",
        "# * # % n",
        "# + # % 2",
        "(# == 0 ? n - 1 : # - 1)",
        "(# + 1 < n ? # + 1 : 0)",
        "Math.Min(# + 1, n - 1)",
        "Math.Abs(# - 1)",
        "Indices.Ring[#] % n",
        "Indices.Next(#, n)", "(# switch { 0 => 1, _ => 0 })", "(int)((# + 1L) % n)", "(k = (# + 1) % n)")
        .Replace("#", Variable(), StringComparison.Ordinal).Replace("$", Variable(), StringComparison.Ordinal);
}
