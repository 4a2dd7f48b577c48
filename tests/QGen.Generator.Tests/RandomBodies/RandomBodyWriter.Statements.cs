namespace QGen.Generator.Tests.RandomBodies;

// Statements. Every loop has a counter that nothing else writes, so it ends within a few iterations.
internal sealed partial class RandomBodyWriter
{
    private string Block(Scope scope, int least = 1) => $"{{\n{Statements(scope, least)}}}";

    private string Statements(Scope scope, int least = 1)
    {
        var text = "";
        for (var count = least + random.Next(3); count > 0 && (text.Length == 0 || statementsLeft > 0); count--)
        {
            if (Chance(0.2))
            {
                (var declaration, scope) = Declaration(scope);
                text += declaration + "\n";
            }

            text += Statement(scope) + "\n";
        }

        return text;
    }

    /// <summary>The body of a branch or a loop, with or without braces.</summary>
    private string Embedded(Scope scope) => Chance(0.3) ? $"{Expression(scope)};" : Block(scope);

    private (string Text, Scope Scope) Declaration(Scope scope)
    {
        var name = Fresh();
        return random.Next(5) switch
        {
            0 => ($"int[] {name} = [{Integer(scope)}, {Pure(scope)}];\nRx({name}[1], {Qubit(scope)});",
                scope with { Arrays = [.. scope.Arrays, name] }),
            1 => ($"Ry({Integer(scope)} is var {name} ? {name} : 0, {Qubit(scope)});", scope.Reading(name)),
            2 when allocationsLeft-- > 0 =>
                ($"using var {name} = {OneOf("Qubit.Allocate()", "Register.Allocate(1)")};\n{UseOfWorkQubit(name, scope)}", scope),
            _ => ($"var {name} = {Integer(scope)};", scope.Reading(name) with { Mutable = [.. scope.Mutable, name] }),
        };
    }

    private string Statement(Scope scope)
    {
        statementsLeft--;
        var inner = scope with { Depth = scope.Depth + 1 };
        return scope.Depth >= 3 || statementsLeft <= 0 || Chance(0.3) ? $"{Call(scope)};"
            : Chance(disorder) ? Disorderly(inner)
            : Any(() => $"{BlockCall(inner)};", () => $"{BlockCall(inner)};", () => Branch(inner), () => CountedLoop(inner), () =>
                ForEach(inner), () => Plain(inner));
    }

    private string Branch(Scope scope)
    {
        var (name, section) = (Fresh(), scope with { Jumps = [.. scope.Jumps, "break;"] });
        return Any(
            () => $"if ({Condition(scope)})\n{Embedded(scope)}",
            () => $"if ({Condition(scope)})\n{Embedded(scope)}\nelse\n{Embedded(scope)}",
            () => $"if ({Integer(scope)} is > 1 and var {name})\n{Embedded(scope.Reading(name))}",
            () => $"switch ({Below(4, Integer(scope))})\n{{\ncase 0:\ncase 1:\n{Block(section)}\n{(Chance(disorder) ? "goto default;" : "break;")}\n"
                + $"case var {name} when {name} > {Pure(scope)}:\n{{\n{Statements(section.Reading(name))}break;\n}}\ndefault:\n{Call(scope)};\nbreak;\n}}");
    }

    private string CountedLoop(Scope scope)
    {
        var (i, j) = (Fresh(), Fresh());
        var limit = Below(4, Pure(scope.Frozen));
        var head = Any(
            () => $"var {i} = 0; {i} < {limit}; {i}++",
            () => $"var {i} = {Small(0, 4)}; {i} <= {limit}; {i} += {Small(2, 3)}",
            () => $"var {i} = {limit}; {i} > 0; {OneOf($"--{i}", $"{i} -= 2", $"{i} = {i} - 1")}",
            () => $"var {i} = 0; {i} < {scope.Register}.Length - 1; ++{i}",
            () => $"int {i} = 0, {j} = {limit}; {i} <= {j}; {i}++, {j}--",
            () => $"var {i} = 1; {i} * {i} < 3 * ({limit}); {OneOf($"{i} *= 2", $"{i} += 1", $"{i} += {i}")}");
        return $"for ({head})\n{Embedded(scope.InLoop.Reading(i))}";
    }

    private string ForEach(Scope scope)
    {
        var (item, other) = (Fresh(), Fresh());
        var loop = scope.InLoop;
        var values = Any(
            () => scope.Arrays.Length > 0 ? OneOf(scope.Arrays) : $"new[] {{ {Integer(scope)}, 2 }}",
            () => $"new List<int> {{ {Integer(scope)}, 1 }}",
            () => $"Enumerable.Range({Integer(scope)}, {Small(0, 3)}){OneOf("", ".Reverse()", ".Where(x => x != 2)")}",
            () => Chance(2 * disorder) ? $"Near.Walk({Qubit(scope)})" : "(ReadOnlySpan<int>)[3, 1]");
        return Any(
            () => $"foreach (var {item} in {scope.Register}{OneOf("", ".Reversed()", "[1..]", ".ToArray()")})\n"
                + $"{{\nRegister {other} = {item};\n{Statements(loop with { Register = other, Length = 1 })}}}",
            () => $"foreach ({OneOf("var", "int")} {item} in {values})\n{Embedded(loop.Reading(item))}",
            () => $"foreach (var ({item}, {other}) in new[] {{ (1, {Pure(scope)}), (2, 0) }})\n{Embedded(loop.Reading(item).Reading(other))}");
    }

    private string Plain(Scope scope)
    {
        var name = Fresh();
        return Any(
            () => Block(scope),
            () => $"Near.Check({scope.Register});",
            () => $"if ({Pure(scope)} > 1000000) throw new ArgumentException(\"Too large.\");",
            () => allocationsLeft-- > 0 ? $"using (var {name} = Qubit.Allocate())\n{{\n{UseOfWorkQubit(name, scope)}\n}}" : Block(scope),
            () => allocationsLeft-- > 0
                ? $"using (var {name} = Qubit.Borrow())\n{{\nCNOT({name}, {scope.Register}[0]);\nX({scope.Register}[0]);\nCNOT({name}, {scope.Register}[0]);\n}}"
                : Block(scope));
    }

    private string UseOfWorkQubit(string name, Scope scope)
    {
        var copy = $"Controlled({scope.Register}[0], () => ApplyToEach(X, {name}))";
        var inner = scope.Frozen with { Depth = scope.Depth + 1, Jumps = [] };
        var use = $"Controlled({name}, {(scope.Length > 1 ? Lambda(inner.Rest) : "() => GlobalPhase(0.8)")})";
        return Chance(0.5) ? $"Within(() => {copy}, apply: () => {use});" : $"{copy};\n{use};\n{copy};";
    }
}
