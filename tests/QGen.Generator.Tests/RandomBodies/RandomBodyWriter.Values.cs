namespace QGen.Generator.Tests.RandomBodies;

// Classical values and qubits.
internal sealed partial class RandomBodyWriter
{
    /// <summary>An integer that is not constant, and has no side effect.</summary>
    private string Pure(Scope scope) => Any(
        () => OneOf(scope.Integers),
        () => OneOf(scope.Integers),
        () => $"({OneOf(scope.Integers)} {OneOf("+", "-", "^")} {Small(1, 3)})",
        () => $"({OneOf(scope.Integers)} + {OneOf(scope.Integers)})",
        () => $"Near.Bits({OneOf(scope.Integers)})",
        () => $"({OneOf(scope.Integers)} switch {{ 0 => 2, > 2 => 1, _ => 3 }})",
        () => scope.Arrays.Length > 0 ? $"{OneOf(scope.Arrays)}[{Small(0, 1)}]" : $"{scope.Register}.Length");

    /// <summary>An integer whose evaluation may change a variable or apply a gate.</summary>
    private string Integer(Scope scope) => !Chance(disorder / 2) ? Pure(scope) : Any(
        () => scope.Mutable.Length > 0 ? $"({OneOf(scope.Mutable)}{OneOf("++", "--", " += 2")})" : Pure(scope),
        () => scope.Mutable.Length > 0 ? $"(++{OneOf(scope.Mutable)})" : Pure(scope),
        () => scope.Arrays.Length > 0 ? $"({OneOf(scope.Arrays)}[0]++)" : Pure(scope),
        () => Any(
            () => $"Near.Counted({Pure(scope)}, {PureQubit(scope)})",
            () => $"Far.Helper({PureQubit(scope)})",
            () => "Near.Phased",
            () => $"{scope.Register}.Count(q => {{ T(q); H(q); return true; }})"));

    private string Angle(Scope scope) => Chance(0.3) ? $"0.{Small(1, 9)}" : $"0.{Small(11, 99)} * {Integer(scope)} + 0.1";

    private string Condition(Scope scope) => Any(
        () => $"{Integer(scope)} % 2 == 0",
        () => $"{Integer(scope)} > {Small(0, 3)}",
        () => $"{Pure(scope)} is not ({Small(0, 1)} or {Small(2, 4)})",
        () => $"{Integer(scope)} < 3 {OneOf("&&", "||")} {Integer(scope)} != 1");

    /// <summary>From 0 to <paramref name="bound"/> - 1.</summary>
    private string Below(int bound, string value) =>
        Chance(0.5) ? $"Near.Wrap({value}, {Number(bound)})" : $"Math.Abs({value}) % {Number(bound)}";

    private string PureQubit(Scope scope) => Any(
        () => $"{scope.Register}[{Small(0, scope.Length - 1)}]",
        () => $"{scope.Register}[^{Small(1, scope.Length)}]",
        () => $"{scope.Register}[{Below(scope.Length, Pure(scope))}]");

    private string Qubit(Scope scope) => Chance(0.3) ? $"{scope.Register}[{Below(scope.Length, Integer(scope))}]" : PureQubit(scope);

    private string TwoQubits(Scope scope)
    {
        var first = Chance(0.5) ? Small(0, 2) : Pure(scope);
        return $"{scope.Register}[Near.Wrap({first}, {Number(scope.Length)})], {scope.Register}[Near.Wrap({first} + 1, {Number(scope.Length)})]";
    }
}
