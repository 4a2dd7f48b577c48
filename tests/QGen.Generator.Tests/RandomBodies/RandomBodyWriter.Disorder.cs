namespace QGen.Generator.Tests.RandomBodies;

// The statements that cannot be reversed in place.
internal sealed partial class RandomBodyWriter
{
    private string Disorderly(Scope scope) => isLawless && Chance(0.2)
        ? Lawless(scope)
        : Any(() => Mutation(scope), () => Mutation(scope), () => Jump(scope), () => Jump(scope), () => OpenLoop(scope), () =>
            Function(scope), () => Guarded(scope));

    private string Mutation(Scope scope) => scope.Arrays.Length > 0 && Chance(0.5)
        ? Any(() => $"{OneOf(scope.Arrays)}[{Small(0, 1)}] += {Pure(scope)} % 3;", () => $"Array.Reverse({OneOf(scope.Arrays)});")
        : scope.Mutable.Length > 0 ? $"{OneOf(scope.Mutable)} = ({Pure(scope)} + {Small(1, 3)}) % 7;" : $"{Call(scope)};";

    private string Jump(Scope scope) => scope.Jumps.Length == 0
        ? Mutation(scope)
        : $"if ({Condition(scope)}) " + Any(() => OneOf(scope.Jumps), () => $"{{ {Call(scope)}; {OneOf(scope.Jumps)} }}");

    private string OpenLoop(Scope scope)
    {
        var (i, label) = (Fresh(), Fresh());
        var body = scope.InLoop.Reading(i);
        return $"var {i} = {Below(3, Integer(scope))};\n" + Any(
            () => $"while ({i}-- > 0)\n{Embedded(body)}",
            () => $"do\n{Embedded(body)}\nwhile (++{i} < 3);",
            () => $"for (; {i} < 3; {i}++, T({PureQubit(scope)}))\n{Embedded(body)}",
            () => $"while (true)\n{{\nif (++{i} > 3) break;\n{Statements(body)}}}",
            () => $"{label}: {Call(scope.Reading(i))};\n{Block(scope.Reading(i))}\nif (++{i} < 2) goto {label};");
    }

    private string Function(Scope scope)
    {
        var (name, parameter) = (Fresh(), Fresh());
        var body = scope with { Jumps = ["return;"] };
        var control = scope.Length > 1 ? $"{scope.Register}[0]" : "[]";
        return Any(
            () => $"{name}({Integer(scope)});\nvoid {name}(int {parameter})\n{Block(body.Reading(parameter))}\n{name}(1);",
            () => $"void {name}(int {parameter})\n{{\nif ({parameter} <= 0) return;\n{name}({parameter} - 1);\n{Statements(body.Reading(parameter))}}}\n{name}(2);",
            () => $"void {name}() => {Expression(scope.Length > 1 ? body.Frozen.Rest : body.Frozen)};\n"
                + OneOf($"Adjoint({name});", $"Controlled({control}, {name});", $"Within({name}, () => {{ H({scope.Register}[^1]); {name}(); }});"),
            () => $"void {name}(Register {parameter})\n{Block(body.Frozen with { Register = parameter })}\nNear.Twice{OneOf("", "Adjoint")}({name}, {scope.Register});",
            () => $"Unitary {name} = {UnitaryValue(scope)};\n{name}({scope.Register});\n{Mutation(scope)}\nNear.Twice({name}, {scope.Register});");
    }

    private string Guarded(Scope scope) => Any(
        () => $"try\n{Block(scope)}\nfinally\n{Block(scope with { Jumps = [] })}",
        () => $"try\n{{\n{Call(scope)};\nif ({Condition(scope)}) throw new FormatException();\n{Statements(scope)}}}\ncatch (FormatException)\n{Block(scope)}",
        () => $"checked\n{Block(scope)}");

    private string Lawless(Scope scope)
    {
        var name = Fresh();
        return Any(
            () => scope.Arrays.Length > 0 ? $"Near.Bump({OneOf(scope.Arrays)});" : Mutation(scope),
            () => $"var {name} = new Dial(0.2);\n{name}.Turn({Qubit(scope)});\n{name}.Angle += {Angle(scope)};\n{name}.Turn({Qubit(scope)});",
            () => $"Action {name} = {Lambda(scope)};\n{name}();\n{Call(scope)};\nAdjoint({name});",
            () => $"ApplyToEach({name} => {{ Rx({Angle(scope.Frozen)}, {name}); {Mutation(scope)} }}, {scope.Register});");
    }
}
