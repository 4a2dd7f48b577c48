namespace QGen.Generator.Tests.RandomBodies;

// Quantum calls and blocks.
internal sealed partial class RandomBodyWriter
{
    private string Expression(Scope scope) =>
        scope.Depth < 3 && statementsLeft > 0 && Chance(0.5) ? BlockCall(scope with { Depth = scope.Depth + 1 }) : Call(scope);

    private string Call(Scope scope) => Chance(disorder / 3) ? HiddenCall(scope) : Chance(0.55) ? GateCall(scope) : OperationCall(scope);

    private string GateCall(Scope scope) => Any(
        () => $"{OneOf("H", "T", "S", "SX", "Y", "TAdjoint", "Gates.H")}({Qubit(scope)})",
        () => $"{OneOf("Rx", "Ry", "Rz", "R1", "RyAdjoint")}({Angle(scope)}, {Qubit(scope)})",
        () => $"{OneOf("Rx", "Ry")}(q: {Qubit(scope)}, angle: {Angle(scope)})",
        () => scope.Length > 1
            ? $"{OneOf("CNOT", "CZ", "SWAP", "HControlled", "TControlledAdjoint")}({TwoQubits(scope)})"
            : $"GlobalPhase({Angle(scope)})",
        () => Any(
            () => $"GlobalPhase({Angle(scope)})",
            () => $"Exp([Pauli.Y], {Angle(scope)}, {Qubit(scope)})",
            () => $"ApplyToEach({OneOf("H", "T", "Near.Turn", "q => { H(q); S(q); }")}, {scope.Register})"));

    private string OperationCall(Scope scope)
    {
        var (suffix, controls, rest) = scope.Length > 1 && Chance(0.2)
            ? (OneOf("Controlled", "ControlledAdjoint"), $"{scope.Register}[0], ", scope.Rest)
            : (OneOf("", "", "Adjoint"), "", scope);
        return Any(
            () => Named("Near.Turn", OneOf("", $"{Integer(scope)}, ", $"{Angle(scope)}, ") + Qubit(rest)),
            () => Named("Near.Tilt", Qubit(
                rest) + Any(() => "", () => $", second: {Angle(scope)}", () => $", second: {Angle(scope)}, first: {Angle(scope)}")),
            () => Named("Near.Many", Qubit(rest) + Any(() => "", () => $", {Angle(scope)}, {Angle(scope)}")),
            () => Named("Near.Each", $"new[] {{ {Integer(scope)}, 1 }}, {Qubit(rest)}"),
            () => Named("Near.Ladder", rest.Register),
            () => Named(OneOf("Near.Mirror", "Near.Inverted", "Near.Steered"), Qubit(rest)),
            () => Named("Far.Turn", $"{Angle(scope)}, {Qubit(rest)}"),
            () => Named("Far.Spread", $"{(scope.Arrays.Length > 0 ? OneOf(scope.Arrays) : $"[{Integer(scope)}, 2]")}, {Qubit(rest)}"),
            () => Named($"new Dial({Angle(scope)}).Turn", Qubit(rest)),
            () => Named("Near.Twice", $"{UnitaryValue(rest)}, {rest.Register}"),
            () => $"{Qubit(scope)}.Twist({Integer(scope)})",
            () => hasInner && rest.Length > 1
                ? Named("Inner", $"{rest.Register}[..2], {Below(4, Integer(scope))}")
                : Named("Near.Turn", Qubit(rest)));

        string Named(string name, string arguments) => $"{name}{suffix}({controls}{arguments})";
    }

    private string HiddenCall(Scope scope) => Any(
        () => $"Near.Helper({Qubit(scope)})",
        () => $"Far.Helper({Qubit(scope)})",
        () => "Inspect.Dump(System.IO.TextWriter.Null)",
        () => $"(({OneOf("Unitary", "Action<Register>")})Near.Ladder)({scope.Register})",
        () => $"({Condition(scope)} ? new Dial(0.6) : null)?.Turn({Qubit(scope)})");

    private string UnitaryValue(Scope scope)
    {
        var register = Fresh();
        var inner = scope.Frozen with { Register = register, Depth = scope.Depth + 2, Jumps = ["return;"] };
        return Any(() => "Near.Ladder", () => $"{register} => {Expression(inner)}", () => $"{register} =>\n{Block(inner)}");
    }

    private string BlockCall(Scope scope)
    {
        statementsLeft--;
        var control = $"{scope.Register}[0]";
        var applied = isLawless ? scope : scope.Frozen;
        return Any(
            () => $"Adjoint({Lambda(scope)})",
            () => $"Within({Lambda(scope)}, {OneOf("apply: ", "")}{Lambda(applied)})",
            () => Chance(0.7) ? $"Within({Lambda(scope)}, {Lambda(applied)})" : $"Within(apply: {Lambda(applied)}, compute: {Lambda(scope)})",
            () => scope.Length > 1 ? $"Controlled({control}, {Lambda(scope.Rest)})" : $"Controlled([], {Lambda(scope)})",
            () => scope.Length == 1 ? $"Adjoint({Lambda(scope)})" : Any(
                () => $"ControlledOnInteger({Below(2, Integer(scope))}, {control}, {Lambda(scope.Rest)})",
                () => $"ControlledOnBits([{Condition(scope)}], body: {Lambda(scope.Rest)}, controls: {control})"));
    }

    private string Lambda(Scope scope)
    {
        var inner = scope with { Jumps = ["return;"] };
        return Chance(0.4) ? $"() => {Expression(inner)}"
            : Chance(0.1) ? $"() =>\n{{\nvar n = qs.Length + {Small(0, 2)};\n{Statements(inner)}}}"
            : $"{OneOf("() =>", "() =>", "delegate")}\n{Block(inner)}";
    }
}
