using static System.FormattableString;

namespace QGen.Analyzers.Tests.RandomPrograms;

/// <summary>An operation on two qubits whose angles come from boxes of its own, its caller's or its type's.</summary>
internal sealed class HiddenStateBody
{
    private readonly Random random;
    private readonly string[] boxes;
    private int names;

    public HiddenStateBody(int seed)
    {
        random = new(seed);
        boxes = (seed % 4) switch
        {
            0 or 1 => ["own", "other"],
            2 => ["own", "given"],
            _ => ["own", "Shared"],
        };
        Name = Invariant($"Body{seed}");

        // Every form of Go starts from the same state, which is all that a variant can be held to.
        string[] forms = ["", "Traced", "Adjoint", "Controlled", "ControlledAdjoint"];
        var starters = forms.Select(form => form.StartsWith('C')
            ? $"static void Go{form}(Register c, Register qs) {{ Shared.Clear(); Run{form}(c, new(), qs); }}"
            : $"static void Go{form}(Register qs) {{ Shared.Clear(); Run{form}(new(), qs); }}");
        Source = $$"""
            static partial class {{Name}}
            {
                static readonly Box shared = new();
                static Box Shared => shared;
                [Operation] static void Run(Box given, Register qs)
                {
                    var own = new Box(); Box other = new();
                    {{Statements(depth: 0, isControlled: false, isValue: false)}}
                }
                {{string.Join("\n    ", starters)}}
            }
            """;
    }

    public string Name { get; }

    public string Source { get; }

    /// <summary>Whether every box is the operation's own, so that its adjoint undoes it.</summary>
    public bool IsSelfContained => boxes is [_, "other"];

    /// <summary>
    /// Whether code that the compiler can follow advances an outside box, and a gate depends on that.
    /// </summary>
    public bool MustBeRefused { get; private set; }

    /// <summary>
    /// Whether a Unitary changes what it has captured, which the rules forbid even in an operation's own box.
    /// </summary>
    public bool HasStatefulValue { get; private set; }

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];

    private string Statements(int depth, bool isControlled, bool isValue) =>
        string.Join(' ', Enumerable.Range(0, random.Next(1, 4)).Select(_ => Statement(depth, isControlled, isValue)));

    private string Statement(int depth, bool isControlled, bool isValue)
    {
        var qubit = isControlled ? "qs[0]" : Pick(["qs[0]", "qs[1]"]);
        var name = Invariant($"v{names++}");
        HasStatefulValue |= isValue;
        return random.Next(depth < 2 ? 16 : 5) switch
        {
            < 3 => $"{Pick(["Rx", "Ry", "RyAdjoint"])}({Angle()}, {qubit}); T({qubit});",
            3 => Pick(HiddenStateLibrary.OtherStatements).Replace("#", Pick(boxes), StringComparison.Ordinal)
                .Replace("@", qubit, StringComparison.Ordinal),
            4 => $"var {name} = {Angle()}; H({qubit}); Rz({name}, {qubit});",
            5 => $"for (var {name} = 0; {name} < 2; {name}++) {{ {Inner()} }}",
            6 => $"foreach (var {name} in new[] {{ 0.2, 0.7 }}) {{ {Inner()} Rz({name}, {qubit}); }}",
            7 => $"if ({Angle()} > 0.6) {{ {Inner()} }} else {{ SX({qubit}); }}",
            8 or 9 => $"Within(() => {{ {Inner()} }}, apply: () => {{ {Inner()} }});",
            10 => $"Adjoint(() => {{ {Inner()} }});",
            11 when !isControlled =>
                $"{Pick(["Controlled(", "ControlledOnInteger(0, "])}qs[1], () => {{ {Statements(depth + 1, isControlled: true, isValue)} }});",
            12 => $"Near.Twice(_ => {{ {Statements(depth + 1, isControlled, isValue: true)} }}, qs[..1]);",
            13 => $"void {name}() {{ {Inner()} }} {name}(); H({qubit}); {name}();",
            14 => $"Action {name} = () => {{ {Inner()} }}; {name}(); H({qubit}); {name}();",
            _ => $"for (var {name} = 0; {name} < 3 && {Angle()} < 1.5; {name}++) {{ Ry({name}, {qubit}); T({qubit}); }}",
        };

        string Inner() => Statements(depth + 1, isControlled, isValue);
    }

    private string Angle()
    {
        var (box, isSeen) = (Pick(boxes), random.Next(2) == 0);
        MustBeRefused |= isSeen && box is "given" or "Shared";
        return Pick(isSeen ? HiddenStateLibrary.SeenAngles : HiddenStateLibrary.OtherAngles)
            .Replace("#", box, StringComparison.Ordinal);
    }
}
