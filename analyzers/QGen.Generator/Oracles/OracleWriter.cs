using QGen.Generator.Emit;
using QGen.Generator.Text;
using QGen.Oracles;
using static System.FormattableString;
using static QGen.Generator.Text.SyntaxText;

namespace QGen.Generator.Oracles;

/// <summary>Writes the file of one <c>[Oracle]</c> predicate.</summary>
internal sealed class OracleWriter(OracleModel oracle, SourceWriter writer)
{
    private static readonly HashSet<string> TupleMembers =
        ["CompareTo", "Deconstruct", "Equals", "GetHashCode", "Rest", "ToString"];

    private readonly string gates = oracle.Name + OracleMembers.Gates;
    private readonly string width = oracle.Name + OracleMembers.InputWidth;
    private readonly string predicate = $"<c>{oracle.Name}</c>";

    public static string Write(OracleModel oracle) =>
        oracle.Surroundings.Wrap(writer => new OracleWriter(oracle, writer).WriteMembers());

    private void WriteMembers()
    {
        Head($"The number of qubits that the oracles of {predicate} take as inputs.", Invariant(
            $"const int {width} = {oracle.InputWidth};"));
        WriteArguments();
        WriteOperation(OracleMembers.Flip, $"Flips the target where {predicate} holds.", hasTarget: true);
        WriteOperation(OracleMembers.Phase, $"Negates the amplitudes where {predicate} holds.", hasTarget: false);
        WriteGates();
    }

    private void Head(string summary, string declaration, string attributes = "")
    {
        writer.BlankLine();
        writer.Line($"/// <summary>{summary}</summary>");
        writer.Line(Words(Runtime.GeneratedAttribute, attributes));
        writer.Line($"{oracle.Accessibility} {declaration}");
    }

    private void WriteArguments()
    {
        if (oracle.Inputs.Count == 0)
        {
            return;
        }

        var fields = oracle.Inputs.Select((input, i) =>
            Invariant($"{gates}.Field(value, {oracle.Inputs.Take(i).Sum(earlier => earlier.Width)}, {input.Width})"))
            .Zip(
                oracle.Inputs,
                (field, input) => input.Type == "bool" ? $"{field} != 0" : $"({input.Type})(ulong){field}");
        var elements = oracle.Inputs.Select(input =>
            TupleMembers.Contains(input.Name) || input.Name.StartsWith("Item", StringComparison.Ordinal)
                ? input.Type
                : Words(input.Type, Identifier(input.Name)));
        var type = oracle.Inputs.Count == 1 ? oracle.Inputs[0].Type : $"({elements.Commas()})";
        Head(
            $"The arguments of {predicate} that a measured value of its inputs stands for.",
            $"static {type} {oracle.Name}{OracleMembers.Arguments}(global::System.Numerics.BigInteger value) => ({fields.Commas()});");
    }

    // An oracle is its own inverse, so the variants differ only in their controls.
    private void WriteOperation(string suffix, string summary, bool hasTarget)
    {
        var name = oracle.Name + suffix;
        string[] arguments = hasTarget ? ["inputs", "target"] : ["inputs"];
        var parameters = $"{Runtime.Register} inputs{(hasTarget ? ", global::QGen.Qubit target" : "")}";
        string Apply(string controls) =>
            $"{gates}.{(hasTarget ? "Flip" : "Negate")}({controls}, {arguments.Commas()});";

        Head(summary, $"static void {name}({parameters})", "[global::QGen.Operation(SelfAdjoint = true)]");
        using (writer.Block())
        {
            writer.Line(oracle.Line, Apply("default"));
        }

        foreach (var variant in GeneratedNames.Variants.Append(Functors.None))
        {
            var isControlled = variant.Has(Functors.Controlled);
            var controls = isControlled ? "controls" : "default";
            Head(
                Words(summary, isControlled
                    ? "It acts only where all controls are 1."
                    : "", variant.Has(Functors.Adjoint) ? "It is its own inverse." : ""),
                $"static void {name}{variant.Suffix()}({(isControlled ? $"{Runtime.Register} controls, " : "")}{parameters})",
                variant == Functors.None ? Runtime.HiddenAttribute : "");
            using var body = writer.Block();
            var described = arguments.Select(argument => $"new({Literal(argument)}, {argument})").Commas();
            writer.Line($"using var scope = {Runtime.OperationScope}.Enter(global::QGen.Functors.{variant});");
            writer.Line($"if (scope.IsObserved) scope.Describe({Literal(name)}, {controls}, false, [{described}]);");
            writer.Line(oracle.Line, Apply(controls));
        }

        WriteBuilder(name, hasTarget);
    }

    private void WriteBuilder(string operation, bool hasTarget)
    {
        const string Parameter = Runtime.Services + "CircuitParameter";
        var parameters =
            $"{Parameter}.Register(\"inputs\", inputs){(hasTarget ? $", {Parameter}.Qubit(\"target\")" : "")}";
        var call = $"{operation}{GeneratedNames.TracedSuffix}(registers[0]{(hasTarget ? ", registers[1][0]" : "")})";
        Head($"A circuit of <c>{operation}</c>.", $"static global::QGen.Circuit {operation}{GeneratedNames.CircuitSuffix}(int inputs = {width})");
        using var body = writer.Block();
        writer.Line(
            oracle.Line,
            $"return {Runtime.Services}CircuitFactory.Build({Literal(operation)}, [{parameters}], outcomesSteerNothing: true, registers => {call});");
    }

    private void WriteGates()
    {
        writer.BlankLine();
        writer.Line(Words(Runtime.GeneratedAttribute, Runtime.HiddenAttribute));
        writer.Line($"private static {Runtime.Services}CompiledOracle {gates} =>");
        writer.Depth++;
        if (oracle.Refusal is { } reason)
        {
            writer.Line(
                oracle.Line,
                $"throw new global::QGen.QuantumException({Literal($"{oracle.Name} could not be compiled into an oracle: {reason}.")});");
        }
        else
        {
            // The nameof counts as a use, so that no editor offers to remove a private predicate.
            writer.Line(Invariant($"new(nameof({Identifier(oracle.Name)}), {width}, {oracle.WorkQubits},"));
            writer.Line("[");
            writer.Line("    // kind, target, number of controls, controls");
            foreach (var row in oracle.Gates)
            {
                writer.Line($"    {row},");
            }

            writer.Line($"], [{oracle.Callees.Commas()}]);");
        }

        writer.Depth--;
        writer.Unmap();
    }
}
